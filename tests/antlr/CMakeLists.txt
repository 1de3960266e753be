add_dependencies(test_antlr adjoin)

add_test(NAME "antlr: random grammars agree with ANTLR itself"
         COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/against_antlr.py" $<TARGET_FILE:adjoin>)
set_tests_properties("antlr: random grammars agree with ANTLR itself" PROPERTIES SKIP_RETURN_CODE 77)

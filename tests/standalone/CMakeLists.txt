add_test(NAME standalone COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/standalone.sh" "$<TARGET_FILE:adjoin>")
set_tests_properties(standalone PROPERTIES ENVIRONMENT "CMAKE=${CMAKE_COMMAND};CXX=${CMAKE_CXX_COMPILER}" COST 100)

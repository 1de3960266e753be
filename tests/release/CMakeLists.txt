# What was written for the first release still builds, and means the same.
add_test(NAME release_files WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/stored"
         COMMAND bash -c [[bash ../replay.sh "$0" | diff ../results.txt -]] "$<TARGET_FILE:adjoin>")

# tests/cmake makes the install.
foreach(name generated calculator jit)
  add_test(NAME release_example_${name} COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/examples.sh" "${CMAKE_COMMAND}"
                                                "${PROJECT_BINARY_DIR}/tests/cmake/moved prefix" ${name})
  set_tests_properties(release_example_${name} PROPERTIES FIXTURES_REQUIRED installed
                       ENVIRONMENT "CXX=${CMAKE_CXX_COMPILER};CXXFLAGS=${CMAKE_CXX_FLAGS}")
endforeach()

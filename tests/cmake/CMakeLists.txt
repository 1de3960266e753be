# Consumer projects, built outside the checkout against an install of this build that has been moved.
set(prefix "${CMAKE_CURRENT_BINARY_DIR}/moved prefix")

function(add_consumer_test name)
  add_test(NAME cmake_${name} COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/consumers.sh" ${name})
  set(environment
      "source=${PROJECT_SOURCE_DIR}" "binary=${PROJECT_BINARY_DIR}" "prefix=${prefix}" "CMAKE=${CMAKE_COMMAND}"
      "CPACK=${CMAKE_CPACK_COMMAND}" "CXX=${CMAKE_CXX_COMPILER}" "CXXFLAGS=${CMAKE_CXX_FLAGS}")
  set_tests_properties(cmake_${name} PROPERTIES ENVIRONMENT "${environment}" SKIP_RETURN_CODE 77 ${ARGN})
endfunction()

add_consumer_test(install FIXTURES_SETUP installed)
foreach(name example_generated example_calculator example_antlr example_flex
             example_jit tutorial rebuilds_with_ninja rebuilds_with_make mistakes
             awkward_names host_tool atis)
  add_consumer_test(${name} FIXTURES_REQUIRED installed)
endforeach()
add_consumer_test(export_from_subproject FIXTURES_REQUIRED installed)
add_consumer_test(example_formatter FIXTURES_REQUIRED installed)
add_consumer_test(packages LABELS full)
add_consumer_test(fetch_content LABELS full)

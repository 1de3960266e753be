add_dependencies(test_robust adjoin)
target_compile_definitions(test_robust PRIVATE "ADJOIN_CXX=\"${CMAKE_CXX_COMPILER}\"")
if(NOT ADJOIN_SANITIZE)
  return()
endif()
target_compile_definitions(test_robust PRIVATE ADJOIN_SANITIZE)

# ThreadSanitizer excludes the others, and cannot see into the JIT's code. So threads_test.cpp is built
# again, with generated parsers and a runtime of its own.
adjoin_sources(sources "${PROJECT_SOURCE_DIR}/runtime/src")
add_executable(threads_under_tsan threads_test.cpp ../support/main.cpp ${sources})
foreach(grammar "${PROJECT_SOURCE_DIR}/grammars/english.adj" "${PROJECT_SOURCE_DIR}/grammars/json.adj"
                "${CMAKE_CURRENT_SOURCE_DIR}/weighted.adj")
  cmake_path(GET grammar STEM name)
  add_custom_command(OUTPUT ${name}.cpp ${name}.hpp COMMAND adjoin generate "${grammar}" --output .
                     DEPENDS adjoin "${grammar}" VERBATIM)
  target_sources(threads_under_tsan PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp")
  set_property(SOURCE "${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp" PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
endforeach()
adjoin_configure(threads_under_tsan)
target_compile_definitions(threads_under_tsan PRIVATE ADJOIN_GENERATED_PARSERS)
target_include_directories(threads_under_tsan PRIVATE "${PROJECT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/runtime/include"
                                                      "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(threads_under_tsan PRIVATE doctest::doctest)
target_compile_options(threads_under_tsan PRIVATE -O0 -fno-sanitize=all -fsanitize=thread)
target_link_options(threads_under_tsan PRIVATE -fno-sanitize=all -fsanitize=thread)
add_test(NAME threads_under_tsan COMMAND threads_under_tsan)

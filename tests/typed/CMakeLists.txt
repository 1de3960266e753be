adjoin_add_parser(typed_shapes GRAMMAR shapes.adj NAME shapes)
target_compile_options(typed_shapes PRIVATE -Wall -Wextra -Wpedantic -Werror)
set_target_properties(typed_shapes PROPERTIES CXX_EXTENSIONS OFF)
target_link_libraries(test_typed PRIVATE typed_shapes)

add_test(NAME typed_visit_is_exhaustive
         COMMAND "${CMAKE_CXX_COMPILER}" -std=c++20 -fsyntax-only -x c++ "-I${PROJECT_SOURCE_DIR}/runtime/include"
                 "-I${CMAKE_CURRENT_BINARY_DIR}/typed_shapes_generated" "${CMAKE_CURRENT_SOURCE_DIR}/partial_visit.inc")
set_tests_properties(typed_visit_is_exhaustive PROPERTIES PASS_REGULAR_EXPRESSION "the visit is not exhaustive")

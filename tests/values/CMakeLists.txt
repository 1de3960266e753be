adjoin_add_parser(weighted GRAMMAR weighted.adj TRAINABLE)
target_compile_options(weighted PRIVATE -Wall -Wextra -Wpedantic -Werror)
set_target_properties(weighted PROPERTIES ADJOIN_OPTIMISED ON)
target_link_libraries(test_values PRIVATE weighted)
add_dependencies(test_values adjoin)

add_test(NAME values_plain COMMAND test_values "--test-case=a generated kernel*")
set_tests_properties(values_plain PROPERTIES ENVIRONMENT ADJOIN_VECTORS=plain)

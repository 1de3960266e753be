add_dependencies(test_yacc adjoin)
adjoin_add_parser(yacc_statements GRAMMAR statements.y NAME statements START stmt expr name RESOLVE_CONFLICTS
                  TOKEN_HEADER statements.tab.h)
target_compile_options(yacc_statements PRIVATE -Wall -Wextra -Wpedantic -Werror)
target_link_libraries(test_yacc PRIVATE yacc_statements)
set_target_properties(yacc_statements PROPERTIES CXX_EXTENSIONS OFF)

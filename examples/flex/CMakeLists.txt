cmake_minimum_required(VERSION 3.22)
project(FlexSums LANGUAGES C CXX)

find_package(Adjoin 0.1 REQUIRED)
find_package(FLEX REQUIRED)

adjoin_add_parser(sums GRAMMAR sums.y RESOLVE_CONFLICTS TOKEN_HEADER sums.tab.h)
flex_target(lexer sums.l "${CMAKE_CURRENT_BINARY_DIR}/lexer.c")

add_executable(evaluate evaluate.cpp ${FLEX_lexer_OUTPUTS})
target_link_libraries(evaluate PRIVATE sums)

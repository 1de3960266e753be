cmake_minimum_required(VERSION 3.22)
project(Calculator LANGUAGES CXX)

find_package(Adjoin 0.1 REQUIRED)
adjoin_add_parser(sums GRAMMAR sums.adj)

add_executable(calculator calculator.cpp)
target_link_libraries(calculator PRIVATE sums)

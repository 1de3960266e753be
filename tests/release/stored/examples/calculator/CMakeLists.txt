cmake_minimum_required(VERSION 3.22)
project(Calculator LANGUAGES CXX)

find_package(Adjoin 0.1 REQUIRED)
adjoin_add_parser(calc GRAMMAR calculator.adj)

add_executable(calculator calculator.cpp)
target_link_libraries(calculator PRIVATE calc)

cmake_minimum_required(VERSION 3.22)
project(Readings LANGUAGES CXX)

find_package(Adjoin 0.1 REQUIRED COMPONENTS jit)

add_executable(readings readings.cpp)
target_link_libraries(readings PRIVATE Adjoin::jit)

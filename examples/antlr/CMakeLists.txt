cmake_minimum_required(VERSION 3.22)
project(Settings LANGUAGES CXX)

find_package(Adjoin 0.1 REQUIRED)
# SettingsLexer.g4 is found beside it, and a change to either makes the parser anew.
adjoin_add_parser(settings GRAMMAR SettingsParser.g4)

add_executable(evaluate evaluate.cpp)
target_link_libraries(evaluate PRIVATE settings)

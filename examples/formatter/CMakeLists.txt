cmake_minimum_required(VERSION 3.22)
project(Formatter LANGUAGES CXX)

find_package(Adjoin 0.1 REQUIRED)
set(LUA_GRAMMAR "${CMAKE_CURRENT_SOURCE_DIR}/../../grammars/lua.adj" CACHE FILEPATH "Adjoin's grammar of Lua")
adjoin_add_parser(lua_parser GRAMMAR "${LUA_GRAMMAR}" NAME lua)

add_executable(format_lua format_lua.cpp)
target_link_libraries(format_lua PRIVATE lua_parser)

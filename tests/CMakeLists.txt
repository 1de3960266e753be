find_package(doctest REQUIRED)

adjoin_sources(sources support)
add_library(adjoin_test_support STATIC ${sources})
adjoin_configure(adjoin_test_support)
target_compile_definitions(adjoin_test_support PUBLIC "ADJOIN_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")
set_property(SOURCE support/process.cpp PROPERTY COMPILE_DEFINITIONS "ADJOIN_TOOL=\"$<TARGET_FILE:adjoin>\"")
target_link_libraries(adjoin_test_support PUBLIC adjoin_compiler doctest::doctest
                                                 $<TARGET_NAME_IF_EXISTS:adjoin_jit>)

# Optimising a test, or its generated parser, takes longer than it saves. tests/generated optimises two.
add_compile_options($<$<CONFIG:Release>:-O0>)
add_compile_definitions(ADJOIN_VECTOR_PATHS=$<BOOL:$<TARGET_PROPERTY:ADJOIN_OPTIMISED>>)

# These spend their time in LLVM, in the reference parsers or in other programs, and reach no fast path that
# the other folders do not.
set(unsanitized agreement antlr automaton cli cmake languages manual python release schemata scripts standalone
    static_runtime workbench)

# One program for each folder that holds *_test.cpp files: tests/read gives test_read.
file(GLOB files RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" CONFIGURE_DEPENDS "*/*_test.cpp")
list(TRANSFORM files REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
set(cases "include([[${CMAKE_CURRENT_SOURCE_DIR}/list_cases.cmake]])\n")
foreach(folder IN LISTS folders)
  if(ADJOIN_SANITIZE AND folder IN_LIST unsanitized)
    continue()
  endif()
  adjoin_sources(sources ${folder})
  add_executable(test_${folder} ${sources})
  adjoin_configure(test_${folder})
  target_link_libraries(test_${folder} PRIVATE adjoin_test_support)
  string(APPEND cases "add_cases(${folder} [[$<TARGET_FILE:test_${folder}>]])\n")
endforeach()
file(GENERATE OUTPUT cases.cmake CONTENT "${cases}")
set_property(DIRECTORY PROPERTY TEST_INCLUDE_FILES "${CMAKE_CURRENT_BINARY_DIR}/cases.cmake")

# A folder that needs more says so itself.
file(GLOB lists CONFIGURE_DEPENDS "*/CMakeLists.txt")
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH folder)
  cmake_path(GET folder FILENAME name)
  if(NOT (ADJOIN_SANITIZE AND name IN_LIST unsanitized))
    add_subdirectory("${folder}")
  endif()
endforeach()

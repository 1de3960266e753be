find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

adjoin_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}")
add_executable(adjoin ${sources})
add_executable(Adjoin::adjoin ALIAS adjoin)
adjoin_configure(adjoin)
target_link_libraries(adjoin PRIVATE adjoin_workbench adjoin_compiler CLI11::CLI11 Threads::Threads)
set_property(SOURCE "${CMAKE_CURRENT_SOURCE_DIR}/main.cpp" APPEND PROPERTY COMPILE_DEFINITIONS
             "ADJOIN_VERSION=\"${PROJECT_VERSION}\"")

# The tool writes its own manual page and completions, for Install.cmake.
if(Adjoin_IS_TOP_LEVEL AND NOT CMAKE_CROSSCOMPILING)
  add_custom_command(
    TARGET adjoin POST_BUILD
    COMMAND "${CMAKE_COMMAND}" -E make_directory shell
    COMMAND adjoin man > shell/adjoin.1
    COMMAND adjoin completion bash > shell/adjoin
    COMMAND adjoin completion zsh > shell/_adjoin
    COMMAND adjoin completion fish > shell/adjoin.fish
    VERBATIM)
endif()

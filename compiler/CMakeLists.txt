find_package(Boost 1.74 CONFIG REQUIRED)
find_package(fmt REQUIRED)
find_package(pugixml REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET GLOBAL libutf8proc)
pkg_check_modules(icu REQUIRED IMPORTED_TARGET GLOBAL icu-uc)

set(templates "${PROJECT_SOURCE_DIR}/templates")
file(GLOB_RECURSE template_files CONFIGURE_DEPENDS "${templates}/*")
add_custom_command(
  OUTPUT templates.inc
  COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${templates}" -DOUTPUT=templates.inc
          -P "${PROJECT_SOURCE_DIR}/cmake/EmbedTemplates.cmake"
  DEPENDS ${template_files} "${PROJECT_SOURCE_DIR}/cmake/EmbedTemplates.cmake"
  VERBATIM)

# For standalone parsers.
set(runtime "${PROJECT_SOURCE_DIR}/runtime")
file(GLOB_RECURSE runtime_files CONFIGURE_DEPENDS "${runtime}/*")
add_custom_command(
  OUTPUT runtime.inc
  COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${runtime}" -DALSO=../LICENSE -DOUTPUT=runtime.inc
          -P "${PROJECT_SOURCE_DIR}/cmake/EmbedTemplates.cmake"
  DEPENDS ${runtime_files} "${PROJECT_SOURCE_DIR}/LICENSE" "${PROJECT_SOURCE_DIR}/cmake/EmbedTemplates.cmake"
  VERBATIM)
set_source_files_properties(emit/standalone.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

adjoin_sources(sources support grammar schema lexer network lr automaton read analysis strategy plan kernel
               describe emit driver)
add_library(adjoin_compiler STATIC ${sources} "${CMAKE_CURRENT_BINARY_DIR}/templates.inc"
                                   "${CMAKE_CURRENT_BINARY_DIR}/runtime.inc")
adjoin_configure(adjoin_compiler)
# These bring Spirit's short names into scope.
set_source_files_properties(read/adj/syntax.cpp read/automaton/syntax.cpp read/automaton/automaton.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(adjoin_compiler PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>"
                                                  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/driver/include>"
                           PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(adjoin_compiler PUBLIC adjoin_runtime fmt::fmt PRIVATE Boost::headers PkgConfig::utf8proc
                      PkgConfig::icu pugixml::pugixml)

if(ADJOIN_JIT)
  add_subdirectory(jit)
endif()
add_subdirectory(workbench)
add_subdirectory(cli)

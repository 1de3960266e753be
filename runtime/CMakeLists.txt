adjoin_sources(sources src)

# A part's files get units of their own, so that a linker need not take them along with the core's.
file(STRINGS parts.txt parts REGEX "^[a-z]")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS parts.txt)
foreach(line IN LISTS parts)
  separate_arguments(starts UNIX_COMMAND "${line}")
  list(POP_FRONT starts part)
  list(FILTER starts EXCLUDE REGEX "/$")
  foreach(start IN LISTS starts)
    file(GLOB files "src/${start}*.cpp")
    string(REGEX REPLACE "/.*" "" folder "${start}")
    set_source_files_properties(${files} PROPERTIES UNITY_GROUP runtime_src_${folder}_${part})
  endforeach()
endforeach()

add_library(adjoin_runtime STATIC ${sources})
add_library(Adjoin::runtime ALIAS adjoin_runtime)
adjoin_configure(adjoin_runtime)
set_target_properties(adjoin_runtime PROPERTIES EXPORT_NAME runtime)
# What a program never calls, such as recovery or the push parser, is then dropped too.
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_compile_options(adjoin_runtime PRIVATE -ffunction-sections -fdata-sections)
  # A guess at the target of a virtual call would link that target.
  target_compile_options(adjoin_runtime PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-devirtualize-speculatively>)
  target_link_options(adjoin_runtime INTERFACE LINKER:--gc-sections)
endif()
target_include_directories(adjoin_runtime PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")

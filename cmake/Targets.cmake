# Settings that Adjoin's own targets share. None of them reaches a parent project.
function(adjoin_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON UNITY_BUILD_MODE GROUP)
  if(NOT DEFINED CMAKE_UNITY_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON)
  endif()
  if(ADJOIN_SANITIZE AND NOT ADJOIN_FUZZ)
    adjoin_compile_files_alone(${target})
  endif()
  if(Adjoin_IS_TOP_LEVEL)
    # Designated initialisers leave fields at their defaults on purpose.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Werror -Wno-missing-field-initializers)
    adjoin_spare_optimiser(${target})
  endif()
endfunction()

# The sanitized build also compiles each file of the product alone, which shows a missing include. A precompiled
# standard library makes that affordable; with GCC at -O2 it would save nothing. scripts/sanitize builds
# without the JIT first, and what must then be built again with it may take the quicker way.
function(adjoin_compile_files_alone target)
  file(RELATIVE_PATH folder "${PROJECT_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")
  if(NOT folder MATCHES "^(compiler|runtime)" OR (ADJOIN_JIT AND folder MATCHES "/(cli|workbench)$"))
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
  target_precompile_headers(${target} PRIVATE <algorithm> <chrono> <cmath> <deque> <filesystem> <functional> <map>
                            <memory> <numeric> <optional> <set> <span> <string> <unordered_map> <variant> <vector>)
  if(target STREQUAL adjoin_runtime)
    # Only the runtime casts raw memory, and repays the time to optimise it.
    target_compile_options(${target} PRIVATE -O1 -fsanitize=alignment -fno-sanitize-recover=all)
  endif()
endfunction()

# No parse, and little of a load, is spent in these folders. GCC builds them a third sooner with -O1.
function(adjoin_spare_optimiser target)
  foreach(group analysis automaton cli driver emit jit read_automaton workbench workbench_check workbench_compare
                workbench_draw)
    set_property(SOURCE "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_compiler_${group}_cxx.cxx"
                 PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
  endforeach()
endfunction()

# The .cpp files under the given folders. Those of one folder are compiled as one unit, which reads and
# instantiates the standard library once; -DCMAKE_UNITY_BUILD=OFF compiles each alone.
function(adjoin_sources variable)
  list(TRANSFORM ARGN APPEND "/*.cpp")
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${ARGN})
  foreach(file IN LISTS found)
    cmake_path(GET file PARENT_PATH folder)
    cmake_path(NORMAL_PATH folder)
    file(RELATIVE_PATH folder "${PROJECT_SOURCE_DIR}" "${folder}")
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_source_files_properties("${file}" PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

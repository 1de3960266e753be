cmake_minimum_required(VERSION 3.22)
project(Adjoin VERSION 0.1.0 DESCRIPTION "A compiler from CFG, TAG, TIG and LIG to fast parsers"
        LANGUAGES C CXX) # LLVM's package runs checks in C.

# As a subproject, Adjoin adds no option, test or flag to its parent, and nothing to its install unless asked.
if(PROJECT_IS_TOP_LEVEL)
  include(CMakeDependentOption)
  option(ADJOIN_JIT "Build the JIT, which needs LLVM" ON)
  cmake_dependent_option(ADJOIN_TESTS "Build the tests and the benchmarks, which need the JIT" ON ADJOIN_JIT OFF)
  cmake_dependent_option(ADJOIN_PYTHON "Build the Python package, which needs the JIT and pybind11" OFF ADJOIN_JIT OFF)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  # Parsing happens in the kernels; -O3 would only make the build longer.
  string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
elseif(NOT DEFINED ADJOIN_JIT)
  set(ADJOIN_JIT ON)
endif()

include(cmake/Targets.cmake)
include(cmake/AdjoinAddParser.cmake)
add_subdirectory(runtime)

if(NOT PROJECT_IS_TOP_LEVEL)
  # Given a tool that is already built, generated parsers need the runtime alone.
  if(ADJOIN_JIT OR NOT ADJOIN_HOST_TOOL)
    add_subdirectory(compiler EXCLUDE_FROM_ALL)
  endif()
  include(cmake/InstallRuntime.cmake)
  return()
endif()

add_subdirectory(compiler)
if(ADJOIN_PYTHON)
  add_subdirectory(python)
endif()
include(cmake/Install.cmake)
if(ADJOIN_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench EXCLUDE_FROM_ALL)
endif()

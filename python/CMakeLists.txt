# The package `adjoin`, in the folder `python` of the build.
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.9 CONFIG REQUIRED)

set(package "${CMAKE_CURRENT_BINARY_DIR}/adjoin")
file(GLOB files RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/adjoin" CONFIGURE_DEPENDS adjoin/*.py adjoin/*.pyi adjoin/py.typed)
foreach(file IN LISTS files)
  configure_file(adjoin/${file} "${package}/${file}" COPYONLY)
endforeach()

adjoin_sources(sources src)
Python3_add_library(adjoin_python MODULE WITH_SOABI ${sources})
adjoin_configure(adjoin_python)
target_link_libraries(adjoin_python PRIVATE adjoin_workbench adjoin_compiler pybind11::headers)
target_compile_definitions(adjoin_python PRIVATE "ADJOIN_VERSION=\"${PROJECT_VERSION}\"")
# Another module in the process may hold another version of Adjoin.
target_link_options(adjoin_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL> $<$<CONFIG:Release>:-s>)
set_target_properties(adjoin_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "$<1:${package}>"
                                               CXX_VISIBILITY_PRESET hidden)

find_package(LLVM CONFIG REQUIRED)
if(LLVM_VERSION_MAJOR VERSION_LESS 14)
  message(FATAL_ERROR "The JIT needs LLVM 14 or newer, not ${LLVM_PACKAGE_VERSION}. Or set -DADJOIN_JIT=OFF.")
endif()

adjoin_sources(sources "${CMAKE_CURRENT_SOURCE_DIR}")
add_library(adjoin_jit STATIC ${sources})
add_library(Adjoin::jit ALIAS adjoin_jit)
adjoin_configure(adjoin_jit)
target_include_directories(adjoin_jit PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
                                             "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/compiler/driver/include>")
target_include_directories(adjoin_jit SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS})
# By its path, so that the installed package need not find LLVM's.
get_target_property(llvm_library LLVM LOCATION)
target_link_libraries(adjoin_jit PUBLIC adjoin_runtime PRIVATE adjoin_compiler "${llvm_library}" ${CMAKE_DL_LIBS})

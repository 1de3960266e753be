target_link_libraries(test_fuzz PRIVATE adjoin_workbench)

# scripts/fuzz sets ADJOIN_FUZZ, and the sanitizers' flags.
if(NOT ADJOIN_FUZZ)
  return()
endif()

# Tracing comparisons would slow the fuzzers down, and the seeds have every keyword.
foreach(library adjoin_compiler adjoin_runtime adjoin_workbench)
  target_compile_options(${library} PRIVATE -O1 -fsanitize=fuzzer-no-link
                                            -fno-sanitize-coverage=trace-cmp,indirect-calls,stack-depth)
endforeach()
target_compile_options(adjoin_runtime PRIVATE -fsanitize=alignment -fno-sanitize-recover=all)

add_executable(fuzzer EXCLUDE_FROM_ALL entry.cpp targets.cpp parse_target.cpp statistics_targets.cpp
                                       ../support/process.cpp)
adjoin_configure(fuzzer)
target_compile_definitions(fuzzer PRIVATE "ADJOIN_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"" ADJOIN_TOOL="")
target_link_libraries(fuzzer PRIVATE adjoin_compiler adjoin_workbench)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)

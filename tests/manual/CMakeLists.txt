# Takes examples out of the manual, for code_test.cpp to include.
set(folder "${CMAKE_CURRENT_BINARY_DIR}")

macro(extract_example page language number file)
  add_custom_command(
    OUTPUT "${folder}/${file}"
    COMMAND "${CMAKE_COMMAND}" "-DPAGE=${PROJECT_SOURCE_DIR}/${page}" -DLANGUAGE=${language} -DNUMBER=${number}
            "-DOUTPUT=${folder}/${file}" -P "${CMAKE_CURRENT_SOURCE_DIR}/extract.cmake"
    DEPENDS "${PROJECT_SOURCE_DIR}/${page}" extract.cmake
    VERBATIM)
endmacro()

extract_example(README.md cpp 1 readme.inc)
extract_example(docs/api.md cpp 1 api_parse.inc)
extract_example(docs/api.md cpp 2 api_limits.inc)
extract_example(docs/text-input.md cpp 1 push_parser.inc)
extract_example(docs/values.md cpp 1 fold.inc)
add_custom_target(manual_examples DEPENDS readme.inc api_parse.inc api_limits.inc push_parser.inc fold.inc)

extract_example(docs/values.md adj 1 calc.adj)
adjoin_add_parser(manual_calc GRAMMAR "${folder}/calc.adj" NAME calc)
target_compile_options(manual_calc PRIVATE -O0)
set_target_properties(manual_calc PROPERTIES CXX_EXTENSIONS OFF)

extract_example(docs/typed-trees.md adj 1 script.adj)
extract_example(docs/typed-trees.md cpp 1 typed_visit.inc)
extract_example(docs/typed-trees.md cpp 2 typed_root.inc)
extract_example(docs/typed-trees.md cpp 3 typed_by_name.inc)
add_custom_target(manual_typed_examples DEPENDS typed_visit.inc typed_root.inc typed_by_name.inc)
adjoin_add_parser(manual_script GRAMMAR "${folder}/script.adj" NAME script)
set_target_properties(manual_script PROPERTIES CXX_EXTENSIONS OFF)
add_dependencies(test_manual manual_typed_examples)
target_link_libraries(test_manual PRIVATE manual_script)

extract_example(docs/library.md cpp 1 library_first.inc)
extract_example(docs/library.md cpp 2 library_limits.inc)
extract_example(docs/library.md cpp 3 library_resolver.inc)
add_custom_target(library_examples DEPENDS library_first.inc library_limits.inc library_resolver.inc)
add_dependencies(test_manual library_examples)
target_link_libraries(test_manual PRIVATE adjoin_workbench)

add_dependencies(test_manual adjoin manual_examples)
target_include_directories(test_manual SYSTEM PRIVATE "${folder}")
target_link_libraries(test_manual PRIVATE manual_calc)

# Generates parsers with adjoin_add_parser, and lists them for the tests in generated_parsers.cpp.
set(includes "")
set(entries "")
set(sources "")

macro(add_generated grammar)
  set(file "${grammar}")
  cmake_path(ABSOLUTE_PATH file)
  cmake_path(GET file STEM stem)
  foreach(strategy ${ARGN})
    string(MAKE_C_IDENTIFIER "${stem}_${strategy}" name)
    adjoin_add_parser(${name} GRAMMAR "${file}" STRATEGY ${strategy})
    target_compile_options(${name} PRIVATE -Wall -Wextra -Wpedantic -Werror)
    set_target_properties(${name} PROPERTIES CXX_EXTENSIONS OFF)
    target_link_libraries(test_generated PRIVATE ${name})
    string(APPEND includes "#include \"${name}.hpp\"\n")
    string(APPEND entries "      {R\"(${file})\", \"${strategy}\", ::${name}::language()},\n")
    list(APPEND sources "${CMAKE_CURRENT_BINARY_DIR}/${name}_generated/${name}.cpp")
  endforeach()
endmacro()

add_generated(grammars/groups.adj auto pda/earley/nederhof earley)
add_generated(grammars/awkward.adj auto)
add_generated(grammars/wrapping.adj auto r-lia/earley earley)
add_generated("${PROJECT_SOURCE_DIR}/grammars/abcd_tag.adj" auto)
add_generated(grammars/sides.adj auto earley)
add_generated(grammars/stacks.adj auto r-lia/earley)
add_generated("${PROJECT_SOURCE_DIR}/grammars/copy.adj" auto)

# One runs the LR parser, and the other the chart with each width of vectors.
foreach(parser groups_auto sides_auto)
  target_compile_options(${parser} PRIVATE $<$<CONFIG:Release>:-O2>)
  set_target_properties(${parser} PROPERTIES ADJOIN_OPTIMISED ON)
endforeach()

# Enough states and terminals for the LR table to be kept in pages.
set(keywords "cfg keywords;\nScript -> Statement*;\nMark -> \"!\" | \"!\" Statement;\n")
foreach(i RANGE 600)
  string(APPEND keywords "Statement -> \"k${i}\" Mark?;\n")
endforeach()
file(CONFIGURE OUTPUT keywords.adj CONTENT "${keywords}")
add_generated("${CMAKE_CURRENT_BINARY_DIR}/keywords.adj" pda/lr)

configure_file(generated_parsers.cpp.in generated_parsers.cpp @ONLY)
target_sources(test_generated PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated_parsers.cpp")

# The build's own compiler has seen them. The other one must be as silent.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  find_program(other_compiler clang++ NO_CACHE)
else()
  find_program(other_compiler g++ NO_CACHE)
endif()
if(other_compiler)
  add_test(NAME generated_other_compiler
           COMMAND "${other_compiler}" -std=c++20 -fsyntax-only -Wall -Wextra -Wpedantic -Werror
                   "-I${PROJECT_SOURCE_DIR}/runtime/include" ${sources})
endif()

# The test above takes the widest vectors that the processor has.
foreach(path plain avx2)
  add_test(NAME generated_${path} COMMAND test_generated "--test-case=*more than one word*")
  add_test(NAME products_${path} COMMAND test_schema "--test-case=products add up*")
  set_tests_properties(generated_${path} products_${path} PROPERTIES ENVIRONMENT ADJOIN_VECTORS=${path})
endforeach()

# Included by ctest. Each case of a doctest program is a test of its own, called "FOLDER: CASE", so that long
# programs spread over the cores, and a case that lacks its data shows as skipped.
function(add_cases folder program)
  execute_process(COMMAND "${program}" --list-test-cases --no-version OUTPUT_VARIABLE text RESULT_VARIABLE failed)
  if(NOT failed STREQUAL 0 OR NOT text MATCHES "=\n(.+)\n=+\n")
    add_test("${folder}" "${program}") # It was not built, or it cannot start; running it says which.
    return()
  endif()
  string(REGEX REPLACE "[][;\\]" "_" names "${CMAKE_MATCH_1}")
  string(REPLACE "\n" ";" names "${names}")
  set(number 0)
  foreach(name IN LISTS names)
    math(EXPR number "${number} + 1")
    add_test("${folder}: ${name}" "${program}" --first=${number} --last=${number} --no-version)
    set_tests_properties("${folder}: ${name}" PROPERTIES SKIP_RETURN_CODE 77)
  endforeach()
endfunction()

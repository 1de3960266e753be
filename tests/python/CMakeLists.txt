# The module that this build has made. The wheel is packed from it too, so that only `pip_from_git` builds again.
if(NOT TARGET adjoin_python)
  return()
endif()
get_directory_property(python DIRECTORY "${PROJECT_SOURCE_DIR}/python" DEFINITION Python3_EXECUTABLE)

function(add_python_test name case)
  add_test(NAME python_${name} COMMAND "${python}" -B -m unittest --verbose ${case}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(python_${name} PROPERTIES SKIP_REGULAR_EXPRESSION "OK \\(skipped=" ${ARGN}
                       ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;ADJOIN_BUILD=${PROJECT_BINARY_DIR}")
endfunction()

foreach(name parsing loading from_nltk threads processes manual)
  add_python_test(${name} test_${name})
endforeach()
# It runs CMake in this build's folder.
add_python_test(wheel test_install.Wheel RUN_SERIAL ON)
add_python_test(pip_from_git test_install.FromGit LABELS full)

add_test(NAME scripts_check_includes COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/check_includes.sh")

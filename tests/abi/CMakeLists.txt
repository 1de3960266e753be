add_test(NAME abi_version COMMAND "${CMAKE_COMMAND}" -P "${CMAKE_CURRENT_SOURCE_DIR}/fingerprint.cmake")
add_test(NAME abi_version_notices
         COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/notices.sh" "${CMAKE_COMMAND}" "${CMAKE_CURRENT_BINARY_DIR}/copy")

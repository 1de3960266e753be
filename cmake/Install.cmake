# A relocatable tree with the tool, the headers, the libraries and a CMake package; and CPack's
# .deb and tarball of it.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Adjoin")

install(TARGETS adjoin adjoin_runtime EXPORT AdjoinTargets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(EXPORT AdjoinTargets NAMESPACE Adjoin:: DESTINATION "${package_folder}")
install(DIRECTORY runtime/include/ TYPE INCLUDE)
install(DIRECTORY grammars DESTINATION "${CMAKE_INSTALL_DATADIR}/adjoin")
install(DIRECTORY docs DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/adjoin")
install(FILES README.md LICENSE DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/adjoin")

if(NOT CMAKE_CROSSCOMPILING)
  set(made "${PROJECT_BINARY_DIR}/compiler/cli/shell")
  install(FILES "${made}/adjoin.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  install(FILES "${made}/adjoin" DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
  install(FILES "${made}/_adjoin" DESTINATION "${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions")
  install(FILES "${made}/adjoin.fish" DESTINATION "${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d")
endif()

if(TARGET adjoin_jit)
  install(TARGETS adjoin_workbench adjoin_jit adjoin_compiler)
  install(DIRECTORY compiler/driver/include/ compiler/jit/include/ compiler/workbench/include/ TYPE INCLUDE)
  get_directory_property(llvm_version DIRECTORY compiler/jit DEFINITION LLVM_VERSION_MAJOR)
  get_directory_property(llvm_library_folder DIRECTORY compiler/jit DEFINITION LLVM_LIBRARY_DIR)
  set(jit_libraries "LLVM-${llvm_version} fmt utf8proc icuuc pugixml")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
      "llvm-${llvm_version}-dev, libfmt-dev, libutf8proc-dev, libicu-dev, libpugixml-dev")
endif()

configure_package_config_file(cmake/AdjoinConfig.cmake.in package/AdjoinConfig.cmake
                              INSTALL_DESTINATION "${package_folder}" PATH_VARS CMAKE_INSTALL_LIBDIR)
write_basic_package_version_file(package/AdjoinConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/package/AdjoinConfig.cmake"
              "${PROJECT_BINARY_DIR}/package/AdjoinConfigVersion.cmake" cmake/AdjoinAddParser.cmake
        DESTINATION "${package_folder}")

set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PACKAGE_NAME adjoin)
set(CPACK_PACKAGE_VENDOR Adjoin)
set(CPACK_PACKAGE_CONTACT Adjoin)
set(CPACK_PACKAGE_DESCRIPTION "The adjoin tool, its runtime and JIT libraries, and their CMake package.")
set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)

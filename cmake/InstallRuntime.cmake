# For a subproject. A parent that exports a parser's target needs the runtime to be in some export set too.
# These rules are the component `adjoin`, which is a part of the parent's install only with ADJOIN_INSTALL.
set(component COMPONENT adjoin)
if(NOT ADJOIN_INSTALL)
  list(APPEND component EXCLUDE_FROM_ALL)
endif()

# GNUInstallDirs would add to the parent's cache.
set(libraries lib)
set(headers include)
if(CMAKE_INSTALL_LIBDIR)
  set(libraries "${CMAKE_INSTALL_LIBDIR}")
endif()
if(CMAKE_INSTALL_INCLUDEDIR)
  set(headers "${CMAKE_INSTALL_INCLUDEDIR}")
endif()

install(TARGETS adjoin_runtime EXPORT AdjoinRuntime ARCHIVE DESTINATION "${libraries}" ${component}
        INCLUDES DESTINATION "${headers}")
install(DIRECTORY runtime/include/ DESTINATION "${headers}" ${component})
install(EXPORT AdjoinRuntime NAMESPACE Adjoin:: FILE AdjoinConfig.cmake DESTINATION "${libraries}/cmake/Adjoin"
        ${component})

# `cmake --install`: the library, the command, the public headers and the package's files.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# The public headers are winmp.hpp and those that it reaches.
set(pending winmp.hpp)
while(pending)
  list(POP_FRONT pending header)
  if(NOT header IN_LIST public_headers)
    list(APPEND public_headers ${header})
    get_filename_component(folder ${header} DIRECTORY)
    install(FILES src/${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/winmp/${folder})
    file(STRINGS src/${header} includes REGEX "^#include \"")
    list(TRANSFORM includes REPLACE "#include \"([^\"]*)\".*" "\\1")
    list(APPEND pending ${includes})
  endif()
endwhile()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/winmp)
install(TARGETS winmp winmp_cli EXPORT winmp INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/winmp)
install(EXPORT winmp NAMESPACE winmp:: FILE winmp-targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(winmp-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/winmp-config.cmake ${PROJECT_BINARY_DIR}/winmp-config-version.cmake
  DESTINATION ${package_folder})

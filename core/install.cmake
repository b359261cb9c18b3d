# cmake --install: the header, the library, a CMake package and a pkg-config file.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(FILES include/epsassign.h TYPE INCLUDE)
install(TARGETS epsassign EXPORT epsassign INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/epsassign)
install(EXPORT epsassign NAMESPACE epsassign:: FILE epsassignConfig.cmake
  DESTINATION ${package_folder})
write_basic_package_version_file(epsassignConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/epsassignConfigVersion.cmake DESTINATION ${package_folder})

# Relative to the file itself, since --prefix can still change after this.
file(RELATIVE_PATH to_header ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(GENERATE OUTPUT epsassign.pc CONTENT "Name: epsassign
Description: Match two sets when some elements have no partner
Version: ${PROJECT_VERSION}
Cflags: -I\${pcfiledir}/${to_header}
Libs: -L\${pcfiledir}/.. -lepsassign ${link_line}
")
install(FILES ${PROJECT_BINARY_DIR}/epsassign.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

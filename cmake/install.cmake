# Install rules. Every installed path is relative to another, so that the whole can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/graze)
get_target_property(library_type graze TYPE)
list(JOIN graze_system_libraries " " pc_private_libraries)

if(library_type STREQUAL "STATIC_LIBRARY")
  # With no shared library to fall back on, `pkg-config --libs` must work without --static.
  set(pc_libraries ${pc_private_libraries})
  set(pc_private_libraries "")
endif()

install(TARGETS graze graze_io EXPORT graze-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/graze TYPE INCLUDE)
install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

install(EXPORT graze-targets NAMESPACE graze:: DESTINATION ${package_dir})
write_basic_package_version_file(graze-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/graze-config.cmake ${PROJECT_BINARY_DIR}/graze-config-version.cmake
        DESTINATION ${package_dir})

file(RELATIVE_PATH pc_to_headers ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
set(pc_io_libraries -lm)
if(APPLE)
  string(APPEND pc_io_libraries " -liconv")
endif()
foreach(name graze graze-io)
  configure_file(cmake/${name}.pc.in ${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

set(own_folder "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>")
if(library_type STREQUAL "SHARED_LIBRARY")
  set_property(TARGET graze_io APPEND PROPERTY INSTALL_RPATH "${own_folder}")
endif()

if(TARGET graze_cli)
  if(library_type STREQUAL "SHARED_LIBRARY")
    file(RELATIVE_PATH command_to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_property(TARGET graze_cli APPEND PROPERTY INSTALL_RPATH "${own_folder}/${command_to_libraries}")
  endif()
  install(TARGETS graze_cli)
endif()

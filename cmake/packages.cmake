# The targets `package`, a .deb, and `package_source`, a .tar.gz.
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The graze maintainers")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_PACKAGE_DESCRIPTION
  "A C library and a command for intersections, tangents, fillets and casts, with exact statuses.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ${BUILD_SHARED_LIBS})

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME graze-${PROJECT_VERSION})
# The patterns see whole paths, so they are anchored: the checkout may itself lie in a folder `build`.
string(REGEX REPLACE "[][+.*?()^$|\\]" "\\\\\\0" source_pattern "${PROJECT_SOURCE_DIR}")
set(CPACK_SOURCE_IGNORE_FILES
  "^${source_pattern}/(build[^/]*|\\.git|compile_commands\\.json)(/|$)"
  "^${source_pattern}/(.*/)?(\\.[a-z_]*cache|__pycache__|_CPack_Packages)(/|$)")
include(CPack)

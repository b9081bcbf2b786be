cmake_minimum_required(VERSION 3.21)

file(STRINGS include/graze/core.h version_line REGEX "define GRAZE_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(graze VERSION ${version} LANGUAGES C
        DESCRIPTION "Exact circle and line queries in bulk")

option(GRAZE_BUILD_TOOLS "Build the graze command and the examples" ${PROJECT_IS_TOP_LEVEL})
option(GRAZE_BUILD_TESTS "Build the tests (needs cmocka, GMP and MPFR)" OFF)
option(GRAZE_BUILD_BENCH "Build the benchmarks (needs Google Benchmark)" OFF)
option(GRAZE_BUILD_FUZZERS "Build the fuzz targets with the tests (needs clang)" OFF)
option(GRAZE_TEST_PYTHON "Test the Python package too (installs what it needs in build/venv)" OFF)
option(GRAZE_INSTALL "Add install rules" ${PROJECT_IS_TOP_LEVEL})
option(GRAZE_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# Everything below is scoped to this directory, so nothing reaches a parent project.
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
add_compile_options(-Wall -Wextra -Wshadow -Wpedantic $<$<BOOL:${GRAZE_WERROR}>:-Werror>)

# These come after a parent project's flags, and undo whatever would change a rounding.
set(graze_exact_options -fno-fast-math -ffp-contract=off -fno-math-errno -fno-trapping-math -fno-lto)

add_subdirectory(kernel)

# What a program must link beside the static library, as flags.
get_target_property(graze_system_libraries graze LINK_LIBRARIES)
list(TRANSFORM graze_system_libraries PREPEND -l REGEX "^[^-]")

if(GRAZE_BUILD_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link)
  add_link_options(-fsanitize=fuzzer-no-link)
endif()
# Inside another project, graze::io is built only if something links it.
if(PROJECT_IS_TOP_LEVEL OR GRAZE_INSTALL)
  add_subdirectory(io)
else()
  add_subdirectory(io EXCLUDE_FROM_ALL)
endif()
if(GRAZE_BUILD_TOOLS)
  add_subdirectory(tools)
endif()
if(GRAZE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(GRAZE_BUILD_BENCH)
  enable_language(CXX)
  add_subdirectory(bench)
endif()

if(GRAZE_INSTALL)
  include(cmake/install.cmake)
  if(PROJECT_IS_TOP_LEVEL)
    include(cmake/packages.cmake)
  endif()
endif()

find_package(benchmark 1.7 REQUIRED)
if(NOT TARGET graze_cli)
  message(FATAL_ERROR "The benchmarks time the command too: set GRAZE_BUILD_TOOLS=ON.")
endif()

add_executable(graze_bench
  command.cpp harness.cpp main.cpp
  pairs/benchmarks.cpp pairs/branching.cpp pairs/fixture.cpp pairs/load_store.cpp pairs/rows.cpp
  pairs/unchecked.cpp pairs/works.cpp
  paths/benchmarks.cpp scenes/benchmarks.cpp scenes/peers.cpp)
target_include_directories(graze_bench PRIVATE .)
target_link_libraries(graze_bench PRIVATE graze::graze benchmark::benchmark)
add_dependencies(graze_bench graze_cli)
set_source_files_properties(command.cpp PROPERTIES COMPILE_DEFINITIONS GRAZE_COMMAND="$<TARGET_FILE:graze_cli>")
set_source_files_properties(main.cpp PROPERTIES
  COMPILE_DEFINITIONS "GRAZE_COMPILER=\"${CMAKE_C_COMPILER_ID} ${CMAKE_C_COMPILER_VERSION}\"")

add_library(graze_c_call MODULE python/c_call.c)
target_link_libraries(graze_c_call PRIVATE graze::graze)

# -Ofast is given to one source and never to the linker, which would turn flush-to-zero on.
set_source_files_properties(pairs/unchecked.cpp PROPERTIES COMPILE_OPTIONS "-Ofast;-march=native")
set_source_files_properties(pairs/load_store.cpp PROPERTIES COMPILE_OPTIONS "-O3;-march=native")
set_source_files_properties(pairs/branching.cpp PROPERTIES
  COMPILE_OPTIONS "-O3;-fno-math-errno;-fno-tree-vectorize;-fno-tree-slp-vectorize")

# add_peer(NAME SOURCES HEADER library...) compiles SOURCES in if the header and libraries are found.
# The peers' own CMake packages are passed over: they pull in Qt, TBB and flags for every source.
function(add_peer name source header)
  find_path(${name}_INCLUDE_DIR ${header} PATH_SUFFIXES opencascade)
  set(needs ${${name}_INCLUDE_DIR})
  foreach(library ${ARGN})
    find_library(${library}_LIBRARY ${library})
    list(APPEND libraries ${${library}_LIBRARY})
  endforeach()
  if("${needs};${libraries}" MATCHES "NOTFOUND")
    message(WARNING "${name} was not found, so the benchmarks go without it.")
    return()
  endif()
  target_sources(graze_bench PRIVATE ${source})
  target_include_directories(graze_bench SYSTEM PRIVATE ${${name}_INCLUDE_DIR})
  target_link_libraries(graze_bench PRIVATE ${libraries})
  target_compile_definitions(graze_bench PRIVATE GRAZE_HAS_${name})
endfunction()

add_peer(CGAL pairs/cgal.cpp CGAL/Exact_circular_kernel_2.h mpfr gmp)
add_peer(OCCT pairs/occt.cpp GccAna_Lin2d2Tan.hxx TKGeomAlgo TKMath TKernel)
add_peer(EMBREE scenes/embree.cpp embree3/rtcore.h embree3)
add_peer(BOX2D scenes/box2d.cpp box2d/b2_dynamic_tree.h box2d)
add_peer(GEOS "paths/geos.cpp;scenes/geos.cpp" geos_c.h geos_c)

# CGAL's intervals change the rounding mode.
set_source_files_properties(pairs/cgal.cpp PROPERTIES COMPILE_OPTIONS -frounding-math)

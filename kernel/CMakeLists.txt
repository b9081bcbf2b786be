# A universal build lists several, and so gets the one back end that suits them all.
set(processor "${CMAKE_SYSTEM_PROCESSOR}")
if(APPLE AND CMAKE_OSX_ARCHITECTURES)
  set(processor "${CMAKE_OSX_ARCHITECTURES}")
endif()
if(processor MATCHES "^(x86_64|AMD64|amd64)$" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  set(possible_backends avx512 avx2 sse2 portable)
elseif(processor MATCHES "^(aarch64|arm64|ARM64)$" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  set(possible_backends neon portable)
else()
  set(possible_backends portable)
endif()

# On Windows gcc spills wide vectors with aligned moves, onto a stack that it aligns to only 16 bytes.
if((WIN32 OR CYGWIN) AND CMAKE_C_COMPILER_ID STREQUAL "GNU" AND "avx2" IN_LIST possible_backends)
  include(CheckCCompilerFlag)
  check_c_compiler_flag(-Wa,-muse-unaligned-vector-move GRAZE_HAS_UNALIGNED_MOVES)
  if(GRAZE_HAS_UNALIGNED_MOVES)
    add_compile_options(-Wa,-muse-unaligned-vector-move)
  else()
    list(REMOVE_ITEM possible_backends avx512 avx2)
  endif()
endif()

set(GRAZE_BACKENDS "${possible_backends}" CACHE STRING "The vector back ends to build")
set(GRAZE_QUICK_FOR "" CACHE STRING "Leave out the back ends above this one, and build those below it compact")
option(GRAZE_COMPACT "Build every back end compact: quick to compile, slow to run, and with the same bits" OFF)
option(GRAZE_THREADS "Use POSIX threads for the calls that ask for threads" ON)
option(GRAZE_OPTIMIZE "Inside another project, optimise whatever its build type" ON)
option(GRAZE_EMULATE_AVX512 "For tests: build avx512 on SIMDe's fallbacks, so that it runs anywhere" OFF)

foreach(backend IN LISTS GRAZE_BACKENDS)
  if(NOT backend IN_LIST possible_backends)
    message(FATAL_ERROR "GRAZE_BACKENDS has \"${backend}\", but this target's are: ${possible_backends}")
  endif()
endforeach()

find_path(SIMDE_INCLUDE_DIR simde/x86/sse2.h CMAKE_FIND_ROOT_PATH_BOTH DOC "The folder that holds simde/")
if(NOT SIMDE_INCLUDE_DIR)
  message(FATAL_ERROR "graze needs the SIMDe headers to build. Install them (Debian and Ubuntu: "
                      "apt install libsimde-dev; Fedora: dnf install simde-devel; Homebrew: brew install simde), "
                      "or set SIMDE_INCLUDE_DIR to a checkout of https://github.com/simd-everywhere/simde")
endif()

add_compile_options(${graze_exact_options} -Wno-psabi -Werror=implicit-function-declaration)
# gcc 12 merges two vector comparisons wrongly in this pass, which gave portable wrong statuses.
add_compile_options($<$<C_COMPILER_ID:GNU>:-fno-tree-reassoc>)
if(GRAZE_OPTIMIZE AND NOT PROJECT_IS_TOP_LEVEL)
  add_compile_options(-O3)
  add_compile_definitions(NDEBUG)
endif()
set(CMAKE_INTERPROCEDURAL_OPTIMIZATION OFF)
set(CMAKE_UNITY_BUILD OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
include_directories(. ${CMAKE_CURRENT_BINARY_DIR} ${PROJECT_SOURCE_DIR}/include)
include_directories(SYSTEM ${SIMDE_INCLUDE_DIR})

include(path/sources.cmake)
include(scene/sources.cmake)
include(stage/sources.cmake)

add_library(graze api/names.c api/options.c api/query.c api/select.c batch/backend.c batch/batch.c
                  batch/parallel_for.c reference/in_place.c reference/graph.c reference/half_turns.c reference/term.c
                  ${path_sources} ${scene_sources})
add_library(graze::graze ALIAS graze)
target_include_directories(graze INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(graze PRIVATE m)
# A minor release may grow a struct, so the soname has both numbers.
set_target_properties(graze PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

# GRAZE_OPENMP is another name for the option, which older builds use.
if(GRAZE_THREADS AND (GRAZE_OPENMP OR NOT DEFINED GRAZE_OPENMP))
  find_package(Threads QUIET)
  if(CMAKE_USE_PTHREADS_INIT)
    target_sources(graze PRIVATE batch/workers.c)
    target_compile_definitions(graze PRIVATE GRAZE_THREADS)
    # By flag and not by target, so that a project which finds graze need not have enabled C.
    target_link_libraries(graze PRIVATE ${CMAKE_THREAD_LIBS_INIT})
  endif()
endif()

# Compiles templates once more, into the library.
function(graze_instantiate name)
  cmake_parse_arguments(PARSE_ARGV 1 the "" "BITS;SIMD;NUMBER;COMPACT" "SOURCES;DEFINES;OPTIONS")
  add_library(graze_${name} OBJECT ${the_SOURCES})
  target_compile_definitions(graze_${name} PRIVATE GRAZE_BITS=${the_BITS} ${the_DEFINES}
                             GRAZE_SIMD_HEADER="${the_SIMD}.h" GRAZE_NUMBER_HEADER="${the_NUMBER}.h")
  target_compile_options(graze_${name} PRIVATE ${the_OPTIONS})
  # Without forced inlining, most of a unit's time goes into reading headers, so the families share one.
  if(the_COMPACT OR GRAZE_COMPACT)
    target_compile_definitions(graze_${name} PRIVATE GRAZE_COMPACT)
    set_target_properties(graze_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  endif()
  target_sources(graze PRIVATE $<TARGET_OBJECTS:graze_${name}>)
endfunction()

set(avx2_options -mavx2 -mfma)
if(NOT GRAZE_EMULATE_AVX512)
  set(avx512_options -mavx512f -mavx512dq -mavx512bw -mavx512vl)
endif()

# These two are fallbacks, and not worth the build time of more loops.
set(sse2_defines GRAZE_FEW_LOOPS)
set(portable_defines GRAZE_FEW_LOOPS)
set_source_files_properties(${stage_sources} PROPERTIES UNITY_GROUP stage)

list(FIND possible_backends "${GRAZE_QUICK_FOR}" quick_rank)
if(quick_rank GREATER_EQUAL 0)
  list(SUBLIST possible_backends ${quick_rank} -1 possible_backends)
  foreach(backend IN LISTS possible_backends)
    if(NOT backend STREQUAL GRAZE_QUICK_FOR)
      set(${backend}_compact ON)
      list(APPEND ${backend}_options -O1)
    endif()
  endforeach()
endif()

set(built_backends "")
foreach(backend IN LISTS possible_backends)
  if(NOT backend IN_LIST GRAZE_BACKENDS)
    continue()
  endif()
  string(TOUPPER ${backend} id)
  string(APPEND built_backends " DO(${backend}, ${id})")
  foreach(bits 32 64)
    graze_instantiate(${backend}_f${bits} BITS ${bits} SIMD simd/${backend} NUMBER number/filtered
                      SOURCES ${stage_sources} api/selection_loops.c ${scene_sources_by_backend}
                      OPTIONS ${${backend}_options} DEFINES GRAZE_BACKEND=${backend} ${${backend}_defines}
                      COMPACT ${${backend}_compact})
  endforeach()
  foreach(number widened doubled)
    graze_instantiate(${backend}_${number} BITS 64 SIMD simd/${backend} NUMBER number/${number}
                      SOURCES ${stage_sources} OPTIONS ${${backend}_options}
                      DEFINES GRAZE_BACKEND=${backend} COMPACT ${${backend}_compact})
  endforeach()
endforeach()
configure_file(batch/built_backends.h.in built_backends.h)

graze_instantiate(reference BITS 64 SIMD reference/wide NUMBER reference/exact SOURCES ${stage_sources}
                  DEFINES GRAZE_BACKEND=reference COMPACT ON)

# The reference back end moves data, and walks scenes, on portable lanes.
foreach(bits 32 64)
  graze_instantiate(f${bits} BITS ${bits} SIMD simd/portable NUMBER number/filtered DEFINES GRAZE_BACKEND=reference
                    SOURCES api/all_solutions.c api/buffer.c api/entry_points.c api/run.c
                            ${scene_sources_by_precision})
  graze_instantiate(reference_f${bits} BITS ${bits} SIMD simd/portable NUMBER number/filtered COMPACT ON
                    DEFINES GRAZE_BACKEND=reference SOURCES api/selection_loops.c ${scene_sources_by_backend})
endforeach()

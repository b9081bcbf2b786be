if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  set(possible_backends avx512 avx2 sse2 portable)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64|ARM64)$" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  set(possible_backends neon portable)
else()
  set(possible_backends portable)
endif()

set(GRAZE_BACKENDS "${possible_backends}" CACHE STRING "The vector back ends to build")
option(GRAZE_OPENMP "Use OpenMP for threads, if the compiler has it" ON)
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

# These come after a parent project's flags, and undo whatever would change a rounding.
add_compile_options(-fno-fast-math -ffp-contract=off -fno-math-errno -fno-trapping-math -fno-lto -Wno-psabi
                    -Werror=implicit-function-declaration)
# gcc 12 merges two vector comparisons wrongly in this pass, which gave portable wrong statuses.
add_compile_options($<$<C_COMPILER_ID:GNU>:-fno-tree-reassoc>)
set(CMAKE_INTERPROCEDURAL_OPTIMIZATION OFF)
set(CMAKE_UNITY_BUILD OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
include_directories(. ${CMAKE_CURRENT_BINARY_DIR} ${PROJECT_SOURCE_DIR}/include)
include_directories(SYSTEM ${SIMDE_INCLUDE_DIR})

include(scene/sources.cmake)
include(stage/sources.cmake)

add_library(graze api/names.c api/options.c api/query.c api/select.c batch/backend.c batch/batch.c
                  batch/spread.c reference/big.c reference/half_turns.c ${scene_sources})
add_library(graze::graze ALIAS graze)
target_include_directories(graze INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(graze PRIVATE m)

if(GRAZE_OPENMP)
  find_package(OpenMP QUIET COMPONENTS C)
  if(OpenMP_C_FOUND)
    target_link_libraries(graze PRIVATE OpenMP::OpenMP_C)
  endif()
endif()

# Compiles templates once more, into the library.
function(graze_instantiate name)
  cmake_parse_arguments(PARSE_ARGV 1 the "" "BITS;SIMD;NUMBER" "SOURCES;DEFINES;OPTIONS")
  add_library(graze_${name} OBJECT ${the_SOURCES})
  target_compile_definitions(graze_${name} PRIVATE GRAZE_BITS=${the_BITS} ${the_DEFINES}
                             GRAZE_SIMD_HEADER="${the_SIMD}.h" GRAZE_NUMBER_HEADER="${the_NUMBER}.h")
  target_compile_options(graze_${name} PRIVATE ${the_OPTIONS})
  target_sources(graze PRIVATE $<TARGET_OBJECTS:graze_${name}>)
endfunction()

set(avx2_options -mavx2 -mfma)
if(NOT GRAZE_EMULATE_AVX512)
  set(avx512_options -mavx512f -mavx512dq -mavx512bw -mavx512vl)
endif()

# These two are fallbacks, and not worth the build time of more loops.
set(sse2_defines GRAZE_FEW_LOOPS)
set(portable_defines GRAZE_FEW_LOOPS)
# Fully inlined, its later stages would take as long to compile as all the others.
set(portable_later_defines GRAZE_COMPACT)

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
                      OPTIONS ${${backend}_options} DEFINES GRAZE_BACKEND=${backend} ${${backend}_defines})
  endforeach()
  foreach(number widened doubled)
    graze_instantiate(${backend}_${number} BITS 64 SIMD simd/${backend} NUMBER number/${number}
                      SOURCES ${stage_sources} OPTIONS ${${backend}_options}
                      DEFINES GRAZE_BACKEND=${backend} ${${backend}_later_defines})
  endforeach()
endforeach()
configure_file(batch/built_backends.h.in built_backends.h)

graze_instantiate(reference BITS 64 SIMD reference/wide NUMBER reference/exact SOURCES ${stage_sources}
                  DEFINES GRAZE_BACKEND=reference GRAZE_COMPACT)

# The reference back end moves data, and walks scenes, on portable lanes.
foreach(bits 32 64)
  graze_instantiate(f${bits} BITS ${bits} SIMD simd/portable NUMBER number/filtered DEFINES GRAZE_BACKEND=reference
                    SOURCES api/all_solutions.c api/buffer.c api/entry_points.c api/run.c api/selection_loops.c
                            ${scene_sources_by_precision} ${scene_sources_by_backend})
endforeach()

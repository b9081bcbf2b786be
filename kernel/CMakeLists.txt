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
option(GRAZE_THREADS "Use POSIX threads for the calls that ask for threads" ON)
option(GRAZE_OPTIMIZE "Inside another project, optimise whatever its build type" ON)
option(GRAZE_EMULATE_AVX512 "For tests: build avx512 on SIMDe's fallbacks, so that it runs anywhere" OFF)

# Older builds set these, which no longer have an effect. Reading them keeps CMake from warning that they are unused.
set(ignored_options "${GRAZE_COMPACT}" "${GRAZE_QUICK_FOR}")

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
# A static link with --gc-sections can then leave out the queries that a program does not call.
add_compile_options(-ffunction-sections -fdata-sections)
set(is_optimised $<CONFIG:Release,RelWithDebInfo>)
if(GRAZE_OPTIMIZE AND NOT PROJECT_IS_TOP_LEVEL)
  set(is_optimised 1)
  add_compile_definitions(NDEBUG)
endif()
# The loops that matter are unrolled and vectorised by hand, so -O3 only takes longer.
add_compile_options($<${is_optimised}:-O2>)
set(CMAKE_INTERPROCEDURAL_OPTIMIZATION OFF)
set(CMAKE_UNITY_BUILD OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
include_directories(. ${CMAKE_CURRENT_BINARY_DIR} ${PROJECT_SOURCE_DIR}/include)
include_directories(SYSTEM ${SIMDE_INCLUDE_DIR})

include(path/sources.cmake)
include(scene/sources.cmake)

add_library(graze api/names.c api/options.c api/query.c api/select.c batch/backend.c batch/batch.c
                  batch/invalid_rows.c batch/parallel_for.c reference/in_place.c reference/graph.c
                  reference/half_turns.c reference/term.c ${path_sources} ${scene_sources})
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

# Compiles templates once more, into the library. They make one unit, since the headers of the intrinsics take
# longer to read than most sources take to compile.
function(graze_instantiate name)
  cmake_parse_arguments(PARSE_ARGV 1 the "" "BITS;SIMD;NUMBER" "SOURCES;DEFINES;OPTIONS")
  add_library(graze_${name} OBJECT ${the_SOURCES})
  set_target_properties(graze_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_definitions(graze_${name} PRIVATE GRAZE_BITS=${the_BITS} ${the_DEFINES}
                             GRAZE_SIMD_HEADER="${the_SIMD}.h" GRAZE_NUMBER_HEADER="${the_NUMBER}.h")
  target_compile_options(graze_${name} PRIVATE ${the_OPTIONS})
  target_sources(graze PRIVATE $<TARGET_OBJECTS:graze_${name}>)
endfunction()

set(avx2_options -mavx2 -mfma)
if(GRAZE_EMULATE_AVX512)
  set(avx512_options -DGRAZE_NO_FORCED_INLINING)
else()
  set(avx512_options -mavx512f -mavx512dq -mavx512bw -mavx512vl)
endif()

if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
  # A formula is one long run of vector arithmetic, in which these passes take a third of the time and find nothing.
  set(formula_options -fno-tree-pta -fno-tree-vrp -fno-tree-vectorize -fno-thread-jumps -fno-ivopts -fno-gcse
                      -fno-cse-follow-jumps -fno-rerun-cse-after-loop -fno-schedule-insns2
                      -fno-ipa-cp -fno-ipa-sra -fno-ipa-icf -fno-tree-pre -fno-code-hoisting
                      # Above this size, a struct of terms would stay on the stack.
                      --param=sra-max-scalarization-size-Ospeed=8192
                      # Values are then computed next to their stores, which mask them for free.
                      --param=sink-frequency-threshold=100)
  # The compensated stage runs as fast without the rest of -O2. Its short formulas share work between signs.
  set(heavy_options ${formula_options} $<${is_optimised}:-O1> -fexpensive-optimizations)
  set(light_options ${heavy_options} -ftree-pre -fcode-hoisting)
  # Scalar masks become branches.
  set(one_row_options ${formula_options} -fthread-jumps -ftree-vrp)
endif()

# The back end that every processor of the target can run. The ids portable and reference use its code.
set(baseline portable)
foreach(backend sse2 neon)
  if(backend IN_LIST GRAZE_BACKENDS)
    set(baseline ${backend})
  endif()
endforeach()

set(kernel_sources stage/heavy_kernels.c stage/light_kernels.c)
set(built_backends "")
foreach(backend IN LISTS possible_backends)
  string(TOUPPER ${backend} id)
  if(backend STREQUAL "portable" AND backend IN_LIST GRAZE_BACKENDS)
    string(APPEND built_backends " DO(${baseline}, ${id}, __VA_ARGS__)")
  elseif(backend IN_LIST GRAZE_BACKENDS)
    string(APPEND built_backends " DO(${backend}, ${id}, __VA_ARGS__)")
  endif()
  if(backend STREQUAL "portable" AND NOT backend STREQUAL baseline)
    continue()
  endif()
  set(settings SIMD simd/${backend} DEFINES GRAZE_BACKEND=${backend} OPTIONS ${${backend}_options})
  foreach(bits 64 32)
    if(backend IN_LIST GRAZE_BACKENDS)
      foreach(weight heavy light)
        graze_instantiate(${backend}_${weight}_f${bits} BITS ${bits} ${settings} ${${weight}_options}
                          NUMBER number/compensated SOURCES stage/${weight}_kernels.c)
      endforeach()
      graze_instantiate(${backend}_filtered_f${bits} BITS ${bits} ${settings} ${formula_options}
                        NUMBER number/filtered SOURCES ${kernel_sources})
    endif()
    if(backend IN_LIST GRAZE_BACKENDS OR backend STREQUAL baseline)
      graze_instantiate(${backend}_f${bits} BITS ${bits} ${settings} NUMBER number/filtered
                        SOURCES api/selection_loops.c stage/packer.c ${scene_sources_by_backend})
    endif()
  endforeach()
endforeach()
configure_file(batch/built_backends.h.in built_backends.h)

graze_instantiate(reference BITS 64 SIMD reference/wide NUMBER reference/exact OPTIONS ${formula_options}
                  SOURCES ${kernel_sources} stage/packer.c DEFINES GRAZE_BACKEND=reference GRAZE_NO_FORCED_INLINING)

foreach(bits 32 64)
  graze_instantiate(one_row_f${bits} BITS ${bits} SIMD simd/scalar NUMBER number/filtered
                    OPTIONS ${one_row_options} SOURCES ${kernel_sources})
  graze_instantiate(f${bits} BITS ${bits} SIMD simd/portable NUMBER number/filtered
                    SOURCES api/all_solutions.c api/buffer.c api/entry_points.c api/query_code.c api/run.c
                            ${scene_sources_by_precision})
  set_target_properties(graze_f${bits} PROPERTIES UNITY_BUILD OFF)
endforeach()

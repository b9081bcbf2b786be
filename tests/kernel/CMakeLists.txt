graze_add_test(known_cases SOURCES formulas/test_known_cases.c LIBRARIES graze_oracle)
graze_add_test(batch SOURCES batch/test_batch.c LIBRARIES graze_oracle)
foreach(name float_mode shortcuts)
  graze_add_test(${name} SOURCES batch/test_${name}.c LIBRARIES graze_test_support)
endforeach()
foreach(name calls select)
  graze_add_test(${name} SOURCES api/test_${name}.c LIBRARIES graze_test_support)
endforeach()

add_executable(pinned_bits pinned_bits.c)
target_link_libraries(pinned_bits PRIVATE graze::graze)
add_test(NAME pinned_bits COMMAND pinned_bits)

get_target_property(library_type graze TYPE)
foreach(bits 32 64)
  # These are compiled for each precision.
  set(support graze_test_support_f${bits})
  add_library(${support} STATIC scene/brute_force.c scene/comparison.c scene/worlds.c)
  target_compile_definitions(${support} PUBLIC TEST_BITS=${bits})
  target_link_libraries(${support} PUBLIC graze_oracle)
  foreach(source api/test_buffer api/test_solve_all api/test_typed formulas/test_exactness
                 scene/test_scene_answers scene/test_scene_calls)
    string(REGEX REPLACE ".*/test_" "" name ${source})
    graze_add_test(${name}_f${bits} SOURCES ${source}.c LIBRARIES ${support})
  endforeach()

  # The linker can redirect the allocations of a static library only.
  if(library_type STREQUAL "STATIC_LIBRARY" AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    graze_add_test(allocation_f${bits} SOURCES api/test_allocation.c api/heap_watch.c LIBRARIES ${support})
    foreach(function malloc calloc realloc aligned_alloc posix_memalign free qsort)
      target_link_options(test_allocation_f${bits} PRIVATE LINKER:--wrap=${function})
    endforeach()
  endif()
endforeach()

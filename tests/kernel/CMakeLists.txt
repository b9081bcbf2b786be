graze_add_test(known_cases SOURCES formulas/test_known_cases.c LIBRARIES graze_oracle)
graze_add_test(sign_bounds SOURCES formulas/test_sign_bounds.c LIBRARIES graze_test_support)
graze_add_test(batch SOURCES batch/test_batch.c LIBRARIES graze_oracle)
foreach(name float_mode shortcuts stack)
  graze_add_test(${name} SOURCES batch/test_${name}.c LIBRARIES graze_test_support)
endforeach()
foreach(name calls select)
  graze_add_test(${name} SOURCES api/test_${name}.c LIBRARIES graze_test_support)
endforeach()

# No query reaches the limits of the reference's workspace, so this test is built on its private sources.
set(kernel ${PROJECT_SOURCE_DIR}/kernel)
graze_add_test(reference_room LIBRARIES graze_test_support PkgConfig::GMP SOURCES reference/test_room.c
               ${kernel}/reference/in_place.c ${kernel}/reference/graph.c ${kernel}/reference/term.c)
target_include_directories(test_reference_room PRIVATE ${kernel})

graze_add_test(no_cracks SOURCES scene/test_no_cracks.c LIBRARIES graze_test_support)

add_executable(pinned_bits pinned_bits.c)
target_link_libraries(pinned_bits PRIVATE graze::graze)
add_test(NAME pinned_bits COMMAND pinned_bits)



add_library(graze_path_support STATIC path/definition.c path/draft.c)
target_link_libraries(graze_path_support PUBLIC graze_test_support)
graze_add_test(path_offset SOURCES path/test_offset.c LIBRARIES graze_path_support)
graze_add_test(path_crossings SOURCES path/test_crossings.c LIBRARIES graze_path_support)
foreach(name beziers chain fillet)
  graze_add_test(path_${name} SOURCES path/test_${name}.c LIBRARIES graze_test_support)
  target_include_directories(test_path_${name} PRIVATE ${kernel})
endforeach()
if(can_wrap)
  graze_add_test(path_calls SOURCES path/test_path_calls.c LIBRARIES graze_path_support)
  watch_heap(path_calls path_fillet)
  target_compile_definitions(test_path_fillet PRIVATE CAN_WATCH_HEAP)
endif()

get_target_property(definitions graze COMPILE_DEFINITIONS)
if(can_wrap AND "GRAZE_THREADS" IN_LIST definitions)
  add_library(graze_plugin MODULE batch/plugin.c)
  target_link_libraries(graze_plugin PRIVATE graze::graze)
  graze_add_test(threads SOURCES batch/test_threads.c LIBRARIES graze_test_support ${CMAKE_DL_LIBS})
  target_compile_definitions(test_threads PRIVATE GRAZE_PLUGIN="$<TARGET_FILE:graze_plugin>")
  target_link_options(test_threads PRIVATE LINKER:--wrap=pthread_create,--wrap=sched_getaffinity)
  add_dependencies(test_threads graze_plugin)
endif()

foreach(bits 32 64)
  # These are compiled for each precision.
  set(support graze_test_support_f${bits})
  add_library(${support} STATIC scene/brute_force.c scene/comparison.c scene/edits.c scene/worlds.c)
  target_compile_definitions(${support} PUBLIC TEST_BITS=${bits})
  target_link_libraries(${support} PUBLIC graze_oracle)
  foreach(source api/test_buffer api/test_solve_all api/test_typed formulas/test_exactness
                 scene/test_scene_answers scene/test_scene_calls scene/test_scene_changes scene/test_scene_slack)
    string(REGEX REPLACE ".*/test_" "" name ${source})
    graze_add_test(${name}_f${bits} SOURCES ${source}.c LIBRARIES ${support})
  endforeach()

  if(can_wrap)
    graze_add_test(allocation_f${bits} SOURCES api/test_allocation.c LIBRARIES ${support})
    graze_add_test(scene_memory_f${bits} SOURCES scene/test_scene_memory.c LIBRARIES ${support})
    watch_heap(allocation_f${bits} scene_memory_f${bits})
  endif()
endforeach()

foreach(name commands headers scenes streams pictures paths)
  graze_add_test(cli_${name} SOURCES test_${name}.c LIBRARIES graze_run_command)
endforeach()
graze_add_test(cli_hard_rows SOURCES test_hard_rows.c LIBRARIES graze_run_command graze_test_support)
graze_add_test(cli_check SOURCES test_check.c LIBRARIES graze_run_command graze_cli_parts)
target_link_options(test_cli_check PRIVATE
  LINKER:--wrap=graze_query_run_f64,--wrap=graze_scene_cast_f64,--wrap=graze_scene_find_pairs_with_f64
  LINKER:--wrap=graze_scene_cast_all_f64,--wrap=graze_scene_nearest_f64)
target_compile_definitions(test_cli_pictures PRIVATE GRAZE_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")

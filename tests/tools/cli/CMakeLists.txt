graze_add_command_tests(cli commands dxf headers outlines paths pictures regions scenes streams)

graze_add_test(cli_process SOURCES test_process.c LIBRARIES graze_run_command)
graze_add_test(cli_picture_geometry SOURCES test_pictures.c LIBRARIES graze_run_command)
graze_add_test(cli_hard_rows SOURCES test_hard_rows.c LIBRARIES graze_run_command graze_test_support)
target_compile_definitions(test_cli_hard_rows PRIVATE SCRIPT="${CMAKE_CURRENT_SOURCE_DIR}/hard_rows.sh")
graze_add_test(cli_check SOURCES test_check.c LIBRARIES graze_run_command graze_cli_parts)
target_link_options(test_cli_check PRIVATE
  LINKER:--wrap=graze_query_run_f64,--wrap=graze_scene_cast_f64,--wrap=graze_scene_find_pairs_with_f64
  LINKER:--wrap=graze_scene_cast_all_f64,--wrap=graze_scene_nearest_f64)

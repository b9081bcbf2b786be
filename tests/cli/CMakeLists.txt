add_library(graze_run_command STATIC run_command.c)
target_include_directories(graze_run_command PUBLIC .)
target_compile_definitions(graze_run_command
  PUBLIC _XOPEN_SOURCE=700
  PRIVATE GRAZE_COMMAND_FOLDER="${PROJECT_BINARY_DIR}"
          GRAZE_EXAMPLES_FOLDER="${PROJECT_SOURCE_DIR}/tools/examples")
target_link_libraries(graze_run_command PUBLIC PkgConfig::CMOCKA)
add_dependencies(graze_run_command graze_cli)

foreach(name commands streams pictures)
  graze_add_test(cli_${name} SOURCES test_${name}.c LIBRARIES graze_run_command)
endforeach()
graze_add_test(cli_csv SOURCES test_csv.c LIBRARIES graze_run_command graze_tools_common)
graze_add_test(cli_hard_rows SOURCES test_hard_rows.c LIBRARIES graze_run_command graze_test_support)
graze_add_test(cli_check SOURCES test_check.c LIBRARIES graze_run_command graze_cli_parts)
target_link_options(test_cli_check PRIVATE
  LINKER:--wrap=graze_query_run_f64,--wrap=graze_scene_cast_f64,--wrap=graze_scene_find_pairs_with_f64)
target_compile_definitions(test_cli_pictures PRIVATE GRAZE_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")

if(GRAZE_BUILD_FUZZERS)
  add_executable(fuzz_csv fuzz_csv.c)
  target_link_libraries(fuzz_csv PRIVATE graze_tools_common)
  target_link_options(fuzz_csv PRIVATE -fsanitize=fuzzer)
endif()

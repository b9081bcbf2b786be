add_library(graze_run_command STATIC run_command.c)
target_include_directories(graze_run_command PUBLIC ..)
target_compile_definitions(graze_run_command
  PUBLIC _XOPEN_SOURCE=700
  PRIVATE GRAZE_COMMAND_FOLDER="${PROJECT_BINARY_DIR}"
          GRAZE_EXAMPLES_FOLDER="${PROJECT_SOURCE_DIR}/tools/examples")
target_link_libraries(graze_run_command PUBLIC PkgConfig::CMOCKA)
add_dependencies(graze_run_command graze_cli)

add_subdirectory(cli)
add_subdirectory(formats)
add_subdirectory(gcode)

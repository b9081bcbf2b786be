add_library(graze_run_command STATIC run_command.c)
target_include_directories(graze_run_command PUBLIC ..)
target_compile_definitions(graze_run_command
  PUBLIC _XOPEN_SOURCE=700
  PRIVATE GRAZE_COMMAND_FOLDER="${PROJECT_BINARY_DIR}"
          GRAZE_EXAMPLES_FOLDER="${PROJECT_SOURCE_DIR}/tools/examples")
target_link_libraries(graze_run_command PUBLIC PkgConfig::CMOCKA)
add_dependencies(graze_run_command graze_cli)

# Each page NAME.md of the folder is commands with what they print, and becomes the test PREFIX_NAME.
function(graze_add_command_tests prefix)
  foreach(name IN LISTS ARGN)
    add_test(NAME ${prefix}_${name} COMMAND ${check_pages} --exact ${CMAKE_CURRENT_SOURCE_DIR}/${name}.md)
  endforeach()
endfunction()

add_subdirectory(cli)
add_subdirectory(gcode)

# All but main, so that tests can call the parts.
add_library(graze_cli_parts STATIC
  answer_lists.c answer_rows.c check.c check_scene.c command.c compare.c draw_query.c draw_scene.c
  files.c help.c job.c layout.c pen.c picture.c printer.c request.c run.c solver.c source.c table.c
  path/arguments.c path/draw.c path/fillet.c path/findings.c path/path.c path/read.c path/reshape.c)
target_link_libraries(graze_cli_parts PUBLIC graze_canvas)

add_executable(graze_cli main.c)
target_link_libraries(graze_cli PRIVATE graze_cli_parts graze_gcode)
set_target_properties(graze_cli PROPERTIES OUTPUT_NAME graze RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

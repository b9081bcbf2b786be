add_library(graze_canvas STATIC edge.c svg.c)
target_link_libraries(graze_canvas PUBLIC graze_tools_common)

add_library(graze_formats STATIC csv/csv.c csv/header.c csv/number.c csv/record.c svg/svg.c)
target_link_libraries(graze_formats PUBLIC graze_tools_common)

add_library(graze_formats STATIC
  csv/columns.c csv/csv.c csv/header.c csv/map.c csv/name.c csv/number.c csv/record.c csv/row_names.c
  csv/skipped.c csv/unit.c svg/edge.c svg/svg.c)
target_link_libraries(graze_formats PUBLIC graze_tools_common)

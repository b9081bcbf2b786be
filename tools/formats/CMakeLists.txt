add_library(graze_formats STATIC
  csv/columns.c csv/csv.c csv/header.c csv/map.c csv/name.c csv/number.c csv/record.c csv/row_names.c
  csv/skipped.c csv/unit.c csv/write.c
  dxf/document.c dxf/read.c dxf/shapes.c dxf/space.c dxf/spline.c dxf/tags.c dxf/trace.c dxf/write.c
  outline/bezier.c outline/chain.c outline/doubles.c outline/edge.c outline/finder.c
  outline/forks.c outline/grid.c outline/junctions.c outline/links.c outline/names.c
  outline/nodes.c outline/outlines.c
  paths/csv.c paths/load.c paths/svg.c
  svg/edge.c svg/svg.c)
target_link_libraries(graze_formats PUBLIC graze::graze graze_tools_common)
# The same digits on every processor.
target_compile_options(graze_formats PRIVATE -ffp-contract=off)

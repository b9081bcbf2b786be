add_library(graze_gcode STATIC
  # Reading
  arc_words.c block.c codes.c machine.c program.c rules.c
  # Geometry, in batches
  corner.c curve.c discs.c largest_fit.c probe.c trace.c
  # Writing
  line_edit.c plot.c rewriter.c
  # Commands
  check.c compensate.c fillet.c gcode.c gouge.c task.c keep_out.c loops.c offset.c offset_joints.c
  offset_limits.c repair.c invocation.c)
target_link_libraries(graze_gcode PUBLIC graze::graze graze_tools_common)
# The same digits on every processor.
target_compile_options(graze_gcode PRIVATE -ffp-contract=off -fno-math-errno)

add_library(graze_gcode STATIC
  commands/check.c commands/clamps.c commands/compensate.c commands/fillet.c commands/gcode.c commands/invocation.c
  commands/keep_out.c commands/repair.c commands/task.c
  compensation/gouge.c compensation/loops.c compensation/offset.c compensation/offset_joints.c
  compensation/offset_limits.c
  write/line_edit.c write/plot.c write/rewriter.c write/trace.c write/travel.c
  read/arc_words.c read/block.c read/codes.c read/effects.c read/frames.c read/machine.c read/origins.c
  read/program.c read/routes.c read/rules.c
  geometry/corner.c geometry/curve.c geometry/discs.c geometry/largest_fit.c geometry/probe.c)
target_link_libraries(graze_gcode PUBLIC graze::graze graze_formats)
# The same digits on every processor.
target_compile_options(graze_gcode PRIVATE -ffp-contract=off -fno-math-errno)

add_library(graze_gcode STATIC
  commands/check.c commands/clamps.c commands/compensate.c commands/deliver.c commands/fillet.c commands/findings.c
  commands/gcode.c commands/invocation.c commands/keep_out.c commands/repair.c commands/task.c
  compensation/gouge.c compensation/loops.c compensation/offset.c compensation/offset_joints.c
  compensation/offset_limits.c compensation/passes.c
  write/compare.c write/line_edit.c write/line_roles.c write/move_text.c write/plot.c write/revision.c
  write/rewriter.c write/trace.c write/travel.c
  read/arc_words.c read/block.c read/code_index.c read/codes.c read/controllers.c read/cutter.c read/effects.c
  read/frames.c read/line_checker.c read/machine.c read/origins.c read/printer.c read/program.c read/refusal.c
  read/routes.c read/rules.c
  geometry/crossing.c geometry/curve.c geometry/edges.c geometry/gaps.c geometry/rounding.c)
target_link_libraries(graze_gcode PUBLIC graze_canvas)

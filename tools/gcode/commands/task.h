/* One run of a command. Each returns its exit status, and leaves the cause of EXIT_REFUSED in `why`. */
#ifndef GRAZE_GCODE_COMMANDS_TASK_H
#define GRAZE_GCODE_COMMANDS_TASK_H

#include "csv/map.h"
#include "gcode/read/rules.h"
#include "gcode/write/plot.h"

/* Lengths are in millimetres. */
typedef struct task {
    program source;
    unsigned controllers;
    double limit, radius, min_angle, tool_diameter;
    const char *keep_out_path;
    const csv_map *keep_out_map;

    FILE *result;
    FILE *messages; /* For warnings and summaries. */
    plot drawing;
    problem why;
} task;

int gcode_check(task *work);
int gcode_repair(task *work);
int gcode_fillet(task *work);
int gcode_compensate(task *work);
int gcode_draw(task *work);

/* Reports the findings so far, for a program that could not be read to its end. */
void gcode_check_beginning(task *work);

/* Prints a message about one line, as "FILE:LINE: ...". */
PRINTF_LIKE(3) void task_tell(const task *work, const step *where, const char *format, ...);

/* Prints a message about the whole program. */
PRINTF_LIKE(2) void task_summarise(const task *work, const char *format, ...);

/* Hands the strokes over to the drawing. */
void task_draw_strokes(task *work, stroke_list *strokes);

/* Reports the arcs that neither controller would run, and says whether there are any. */
bool task_has_broken_arcs(task *work, bool only_compensated);

#endif

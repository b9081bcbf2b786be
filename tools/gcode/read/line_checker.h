/* Checks each line against a controller's table. After a refusal, checking goes on as if the line had run. */
#ifndef GRAZE_GCODE_READ_LINE_CHECKER_H
#define GRAZE_GCODE_READ_LINE_CHECKER_H

#include "gcode/read/controllers.h"
#include "gcode/read/refusal.h"
#include "gcode/read/state.h"
#include "text/text_reader.h"

typedef struct line_checker line_checker;

/* Release with free. */
line_checker *line_checker_create(const controller_table *table, refusal_list *refusals);

/* Takes a line that the interpreter has just run. */
void line_checker_check(line_checker *checker, const line_run *now, const text_line *text, bool is_first);

#endif

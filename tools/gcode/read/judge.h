/* Holds each line against a controller's table. A line that is refused is then taken to have run. */
#ifndef GRAZE_GCODE_READ_JUDGE_H
#define GRAZE_GCODE_READ_JUDGE_H

#include "gcode/read/controllers.h"
#include "gcode/read/refusal.h"
#include "gcode/read/state.h"
#include "text/text_reader.h"

typedef struct judge judge;

/* Release with free. */
judge *judge_create(const controller_table *table, refusal_list *refusals);

/* Takes a line that the interpreter has just run. */
void judge_line(judge *court, const line_run *now, const text_line *text, bool is_first);

#endif

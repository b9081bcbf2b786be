/* The codes that move an origin or store a position. */
#ifndef GRAZE_GCODE_READ_ORIGINS_H
#define GRAZE_GCODE_READ_ORIGINS_H

#include "gcode/read/state.h"

void origins_select(line_run *now, int work_offset);
void origins_set(line_run *now, int code); /* G10, G52, G92 and on */
void origins_store(line_run *now, unsigned home);
void origins_change_tool_length(line_run *now, int code);

/* What M2 and M30 do. Some controllers undo G92 there, and some do not. */
void origins_reset(line_run *now);

/* For axes that have come to their position by some other way than an absolute word. */
void origins_derive(line_run *now, unsigned axes);
void origins_lose_tool(line_run *now, unsigned axes);

#endif

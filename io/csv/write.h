/* Writes users' text as a cell that stays text, in a spreadsheet too. */
#ifndef GRAZE_CSV_WRITE_H
#define GRAZE_CSV_WRITE_H

#include "csv/schema.h"

/* Enough for the cell and a separator. */
size_t graze_csv_room_for_text(size_t length);

/* Returns the end of what it wrote. */
char *graze_csv_write_text(char *out, csv_cell cell);

#endif

/* Paths as CSV: a row for each point, with the columns path, x, y and bulge. */
#ifndef GRAZE_CSV_PATHS_H
#define GRAZE_CSV_PATHS_H

#include "csv/csv.h"
#include "drawing/drawing.h"

/* Gives a schema these columns. */
csv_schema graze_csv_paths_schema(csv_schema schema);

/* The schema's columns are not used. *used_mappings is as from graze_csv_used_mappings. */
bool graze_csv_read_paths(text_reader *text, const graze_read_settings *settings, csv_schema schema,
                          graze_drawing *drawing, uint64_t *used_mappings, problem *why);

bool graze_csv_write_paths(FILE *file, const graze_drawing_contents *contents, problem *why);

#endif

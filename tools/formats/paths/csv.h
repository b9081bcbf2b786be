/* Paths as CSV: a row for each point, with the columns path, x, y and bulge. */
#ifndef GRAZE_FORMATS_PATHS_CSV_H
#define GRAZE_FORMATS_PATHS_CSV_H

#include "formats/csv/csv.h"
#include "formats/outline/outlines.h"

/* Gives a schema these columns. */
csv_schema paths_csv_schema(csv_schema schema);

/* The schema's columns are not used. *used_mappings is as from csv_used_mappings. */
bool paths_csv_read(text_reader *text, csv_schema schema, path_file *file, uint64_t *used_mappings,
                    problem *why);

/* With no names the paths are numbered from 0. */
void paths_csv_write(FILE *file, const outlines *paths, const name_set *names);

#endif

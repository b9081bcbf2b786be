/* Names of columns are the same whatever their letter case, spaces and underscores. */
#ifndef GRAZE_CSV_NAME_H
#define GRAZE_CSV_NAME_H

#include "csv/schema.h"

bool graze_csv_same_name(const char *name, const char *other);
bool graze_csv_cell_is(csv_cell cell, const char *name);
bool graze_csv_cell_starts_with(csv_cell cell, const char *name);

#endif

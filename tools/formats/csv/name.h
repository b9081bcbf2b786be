/* Names of columns are the same whatever their letter case, spaces and underscores. */
#ifndef GRAZE_FORMATS_CSV_NAME_H
#define GRAZE_FORMATS_CSV_NAME_H

#include "formats/csv/schema.h"

bool csv_same_name(const char *name, const char *other);
bool csv_cell_is(csv_cell cell, const char *name);
bool csv_cell_starts_with(csv_cell cell, const char *name);

#endif

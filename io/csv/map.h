/* Mappings of the form COLUMN=NAME, which tell what a file's header calls a column. */
#ifndef GRAZE_CSV_MAP_H
#define GRAZE_CSV_MAP_H

#include "csv/schema.h"

enum { CSV_MOST_MAPPINGS = 64 };

typedef struct csv_mapping {
    excerpt column;
    const char *heading;
} csv_mapping;

/* Starts zeroed, but for the prefix. A file that lacks a heading is read by the column's own name, so one map
 * serves several files. */
typedef struct csv_map {
    const char *prefix; /* What messages put before the word "map", such as "--". */
    csv_mapping items[CSV_MOST_MAPPINGS];
    size_t count;
} csv_map;

/* Takes "COLUMN=NAME", which must outlive the map. */
bool graze_csv_map_add(csv_map *map, const char *text, problem *why);

/* Fails on a mapping that no file had a use for. `used` has a bit for each. */
bool graze_csv_map_check_used(const csv_map *map, uint64_t used, const char *file, const char *other_file,
                              problem *why);

#endif

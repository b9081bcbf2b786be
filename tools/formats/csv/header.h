/* Part of the CSV reader: finds the header, the separator and the place of each column. */
#ifndef GRAZE_FORMATS_CSV_HEADER_H
#define GRAZE_FORMATS_CSV_HEADER_H

#include "formats/csv/record.h"

#include <stdint.h>

#define CSV_ABSENT SIZE_MAX

typedef struct csv_header {
    char separator;
    size_t line;
    size_t width;          /* Its cells, unnamed ones included. */
    size_t named_width;    /* Up to the last that has a name. */
    size_t *positions;     /* For each column of the schema, its cell or CSV_ABSENT. */
    excerpt *misspellings; /* For each absent column, a name in the header that is like it, or "". */
} csv_header;

/* `record` is room to work in. Call csv_header_free whether or not this succeeds. */
bool csv_header_find(csv_header *header, const csv_schema *schema, text_reader *text, csv_record *record,
                     problem *why);
void csv_header_free(csv_header *header);

/* Whether a row is the header again, as in files that were joined end to end. */
bool csv_header_repeats(const csv_header *header, const csv_schema *schema, const csv_record *record);

/* Whether two column names are the same but for letter case and spacing. */
bool csv_same_name(const char *name, const char *other);

/* The same for a cell. */
bool csv_cell_is(csv_cell cell, const char *name);

#endif

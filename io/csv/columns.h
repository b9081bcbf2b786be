/* Which cell of a line names which column. */
#ifndef GRAZE_CSV_COLUMNS_H
#define GRAZE_CSV_COLUMNS_H

#include "csv/record.h"

/* The ways in which a cell can name a column, best first. */
typedef enum csv_match {
    CSV_MAPPED,
    CSV_MAPPED_WITH_UNIT,
    CSV_EXACT,
    CSV_WITH_UNIT,
    CSV_ALIAS,
    CSV_NO_MATCH
} csv_match;

typedef struct csv_place {
    /* The matching cell, and a later one that matches equally well. Either may be CSV_ABSENT. */
    size_t position, duplicate;
    csv_match match;
} csv_place;

/* Fills in a place for each column. */
void graze_csv_place_columns(const csv_schema *schema, const csv_record *record, csv_place *places);

/* Fails if two cells match one column, or one cell matches two columns of numbers. */
bool graze_csv_check_places(const csv_schema *schema, const csv_place *places, const char *file, size_t line,
                            problem *why);

/* The mappings that gave columns their places, as a set of bits. */
uint64_t graze_csv_mappings_in(const csv_schema *schema, const csv_record *record, const csv_place *places);

/* Whether a cell names column k in any way. */
bool graze_csv_names_column(const csv_schema *schema, size_t k, const csv_record *record, size_t position);

/* The unit with which a cell names a column, or an empty text. */
csv_cell graze_csv_unit_at(const csv_column *column, const csv_record *record, size_t position);

#endif

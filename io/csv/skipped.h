/* The lines below the header that are not rows. */
#ifndef GRAZE_CSV_SKIPPED_H
#define GRAZE_CSV_SKIPPED_H

#include "csv/header.h"

typedef enum csv_line_kind {
    CSV_ROW,
    CSV_HASHED_ROW, /* Its first cell, such as #old, may have been meant to make it a comment. */
    CSV_BLANK,
    CSV_COMMENT,
    CSV_HEADER_AGAIN, /* As in files that were joined end to end. */
    CSV_UNITS
} csv_line_kind;

/* Only the first line that is not skipped can hold units. */
csv_line_kind graze_csv_kind_of_line(const csv_header *header, const csv_schema *schema, csv_record *record,
                                     bool is_first);

/* Checks the units in a line of the last two kinds against those seen so far. */
bool graze_csv_take_units(csv_header *header, const csv_schema *schema, const csv_record *record,
                          csv_line_kind kind, const char *file, problem *why);

#endif

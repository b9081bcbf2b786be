/* Streams named columns out of CSV as people save it. docs/command-line.md lists what it takes. */
#ifndef GRAZE_CSV_CSV_H
#define GRAZE_CSV_CSV_H

#include "csv/map.h"
#include "csv/unit.h"

typedef struct csv_reader csv_reader;

/* Reads as far as the header. NULL on failure. `text` must outlive the reader. */
csv_reader *graze_csv_open(text_reader *text, csv_schema schema, problem *why);

/* Takes NULL too, and leaves the text reader open. */
void graze_csv_close(csv_reader *reader);

/* Whether the file has this column of the schema. */
bool graze_csv_has(const csv_reader *reader, size_t column);

/* Gives a notice for each optional column that the header seems to misspell. */
void graze_csv_notice_misspellings(const csv_reader *reader, notifier to);

/* The entries of the schema's map that the header has, as a set of bits. */
uint64_t graze_csv_used_mappings(const csv_reader *reader);

/* At the end, gives notices for the lines that were skipped, and for those that could be read otherwise. */
void graze_csv_notice_lines(const csv_reader *reader, notifier to);

/* Reads a row: values[k] for each column k of numbers that the file has, NaN for an empty cell or NA.
 * A doubt about the decimal mark can make it fail at the very end, so read until READ_END. */
read_result graze_csv_next(csv_reader *reader, double *values, problem *why);

/* The last row's text in a column that the file has. Valid until the next row is read. */
csv_cell graze_csv_text(const csv_reader *reader, size_t column);

/* The line on which the last row starts. */
size_t graze_csv_line(const csv_reader *reader);

/* Reads a text that is all one number in the plain form of number.h, rounding as for a column. */
bool graze_csv_read_plain(const char *text, size_t length, csv_type type, double *value);

#endif

/* Numbers as spreadsheets write them, with decimal commas and thousands. */
#ifndef GRAZE_CSV_NUMBER_H
#define GRAZE_CSV_NUMBER_H

#include "csv/schema.h"

/* What a number tells of its file's decimal mark. */
typedef struct csv_mark {
    char sign;        /* '.' or ',', or 0 if it tells nothing. */
    bool is_doubtful; /* As in 1,250, where the sign may be a thousands separator instead. */
} csv_mark;

/* Rewrites a cell in place in the plain form that number.h reads, if it is a number at all. A
 * doubtful sign is taken for the decimal mark, unless `given_mark` is the other one. */
csv_mark graze_csv_make_plain(csv_cell *cell, char given_mark, char separator);

/* As graze_number_read_f64, but it takes 0xFF too. */
const char *graze_csv_read_whole(const char *text, const char *end, double *value);

/* Whether a cell is a word for a missing value, such as NA. */
bool graze_csv_is_missing(csv_cell cell);

/* Whether a cell could be in a column of numbers: it starts as one does, or has no value. */
bool graze_csv_may_be_number(csv_cell cell);

/* The mark that follows the first digits. */
csv_mark graze_csv_first_mark(csv_cell cell);

#endif

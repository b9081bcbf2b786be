/* Rows of input and of answers, held as the columns that the library takes. */
#ifndef GRAZE_CLI_TABLE_H
#define GRAZE_CLI_TABLE_H

#include "formats/csv/csv.h"

#include <graze/graze.h>

#include <math.h>

enum { MOST_COLUMNS = GRAZE_MAX_INPUTS };
_Static_assert(MOST_COLUMNS >= GRAZE_MAX_OUTPUTS, "a table holds inputs or outputs");

/* Columns of float or of double. Those that are not in `used`, a set of bits, stay NULL. */
typedef struct reals {
    bool is_f32;
    unsigned used;
    void *columns[MOST_COLUMNS];
} reals;

static inline unsigned first_columns(size_t count) { return (1U << count) - 1; }

static inline double real_at(const reals *values, size_t column, size_t row) {
    const void *data = values->columns[column];
    return values->is_f32 ? ((const float *)data)[row] : ((const double *)data)[row];
}

static inline void real_set(const reals *values, size_t column, size_t row, double value) {
    if (values->is_f32)
        ((float *)values->columns[column])[row] = (float)value;
    else
        ((double *)values->columns[column])[row] = value;
}

/* One row, widened. A column that is not used gives 0. */
typedef struct real_row {
    double at[MOST_COLUMNS];
} real_row;

real_row real_row_at(const reals *values, size_t row);

typedef struct table {
    reals values;
    size_t count, capacity;
    const char *file;
    size_t first_row; /* The number of row 0 within the file. */
    size_t *lines;
    uint32_t *ignore;  /* For a cast's rays. */
    size_t kept_count; /* Kept cells in each row. */
    size_t *kept_stops;
    bytes kept_text;
} table;

void table_reserve(table *rows, size_t count);
void table_free(table *rows);
csv_cell table_kept(const table *rows, size_t row, size_t kept);

typedef struct answers {
    reals values;
    size_t count, capacity;
    uint8_t *status;
    uint32_t *row;    /* The row of the table that each answers. */
    uint32_t *circle; /* The circle of the scene. */
    int8_t *sign1, *sign2;
} answers;

void answers_reserve(answers *found, size_t count);
void answers_free(answers *found);

#endif

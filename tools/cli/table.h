/* Rows of input and of answers, held as the columns that the library takes. */
#ifndef GRAZE_CLI_TABLE_H
#define GRAZE_CLI_TABLE_H

#include "csv/csv.h"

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

/* The columns that hold 32-bit whole numbers, and not reals. All ones stands for a missing one. */
typedef enum whole_column { WHOLE_IGNORE, WHOLE_LAYERS, WHOLE_MASK, WHOLE_COUNT } whole_column;

typedef struct table {
    reals values;
    size_t count, capacity;
    const char *file;
    size_t first_row; /* The number of row 0 within the file. */
    size_t *lines;
    unsigned used_wholes; /* A set of bits. The other columns stay NULL. */
    uint32_t *wholes[WHOLE_COUNT];
    size_t kept_count; /* Kept cells in each row. */
    size_t *kept_stops;
    bytes kept_text;
} table;

void table_reserve(table *rows, size_t count);
void table_free(table *rows);
csv_cell table_kept(const table *rows, size_t row, size_t kept);

/* What a scene holds. Edges are numbered after the circles. Either table may be empty. */
typedef struct members {
    const table *circles, *edges;
} members;

typedef struct member {
    const table *rows;
    size_t row;
} member;

static inline size_t member_count(members scene) { return scene.circles->count + scene.edges->count; }

static inline member member_at(members scene, size_t index) {
    return index < scene.circles->count ? (member){scene.circles, index}
                                        : (member){scene.edges, index - scene.circles->count};
}

typedef struct answers {
    reals values;
    size_t count, capacity;
    uint8_t *status;
    uint32_t *row;   /* The row of the table that each answers. */
    uint32_t *index; /* Of the member of the scene, or GRAZE_NO_INDEX. */
    int8_t *sign1, *sign2;
} answers;

void answers_reserve(answers *found, size_t count);
void answers_free(answers *found);

/* Adds an answer about a member to others with the same columns, as the answer to `row`. */
void answers_append(answers *found, size_t row, const answers *from, size_t at);

/* Adds an answer that has no member and no values. */
void answers_append_none(answers *found, size_t row);

/* Where the answers to a row stop, given where they start. */
size_t answers_stop(const answers *found, size_t row, size_t first);

#endif

#include "cli/solver.h"

#include "cli/command.h"

static void answer_each_row(const table *rows, answers *found) {
    answers_reserve(found, rows->count);
    found->count = rows->count;
    for (size_t row = 0; row < rows->count; row++)
        found->row[row] = (uint32_t)row;
}

/* Each gives a column from the slice's first row on, or NULL if the table lacks it. */
static const void *reals_of(slice part, size_t column) {
    const reals *values = &part.rows->values;
    const char *data = values->columns[column];
    return data ? data + part.first * (values->is_f32 ? sizeof(float) : sizeof(double)) : NULL;
}

static const uint32_t *wholes_of(slice part, whole_column column) {
    return part.rows->wholes[column] ? part.rows->wholes[column] + part.first : NULL;
}

static slice all_of(const table *rows) { return (slice){rows, 0, rows->count}; }

static graze_filters filters_of(const table *rows) {
    return (graze_filters){rows->wholes[WHOLE_LAYERS], rows->wholes[WHOLE_MASK], rows->count};
}

#define REAL float
#define TYPED(name) name##_f32
#include "cli/solver_template.h"

#define REAL double
#define TYPED(name) name##_f64
#include "cli/solver_template.h"

const solver *solver_for(bool is_f32) { return is_f32 ? &solver_f32 : &solver_f64; }

#include "cli/solver.h"

#include "cli/command.h"

static void answer_each_row(const table *rows, answers *found) {
    answers_reserve(found, rows->count);
    found->count = rows->count;
    for (size_t row = 0; row < rows->count; row++)
        found->row[row] = (uint32_t)row;
}

#define REAL float
#define TYPED(name) name##_f32
#include "cli/solver_template.h"

#define REAL double
#define TYPED(name) name##_f64
#include "cli/solver_template.h"

const solver *solver_for(bool is_f32) { return is_f32 ? &solver_f32 : &solver_f64; }

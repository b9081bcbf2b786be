#include "batch/invalid_rows.h"

static double input_at(const row_block *rows, size_t input, size_t row) {
    size_t at = is_broadcast(rows, input) ? 0 : row;
    return rows->is_f32 ? ((const float *)rows->inputs[input])[at]
                        : ((const double *)rows->inputs[input])[at];
}

/* `before` is the value of the column before this one. */
static bool is_valid_input(graze_kind kind, double value, double before) {
    switch (kind) {
    case GRAZE_KIND_TMAX: return value >= 0;
    case GRAZE_KIND_LENGTH: return value >= 0 && isfinite(value);
    case GRAZE_KIND_DIRECTION_Y:
    case GRAZE_KIND_LINE_B: return isfinite(value) && (value != 0 || before != 0);
    default: return isfinite(value);
    }
}

static bool is_valid_row(const graze_query *query, const row_block *rows, size_t row) {
    double before = 0;
    for (size_t k = 0; k < query->input_count; k++) {
        double value = input_at(rows, k, row);
        if (!is_valid_input(query->inputs[k].kind, value, before))
            return false;
        before = value;
    }
    return true;
}

static void answer_invalid_row(const graze_query *query, const row_block *rows, size_t row) {
    if (rows->status)
        rows->status[row] = GRAZE_INVALID;
    for (size_t k = 0; k < query->output_count; k++) {
        if (rows->outputs[k] && rows->is_f32)
            ((float *)rows->outputs[k])[row] = NAN;
        else if (rows->outputs[k])
            ((double *)rows->outputs[k])[row] = NAN;
    }
}

size_t graze_answer_invalid_rows(const graze_query *query, const row_block *rows, size_t first,
                                 uint16_t *offsets, size_t count) {
    size_t kept = 0;
    for (size_t k = 0; k < count; k++) {
        if (is_valid_row(query, rows, first + offsets[k]))
            offsets[kept++] = offsets[k];
        else
            answer_invalid_row(query, rows, first + offsets[k]);
    }
    return kept;
}

/* The later stages. Doubtful rows are gathered into f64 columns and passed on until one is sure:
 * f64 lanes (for f32 rows), then double-double lanes, then the reference. */
#include "batch/refine.h"

#include <float.h>
#include <math.h>

enum { SHEET_ROWS = 64 };

/* A few rows, side by side again. */
typedef struct sheet {
    _Alignas(64) double inputs[GRAZE_MAX_INPUTS][SHEET_ROWS];
    double outputs[GRAZE_MAX_OUTPUTS][SHEET_ROWS];
    uint8_t status[SHEET_ROWS];
    const batch *call;
    size_t first;
    uint16_t *offsets; /* From `first`, of each row. */
    size_t count;
} sheet;

static void gather(sheet *rows, size_t padded_count) {
    static const uint16_t first_only[1] = {0};
    const batch *call = rows->call;
    for (size_t k = 0; k < query_table[call->query].input_count; k++) {
        double *to = rows->inputs[k];
        bool broadcast = call->broadcast[k];
        const uint16_t *offsets = broadcast ? first_only : rows->offsets;
        size_t first = broadcast ? 0 : rows->first, filled = broadcast ? 1 : rows->count;
        if (is_f32(call))
            for (size_t row = 0; row < filled; row++)
                to[row] = ((const float *)call->inputs[k])[first + offsets[row]];
        else
            for (size_t row = 0; row < filled; row++)
                to[row] = ((const double *)call->inputs[k])[first + offsets[row]];
        for (size_t row = filled; row < padded_count; row++)
            to[row] = to[0];
    }
}

/* The rows, as bits, in which some value of a solution has this size or more. */
static uint64_t rows_reaching(const sheet *rows, double limit) {
    double largest[SHEET_ROWS] = {0};
    for (size_t k = 0; k < slot_columns(&query_table[rows->call->query]); k++)
        for (size_t row = 0; row < rows->count; row++)
            largest[row] =
                fabs(rows->outputs[k][row]) > largest[row] ? fabs(rows->outputs[k][row]) : largest[row];
    uint64_t found = 0;
    for (size_t row = 0; row < rows->count; row++)
        found |= (uint64_t)(largest[row] >= limit) << row;
    return found;
}

static void mark_overflows(sheet *rows) {
    const double rounds_to_infinity = is_f32(rows->call) ? 0x1.ffffffp127 : INFINITY;
    for (uint64_t left = rows_reaching(rows, rounds_to_infinity); left; left &= left - 1) {
        int row = __builtin_ctzll(left);
        rows->status[row] = GRAZE_OVERFLOW;
        for (size_t k = 0; k < slot_columns(&query_table[rows->call->query]); k++)
            rows->outputs[k][row] = NAN;
    }
}

/* A discriminant keeps its sign, however large or small it is. */
static void fit_to_f32(double *discriminants, size_t count) {
    for (size_t row = 0; row < count; row++) {
        double size = fabs(discriminants[row]);
        if (size > FLT_MAX || (size > 0 && size < FLT_TRUE_MIN))
            discriminants[row] = copysign(size > 1 ? FLT_MAX : FLT_TRUE_MIN, discriminants[row]);
    }
}

/* Doubtful rows are written too, and overwritten by the next stage. */
static void scatter(sheet *rows) {
    const batch *call = rows->call;
    const graze_query *query = &query_table[call->query];
    const uint16_t *offsets = rows->offsets;
    size_t count = rows->count;
    if (call->status) {
        uint8_t *to = call->status + rows->first;
        for (size_t row = 0; row < count; row++)
            to[offsets[row]] = rows->status[row];
    }
    for (size_t k = 0; k < query->output_count; k++) {
        if (!call->outputs[k])
            continue;
        if (is_f32(call) && query->outputs[k].kind == GRAZE_KIND_DISCRIMINANT)
            fit_to_f32(rows->outputs[k], count);
        if (is_f32(call))
            for (size_t row = 0; row < count; row++)
                ((float *)call->outputs[k])[rows->first + offsets[row]] = (float)rows->outputs[k][row];
        else
            for (size_t row = 0; row < count; row++)
                ((double *)call->outputs[k])[rows->first + offsets[row]] = rows->outputs[k][row];
    }
}

/* Runs one stage, and leaves on the sheet the rows that it could not settle. */
static void settle(sheet *rows, const stage *by) {
    if (rows->count == 0 || !by)
        return;
    const batch *call = rows->call;
    const graze_query *query = &query_table[call->query];
    /* Overflow is judged on every output. A vector stage's own limits rule it out only in f64. */
    bool is_reference = by == &graze_reference_exact_f64, may_overflow = is_reference || is_f32(call);

    row_block packed = empty_block(call);
    packed.status = rows->status;
    packed.count = (rows->count + by->lanes - 1) & ~(by->lanes - 1);

    for (size_t k = 0; k < query->input_count; k++)
        packed.inputs[k] = rows->inputs[k];
    for (size_t k = 0; k < query->output_count; k++)
        packed.outputs[k] =
            call->outputs[k] || (may_overflow && k < slot_columns(query)) ? rows->outputs[k] : NULL;

    uint16_t doubtful[SHEET_ROWS];
    gather(rows, packed.count);
    size_t doubts = by->kernels[call->query](&packed, doubtful);
    uint64_t unsettled = 0;
    for (size_t k = 0; k < doubts && doubtful[k] < rows->count; k++)
        unsettled |= UINT64_C(1) << doubtful[k];
    if (is_reference)
        mark_overflows(rows);
    else if (may_overflow)
        unsettled |= rows_reaching(rows, 0x1p100);
    scatter(rows);

    for (rows->count = 0; unsettled; unsettled &= unsettled - 1)
        rows->offsets[rows->count++] = rows->offsets[__builtin_ctzll(unsettled)];
}

void graze_batch_refine(const batch *call, size_t first, uint16_t *offsets, size_t count,
                        graze_report *report) {
    sheet rows;
    rows.call = call;
    rows.first = first;
    report->refined_rows += count;
    for (size_t done = 0; done < count; done += SHEET_ROWS) {
        rows.offsets = offsets + done;
        rows.count = smaller(count - done, SHEET_ROWS);
        if (is_f32(call))
            settle(&rows, call->backend->filtered_f64);
        settle(&rows, call->backend->doubled);
        report->reference_rows += rows.count;
        settle(&rows, &graze_reference_exact_f64);
    }
}

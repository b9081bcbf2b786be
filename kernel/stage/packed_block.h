/* Answers scattered rows by gathering them into a packed block, so that they fill vectors again. That serves
 * the survivors of a cull, and the rows in doubt. f32 rows that go to a kernel in f64 are called narrow. */
#ifndef GRAZE_STAGE_PACKED_BLOCK_H
#define GRAZE_STAGE_PACKED_BLOCK_H

#include <float.h>

#include "formula/algebra.h"
#include "stage/kernel.h"

/* The reference needs the stack for its digits. */
enum { PACKED_BYTES = IS_REFERENCE ? 512 : 4096 };
enum { PACKED_VALUES = PACKED_BYTES / sizeof(scalar), MOST_PACKED_ROWS = IS_REFERENCE ? WORD_ROWS : 256 };
_Static_assert(PACKED_VALUES >= (GRAZE_MAX_INPUTS + GRAZE_MAX_OUTPUTS) * LANES,
               "a packed block holds a vector of rows");

/* A column of the caller's, from the block's first row on, and its copy in the packed block. */
typedef struct column_copy {
    void *given;
    scalar *packed;
    size_t column;
} column_copy;

typedef struct copies {
    column_copy columns[GRAZE_MAX_INPUTS];
    size_t count;
} copies;
_Static_assert(GRAZE_MAX_INPUTS >= GRAZE_MAX_OUTPUTS, "copies are of inputs or outputs");

typedef struct packed_block {
    _Alignas(64) scalar values[PACKED_VALUES];
    uint8_t status[MOST_PACKED_ROWS];
    size_t room; /* In rows. */
    row_block rows;
    copies inputs, outputs;
} packed_block;

INLINE scalar value_at(const void *column, size_t row, bool narrow) {
    return narrow ? (scalar)((const float *)column)[row] : ((const scalar *)column)[row];
}

INLINE void put_value(void *column, size_t row, scalar value, bool narrow) {
    if (narrow)
        ((float *)column)[row] = (float)value;
    else
        ((scalar *)column)[row] = value;
}

INLINE void fill_column(scalar *column, scalar value, size_t count) {
#pragma GCC unroll 2
    for (size_t row = 0; row < count; row += LANES)
        real_store(column + row, real_splat(value));
}

INLINE size_t whole_vectors(size_t count) { return (count + LANES - 1) / LANES * LANES; }

/* Overflow is judged on every output. A vector stage's own limits rule it out only in its own precision. */
INLINE bool may_overflow(bool narrow) { return narrow || IS_REFERENCE; }

INLINE void lay_out(packed_block *on, const graze_query *query, const row_block *call, size_t first,
                    size_t count, bool narrow) {
    const size_t input_count = query->input_count, output_count = query->output_count;
    size_t room =
        smaller(smaller(PACKED_VALUES / (input_count + output_count), MOST_PACKED_ROWS) / LANES * LANES,
                whole_vectors(count));
    scalar *next = on->values;
    size_t skipped = first * value_size(call), copied = 0;
    for (size_t k = 0; k < input_count; k++, next += room) {
        on->rows.inputs[k] = next;
        if (is_broadcast(call, k))
            fill_column(next, value_at(call->inputs[k], 0, narrow), room);
        else
            on->inputs.columns[copied++] = (column_copy){(char *)call->inputs[k] + skipped, next, k};
    }
    on->inputs.count = copied;
    copied = 0;
    for (size_t k = 0; k < output_count; k++, next += room) {
        on->rows.outputs[k] =
            call->outputs[k] || (may_overflow(narrow) && k < slot_columns(query)) ? next : NULL;
        if (call->outputs[k])
            on->outputs.columns[copied++] = (column_copy){(char *)call->outputs[k] + skipped, next, k};
    }
    on->outputs.count = copied;
    on->room = room;
    on->rows.status = on->status;
    copy_options(&on->rows, call);
}

INLINE void gather(const copies *inputs, const uint16_t *offsets, size_t count, bool narrow) {
    for (size_t row = 0; row < count; row += LANES) {
        size_t from[LANES];
#pragma GCC unroll 16
        for (int lane = 0; lane < LANES; lane++)
            from[lane] = offsets[row + lane];
        for (const column_copy *each = inputs->columns; each < inputs->columns + inputs->count; each++) {
            scalar values[LANES];
#pragma GCC unroll 16
            for (int lane = 0; lane < LANES; lane++)
                values[lane] = value_at(each->given, from[lane], narrow);
            real_store(each->packed + row, real_of(values));
        }
    }
}

/* The last offset is repeated up to a whole vector, and so are its answers. */
INLINE void scatter(const packed_block *on, uint8_t *status, const uint16_t *offsets, size_t count,
                    bool narrow) {
    enum { STEP = LANES < 4 ? LANES : 4 };
    const column_copy *columns = on->outputs.columns, *end = columns + on->outputs.count;
    for (size_t row = 0; row < count; row += STEP) {
        size_t to[STEP];
#pragma GCC unroll 4
        for (int k = 0; k < STEP; k++)
            to[k] = offsets[row + k];
#pragma GCC unroll 4
        for (int k = 0; k < STEP; k++)
            if (status)
                status[to[k]] = on->status[row + k];
        for (const column_copy *each = columns; each < end; each++) {
            column_copy copy = *each;
#pragma GCC unroll 4
            for (int k = 0; k < STEP; k++)
                put_value(copy.given, to[k], copy.packed[row + k], narrow);
        }
    }
}

/* Rows that lie side by side already, as in a batch full of ties, need no copies unless they are narrow. */
INLINE void aim_columns(packed_block *on, bool in_place, size_t first) {
    for (const column_copy *each = on->inputs.columns; each < on->inputs.columns + on->inputs.count; each++)
        on->rows.inputs[each->column] = in_place ? (scalar *)each->given + first : each->packed;
    for (const column_copy *each = on->outputs.columns; each < on->outputs.columns + on->outputs.count;
         each++)
        on->rows.outputs[each->column] = in_place ? (scalar *)each->given + first : each->packed;
}

/* A vector stage leaves whatever comes near an overflow to the reference, which marks it. */
INLINE bool judge_overflows(packed_block *on, const graze_query *query, uint64_t *doubts, bool narrow) {
    const scalar limit = (scalar)(!IS_REFERENCE ? 0x1p100 : narrow ? 0x1.ffffffp127 : INFINITY);
    bool has_doubts = false;
    for (size_t row = 0; row < on->rows.count; row += LANES) {
        mask reaches = mask_none();
        for (size_t k = 0; k < slot_columns(query); k++) {
            const scalar *at = (const scalar *)on->rows.outputs[k] + row;
#if IS_REFERENCE
            reaches |= fabs(*at) >= limit;
#else
            reaches = either(reaches, less_equal(real_splat(limit), real_abs(real_load(at))));
#endif
        }
        if (!any(reaches))
            continue;
        if (IS_REFERENCE) {
            on->status[row] = GRAZE_OVERFLOW;
            for (size_t k = 0; k < slot_columns(query); k++)
                ((scalar *)on->rows.outputs[k])[row] = NAN;
        } else {
            doubts[row / WORD_ROWS] |= (uint64_t)mask_bits(reaches) << row % WORD_ROWS;
            has_doubts = true;
        }
    }
    return has_doubts;
}

/* A discriminant keeps its sign, however large or small it is. */
INLINE void fit_to_f32(scalar *discriminants, size_t count) {
    for (size_t row = 0; row < count; row++) {
        double size = fabs((double)discriminants[row]);
        if (size > FLT_MAX || (size > 0 && size < FLT_TRUE_MIN))
            discriminants[row] = (scalar)copysign(size > 1 ? FLT_MAX : FLT_TRUE_MIN, discriminants[row]);
    }
}

/* Rows in doubt may get any values, which a later stage replaces. Returns where their list ends. */
INLINE uint16_t *answer_packed_block(kernel *formula, const graze_query *query, packed_block *on,
                                     uint8_t *status, const uint16_t *offsets, size_t count,
                                     uint16_t *unsettled, bool narrow) {
    bool is_run = !IS_REFERENCE && !narrow && count % LANES == 0 &&
                  (size_t)(offsets[count - 1] - offsets[0]) == count - 1;
    on->rows.count = whole_vectors(count);
    if (!IS_REFERENCE && !narrow)
        aim_columns(on, is_run, offsets[0]);
    if (!is_run)
        gather(&on->inputs, offsets, count, narrow);

    uint64_t doubts[MOST_PACKED_ROWS / WORD_ROWS] = {0};
    bool has_doubts = formula(&on->rows, doubts) != NO_DOUBTS;
    if (may_overflow(narrow))
        has_doubts |= judge_overflows(on, query, doubts, narrow);
    if (narrow && query->output_count > slot_columns(query) && on->rows.outputs[slot_columns(query)])
        fit_to_f32(on->rows.outputs[slot_columns(query)], on->rows.count);
    if (is_run && status)
        memcpy(status + offsets[0], on->status, count);
    if (!is_run)
        scatter(on, status, offsets, count, narrow);

    for (size_t row = 0; has_doubts && row < count; row += WORD_ROWS)
        for (uint64_t left = doubts[row / WORD_ROWS] & first_bits(count - row); left; left &= left - 1)
            *unsettled++ = offsets[row + (size_t)__builtin_ctzll(left)];
    return unsettled;
}

INLINE size_t answer_in_width(kernel *formula, const graze_query *query, const row_block *call, size_t first,
                              uint16_t *offsets, size_t count, bool narrow) {
    packed_block on;
    lay_out(&on, query, call, first, count, narrow);
    const uint16_t last = offsets[count - 1];
    for (int lane = 0; lane < LANES; lane++)
        offsets[count + lane] = last;
    uint8_t *status = call->status ? call->status + first : NULL;
    uint16_t *unsettled = offsets;
    for (size_t done = 0; done < count; done += on.room)
        unsettled = answer_packed_block(formula, query, &on, status, offsets + done,
                                        smaller(count - done, on.room), unsettled, narrow);
    return (size_t)(unsettled - offsets);
}

static size_t answer_in_packed_blocks(kernel *formula, const graze_query *query, const row_block *call,
                                      size_t first, uint16_t *offsets, size_t count) {
    if (sizeof(scalar) == sizeof(double) && call->is_f32)
        return answer_in_width(formula, query, call, first, offsets, count, true);
    return answer_in_width(formula, query, call, first, offsets, count, false);
}

#endif

#include "api/scene_checks.h"

#include "api/options.h"

typedef BY_PRECISION(uint32_t, uint64_t) word;

/* Looks for a NaN, an infinity or a negative radius by the bits, which works in any floating-point mode, and
 * vectorises. */
static inline bool has_fault(const scalar *values, size_t count, bool is_radius) {
    const word sign = (word)1 << (GRAZE_BITS - 1), exponent_step = (word)1 << BY_PRECISION(23, 52);
    word not_finite = 0, negative = 0;
    for (size_t k = 0; k < count; k++) {
        word bits = 0;
        memcpy(&bits, values + k, sizeof bits);
        not_finite |= (bits & ~sign) + exponent_step;
        negative |= is_radius ? bits & (bits - 1) : 0;
    }
    return (not_finite | negative) & sign;
}

static bool any_is_invalid(const member_rows *rows, size_t first, size_t count) {
    for (int column = 0; count > 0 && column < EDGE_COLUMNS && rows->columns[column]; column++) {
        const scalar *values = rows->columns[column] + first;
        if (rows->kind == CIRCLES && column == CIRCLE_R ? has_fault(values, count, true)
                                                        : has_fault(values, count, false))
            return true;
    }
    return false;
}

graze_error TYPED(graze_check_shapes)(const member_rows *rows, size_t most, const graze_options *options) {
    for (int column = 0; rows->count > 0 && column < columns_of(rows->kind); column++)
        if (!rows->columns[column] && column != EDGE_BULGE)
            return GRAZE_ERROR_MISSING_ARGUMENT;
    if (rows->count > most)
        return GRAZE_ERROR_TOO_MANY_ROWS;
    if (!any_is_invalid(rows, 0, rows->count))
        return GRAZE_OK;
    size_t row = 0;
    while (!any_is_invalid(rows, row, 1))
        row++;
    hand_over_report(options, (graze_report){.invalid_row = row});
    return rows->kind == CIRCLES ? GRAZE_ERROR_INVALID_CIRCLE : GRAZE_ERROR_INVALID_EDGE;
}

graze_error TYPED(graze_check_indices)(index_map *list, const uint32_t *indices, size_t count,
                                       member_kind kind, const graze_options *options) {
    if (count > 0 && !indices)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    size_t good = 0;
    for (; good < count; good++) {
        const uint32_t index = indices[good];
        const member_kind found = kind_of(list, index);
        if (found == KIND_COUNT || (found != kind && kind != KIND_COUNT) ||
            page_of(list, index)->marked & bit_of(index))
            break;
        page_of(list, index)->marked |= bit_of(index);
    }
    for (size_t row = 0; row < good; row++)
        page_of(list, indices[row])->marked = 0;
    if (good == count)
        return GRAZE_OK;
    hand_over_report(options, (graze_report){.invalid_row = good});
    return GRAZE_ERROR_BAD_INDEX;
}

/* Picking rows by status. */
#include <graze/select.h>

#include <string.h>

#include "api/options.h"
#include "api/selection_loops.h"
#include "query/statuses.h"

#define DECLARE_LOOPS(name, id, ...)                                                                         \
    extern const selection_loops graze_##name##_selection_f32, graze_##name##_selection_f64;
GRAZE_ALL_BACKENDS(DECLARE_LOOPS)

#define LIST_LOOPS(name, id, ...)                                                                            \
    [GRAZE_BACKEND_##id] = {&graze_##name##_selection_f32, &graze_##name##_selection_f64},
static const struct { const selection_loops *f32, *f64; } loops[] = {GRAZE_ALL_BACKENDS(LIST_LOOPS)};

static graze_error check_call(const graze_options *options, bool has_arguments, const backend **found) {
    graze_options checked;
    graze_error error = check_options(options, &checked, found);
    return error || has_arguments ? error : GRAZE_ERROR_MISSING_ARGUMENT;
}

static uint64_t word_at(const backend *with, const uint8_t *status, size_t first, size_t count,
                        unsigned wanted) {
    wanted &= GRAZE_STATUS_BIT(STATUS_COUNT) - 1;
    if (count - first >= WORD_ROWS)
        return loops[with->id].f32->status_bits(status + first, wanted);
    uint8_t padded[WORD_ROWS];
    memset(padded, UINT8_MAX, sizeof padded);
    return loops[with->id].f32->status_bits(memcpy(padded, status + first, count - first), wanted);
}

graze_error graze_select_mask(const uint8_t *status, size_t count, unsigned wanted, uint64_t *bits,
                              const graze_options *options) {
    const backend *with = NULL;
    graze_error error = check_call(options, count == 0 || (status && bits), &with);
    for (size_t first = 0; !error && first < count; first += WORD_ROWS)
        bits[first / WORD_ROWS] = word_at(with, status, first, count, wanted);
    return error;
}

/* Four rows a step and no branch: a table has the places of the set bits, and a vector add turns
 * them into row numbers. Writes up to three more than it counts. */
static size_t list_bits(uint64_t bits, uint32_t first, uint32_t *rows) {
    typedef uint32_t four_rows __attribute__((vector_size(16)));
    static const four_rows places[16] = {{0},    {0},       {1},       {0, 1},      {2},    {0, 2},
                                         {1, 2}, {0, 1, 2}, {3},       {0, 3},      {1, 3}, {0, 1, 3},
                                         {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3}};
    static const uint8_t counts[16] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
    size_t count = 0;
    for (four_rows base = {first, first, first, first}; bits; bits >>= 4, base += 4) {
        four_rows listed = base + places[bits & 15];
        memcpy(rows + count, &listed, sizeof listed);
        count += counts[bits & 15];
    }
    return count;
}

graze_error graze_select_rows(const uint8_t *status, size_t count, unsigned wanted, uint32_t *rows,
                              size_t *found, const graze_options *options) {
    const backend *with = NULL;
    graze_error error = check_call(options, found && (count == 0 || (status && rows)), &with);
    if (error || count > UINT32_MAX)
        return error ? error : GRAZE_ERROR_TOO_MANY_ROWS;
    *found = 0;
    for (size_t first = 0; first < count; first += WORD_ROWS) {
        uint32_t listed[WORD_ROWS + 4];
        size_t listed_count = list_bits(word_at(with, status, first, count, wanted), (uint32_t)first, listed);
        memcpy(rows + *found, listed, listed_count * sizeof *rows);
        *found += listed_count;
    }
    return GRAZE_OK;
}

static graze_error pack(bool is_f32, const void *column, const uint32_t *rows, size_t count, void *packed,
                        const graze_options *options) {
    const backend *with = NULL;
    graze_error error = check_call(options, count == 0 || (column && rows && packed), &with);
    if (!error)
        (is_f32 ? loops[with->id].f32 : loops[with->id].f64)->pack(column, rows, count, packed);
    return error;
}

graze_error graze_pack_f32(const float *column, const uint32_t *rows, size_t count, float *packed,
                           const graze_options *options) {
    return pack(true, column, rows, count, packed, options);
}

graze_error graze_pack_f64(const double *column, const uint32_t *rows, size_t count, double *packed,
                           const graze_options *options) {
    return pack(false, column, rows, count, packed, options);
}

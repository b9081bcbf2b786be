#include "api/selection_loops.h"

#include "simd/simd.h"

static uint64_t status_bits(const uint8_t *statuses, unsigned wanted) {
    uint64_t bits = 0;
    for (; wanted; wanted &= wanted - 1)
        for (int at = 0; at < 64; at += BYTE_LANES)
            bits |= bytes_equal(statuses + at, (uint8_t)__builtin_ctz(wanted)) << at;
    return bits;
}

static void pack(const void *column, const uint32_t *rows, size_t count, void *packed) {
    const scalar *from = column;
    scalar *to = packed;
    size_t k = 0;
    for (; k + LANES <= count; k += LANES) {
        scalar values[LANES];
        for (int lane = 0; lane < LANES; lane++)
            values[lane] = from[rows[k + lane]];
        real_store(to + k, real_of(values));
    }
    for (; k < count; k++)
        to[k] = from[rows[k]];
}

const selection_loops BACKEND_PART(selection) = {status_bits, pack};

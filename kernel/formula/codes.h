/* A small number in each lane, such as a status, held as one mask for each of its bits. Most of those masks
 * are constant. Without masked moves, the rest become bytes in the integer unit, which the formulas leave
 * idle. */
#ifndef GRAZE_FORMULA_CODES_H
#define GRAZE_FORMULA_CODES_H

#include "simd/simd.h"

typedef struct codes {
    mask ones, twos, fours, eights;
} codes;

INLINE codes zero_codes(void) { return (codes){mask_none(), mask_none(), mask_none(), mask_none()}; }

INLINE mask bit_where(mask m, bool set, mask otherwise) {
    return set ? either(m, otherwise) : but_not(otherwise, m);
}

INLINE codes code_where(mask m, unsigned code, codes otherwise) {
    return (codes){bit_where(m, code & 1, otherwise.ones), bit_where(m, code & 2, otherwise.twos),
                   bit_where(m, code & 4, otherwise.fours), bit_where(m, code & 8, otherwise.eights)};
}

INLINE codes merged_codes(codes a, codes b) {
    return (codes){either(a.ones, b.ones), either(a.twos, b.twos), either(a.fours, b.fours),
                   either(a.eights, b.eights)};
}

#if defined(HAS_ONE_LANE)
INLINE void store_codes(uint8_t *to, codes c) {
    *to = (uint8_t)(mask_bits(c.ones) + 2 * mask_bits(c.twos) + 4 * mask_bits(c.fours) +
                    8 * mask_bits(c.eights));
}
#elif defined(HAS_MASKED_MOVES)
INLINE void store_codes(uint8_t *to, codes c) {
    store_bytes(to, bytes_where(c.ones, 1) | bytes_where(c.twos, 2) | bytes_where(c.fours, 4) |
                        bytes_where(c.eights, 8));
}
#else
// clang-format off
#define BYTES_1(n) {(n) & 1, (n) >> 1 & 1, (n) >> 2 & 1, (n) >> 3 & 1, (n) >> 4 & 1, (n) >> 5 & 1, (n) >> 6 & 1, (n) >> 7}
#define BYTES_4(n) BYTES_1(n), BYTES_1((n) + 1), BYTES_1((n) + 2), BYTES_1((n) + 3)
#define BYTES_16(n) BYTES_4(n), BYTES_4((n) + 4), BYTES_4((n) + 8), BYTES_4((n) + 12)
#define BYTES_64(n) BYTES_16(n), BYTES_16((n) + 16), BYTES_16((n) + 32), BYTES_16((n) + 48)
// clang-format on

/* Eight lanes of a mask, as bytes of 0 and 1. */
INLINE uint64_t mask_bytes(mask m, int first_lane) {
    static const uint8_t bytes_of[256][8] = {BYTES_64(0), BYTES_64(64), BYTES_64(128), BYTES_64(192)};

    uint64_t bytes = 0;
    memcpy(&bytes, bytes_of[mask_bits(m) >> first_lane & 255], sizeof bytes);
    return bytes;
}

INLINE void store_codes(uint8_t *to, codes c) {
#pragma GCC unroll 2
    for (int lane = 0; lane < LANES; lane += 8) {
        uint64_t bytes = mask_bytes(c.ones, lane) + 2 * mask_bytes(c.twos, lane) +
                         4 * mask_bytes(c.fours, lane) + 8 * mask_bytes(c.eights, lane);
        memcpy(to + lane, &bytes, LANES < 8 ? LANES : 8);
    }
}
#endif

#endif

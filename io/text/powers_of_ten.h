/* Powers of ten as 128-bit binary fractions, for converting numbers to and from text. */
#ifndef GRAZE_TEXT_POWERS_OF_TEN_H
#define GRAZE_TEXT_POWERS_OF_TEN_H

#include <stdint.h>

enum { POWER_STEP = 27, LEAST_POWER = -13 * POWER_STEP, GREATEST_POWER = 13 * POWER_STEP - 1 };

typedef struct uint128 {
    uint64_t high, low;
} uint128;

static inline uint128 full_product(uint64_t a, uint64_t b) {
#ifdef __SIZEOF_INT128__
    const __uint128_t product = (__uint128_t)a * b;
    return (uint128){(uint64_t)(product >> 64), (uint64_t)product};
#else
    const uint64_t a_low = (uint32_t)a, a_high = a >> 32, b_low = (uint32_t)b, b_high = b >> 32;
    const uint64_t first = a_high * b_low + (a_low * b_low >> 32), second = a_low * b_high + (uint32_t)first;
    return (uint128){a_high * b_high + (first >> 32) + (second >> 32), a * b};
#endif
}

/* The upper 128 bits of the product, rounded down. */
static inline uint128 upper_product(uint64_t a, uint128 b) {
    const uint128 upper = full_product(a, b.high);
    const uint64_t low = upper.low + full_product(a, b.low).high;
    return (uint128){upper.high + (low < upper.low), low};
}

/* floor(log2(10^power)). The fraction is close enough to log2(10) for the whole range of powers. */
static inline int binary_exponent_of(int power) { return power * 1741647 >> 19; }

/* The leading 128 bits of 10^power, which are those of 5^power. They are too small by less than 4: under 2
 * from the table's entry, and under 2 from the product. */
static inline uint128 leading_bits_of(int power) {
    /* Every 27th power, rounded down. */
    static const uint128 coarse[] = {
        {0x8049A4AC0C5811AE, 0x205B896D777D6278}, {0xCF42894A5DCE35EA, 0x52064CAC828675B9},
        {0xA76C582338ED2621, 0xAF2AF2B80AF6F24E}, {0x873E4F75E2224E68, 0x5A7744A6E804A291},
        {0xDA7F5BF590966848, 0xAF39A475506A899E}, {0xB080392CC4349DEC, 0xBD8D794D96AACFB3},
        {0x8E938662882AF53E, 0x547EB47B7282EE9C}, {0xE65829B3046B0AFA, 0x0CB4A5A3112A5112},
        {0xBA121A4650E4DDEB, 0x92F34D62616CE413}, {0x964E858C91BA2655, 0x3A6A07F8D510F86F},
        {0xF2D56790AB41C2A2, 0xFAE27299423FB9C3}, {0xC428D05AA4751E4C, 0xAA97E14C3C26B886},
        {0x9E74D1B791E07E48, 0x775EA264CF55347D}, {0x8000000000000000, 0x0000000000000000},
        {0xCECB8F27F4200F3A, 0x0000000000000000}, {0xA70C3C40A64E6C51, 0x999090B65F67D924},
        {0x86F0AC99B4E8DAFD, 0x69A028BB3DED71A3}, {0xDA01EE641A708DE9, 0xE80E6F4820CC9495},
        {0xB01AE745B101E9E4, 0x5EC05DCFF72E7F8F}, {0x8E41ADE9FBEBC27D, 0x14588F13BE847307},
        {0xE5D3EF282A242E81, 0x8F1668C8A86DA5FA}, {0xB9A74A0637CE2EE1, 0x6D953E2BD7173692},
        {0x95F83D0A1FB69CD9, 0x4ABDAF101564F98E}, {0xF24A01A73CF2DCCF, 0xBC633B39673C8CEC},
        {0xC3B8358109E84F07, 0x0A862F80EC4700C8}, {0x9E19DB92B4E31BA9, 0x6C07A2C26A8346D1}};
    static const uint64_t powers_of_five[POWER_STEP] = {1,
                                                        5,
                                                        25,
                                                        125,
                                                        625,
                                                        3125,
                                                        15625,
                                                        78125,
                                                        390625,
                                                        1953125,
                                                        9765625,
                                                        48828125,
                                                        244140625,
                                                        1220703125,
                                                        6103515625,
                                                        30517578125,
                                                        152587890625,
                                                        762939453125,
                                                        3814697265625,
                                                        19073486328125,
                                                        95367431640625,
                                                        476837158203125,
                                                        2384185791015625,
                                                        11920928955078125,
                                                        59604644775390625,
                                                        298023223876953125,
                                                        1490116119384765625};
    const unsigned index = (unsigned)(power - LEAST_POWER);
    const uint64_t fine = powers_of_five[index % POWER_STEP];
    const uint128 bits = upper_product(fine << __builtin_clzll(fine), coarse[index / POWER_STEP]);
    return bits.high >> 63 ? bits : (uint128){bits.high << 1 | bits.low >> 63, bits.low << 1};
}

#endif

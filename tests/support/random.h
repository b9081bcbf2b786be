/* Seeded random numbers (SplitMix64). */
#ifndef GRAZE_TESTS_RANDOM_H
#define GRAZE_TESTS_RANDOM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct generator {
    uint64_t state;
} generator;

static inline uint64_t random_bits(generator *random) {
    uint64_t bits = random->state += UINT64_C(0x9e3779b97f4a7c15);
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94d049bb133111eb);
    return bits ^ (bits >> 31);
}

/* Gives each named thing a stream of its own, which does not depend on what else is run. */
static inline void stir(generator *random, const char *name) {
    for (; *name; name++) {
        random->state = random_bits(random) ^ (unsigned char)*name;
    }
}

static inline size_t random_below(generator *random, size_t count) {
    return count ? random_bits(random) % count : 0;
}

/* Both ends are included. */
static inline int random_int(generator *random, int least, int greatest) {
    return least + (int)random_below(random, (size_t)(greatest - least) + 1);
}

static inline bool one_in(generator *random, size_t count) { return random_below(random, count) == 0; }

static inline int random_sign(generator *random) { return one_in(random, 2) ? 1 : -1; }

static inline double random_between(generator *random, double low, double high) {
    return low + (high - low) * ((double)(random_bits(random) >> 1) * 0x1p-63);
}

#define RANDOM_ITEM(random, array) ((array)[random_below(random, sizeof(array) / sizeof((array)[0]))])

#endif

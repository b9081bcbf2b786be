/* A radix sort from the highest bit that differs, at most eight levels deep. */
#include "scene/pair_sort.h"

enum { DIGIT_BITS = 8, BUCKETS = 1 << DIGIT_BITS, FEW = 32 };

static uint64_t key_at(const uint32_t *i, const uint32_t *j, size_t k) { return (uint64_t)i[k] << 32 | j[k]; }

static void put_key(uint32_t *i, uint32_t *j, size_t k, uint64_t key) {
    i[k] = (uint32_t)(key >> 32);
    j[k] = (uint32_t)key;
}

static void sort_by_insertion(uint32_t *i, uint32_t *j, size_t count) {
    for (size_t sorted = 1; sorted < count; sorted++) {
        uint64_t key = key_at(i, j, sorted);
        size_t k = sorted;
        for (; k > 0 && key_at(i, j, k - 1) > key; k--)
            put_key(i, j, k, key_at(i, j, k - 1));
        put_key(i, j, k, key);
    }
}

static int leading_digit_shift(const uint32_t *i, const uint32_t *j, size_t count) {
    uint64_t differing = BUCKETS - 1;
    for (size_t k = 1; k < count; k++)
        differing |= key_at(i, j, k) ^ key_at(i, j, 0);
    return 64 - DIGIT_BITS - __builtin_clzll(differing);
}

void graze_sort_pairs(uint32_t *i, uint32_t *j, size_t count) {
    if (count <= FEW) {
        sort_by_insertion(i, j, count);
        return;
    }
    int shift = leading_digit_shift(i, j, count);
    size_t ends[BUCKETS] = {0}, next[BUCKETS];
    for (size_t k = 0; k < count; k++)
        ends[key_at(i, j, k) >> shift & (BUCKETS - 1)]++;
    for (size_t bucket = 0, start = 0; bucket < BUCKETS; start = ends[bucket++]) {
        next[bucket] = start;
        ends[bucket] += start;
    }

    for (size_t bucket = 0, start = 0; bucket < BUCKETS; start = ends[bucket++]) {
        while (next[bucket] < ends[bucket]) {
            size_t here = next[bucket];
            uint64_t key = key_at(i, j, here);
            size_t home = next[key >> shift & (BUCKETS - 1)]++;
            put_key(i, j, here, key_at(i, j, home));
            put_key(i, j, home, key);
        }
        if (shift > 0)
            graze_sort_pairs(i + start, j + start, ends[bucket] - start);
    }
}

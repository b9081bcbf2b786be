/* An in-place MSD radix sort (American flag sort) from the highest bit that differs, at most eight levels
 * deep. */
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

/* Its tables are off the stack again before the buckets are sorted. */
__attribute__((noinline)) static void distribute(uint32_t *i, uint32_t *j, size_t count, int shift) {
    size_t ends[BUCKETS] = {0}, next[BUCKETS];
    for (size_t k = 0; k < count; k++)
        ends[key_at(i, j, k) >> shift & (BUCKETS - 1)]++;
    for (size_t bucket = 0, start = 0; bucket < BUCKETS; start = ends[bucket++]) {
        next[bucket] = start;
        ends[bucket] += start;
    }
    for (size_t bucket = 0; bucket < BUCKETS; bucket++) {
        while (next[bucket] < ends[bucket]) {
            size_t here = next[bucket];
            uint64_t key = key_at(i, j, here);
            size_t target = next[key >> shift & (BUCKETS - 1)]++;
            put_key(i, j, here, key_at(i, j, target));
            put_key(i, j, target, key);
        }
    }
}

void graze_sort_pairs(uint32_t *i, uint32_t *j, size_t count) {
    if (count <= FEW) {
        sort_by_insertion(i, j, count);
        return;
    }
    int shift = leading_digit_shift(i, j, count);
    distribute(i, j, count, shift);
    for (size_t start = 0, end = 0; shift > 0 && start < count; start = end) {
        uint64_t last_key = key_at(i, j, start) | ((UINT64_C(1) << shift) - 1);
        while (end < count && key_at(i, j, end) <= last_key)
            end++;
        graze_sort_pairs(i + start, j + start, end - start);
    }
}

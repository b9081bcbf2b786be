/* Exact sums and products of doubles, for the signs that rounding leaves in doubt. */
#ifndef GRAZE_PATH_SEARCH_EXACT_H
#define GRAZE_PATH_SEARCH_EXACT_H

#include "plane/arena.h"
#include "reference/big.h"

/* Room for the digits of one predicate at a time. If memory runs out, numbers are 0 from then on, and the
 * arena says so. */
typedef struct scratch {
    arena *memory;
    uint64_t *digits;
    size_t used, capacity;
} scratch;

typedef struct exact {
    big value;
    scratch *room;
} exact;

/* A full block stays in the arena, since the numbers in it are still in use. */
static inline uint64_t *take_digits(scratch *room, size_t count) {
    if (room->capacity - room->used < count) {
        const size_t capacity = 2 * (room->capacity + count) + 256;
        uint64_t *digits = arena_allocate(room->memory, capacity, sizeof *digits);
        if (!digits)
            return NULL;
        *room = (scratch){room->memory, digits, 0, capacity};
    }
    room->used += count;
    return room->digits + room->used - count;
}

static inline exact exact_of(scratch *room, double value) {
    uint64_t *digits = take_digits(room, 2);
    return (exact){digits ? big_from_double(value, digits) : (big){0}, room};
}

static inline exact exact_add(exact a, exact b) {
    if (a.value.count == 0 || b.value.count == 0)
        return a.value.count ? a : b;
    uint64_t *digits = take_digits(a.room, (size_t)digits_of_sum(&a.value, &b.value));
    return (exact){digits ? big_add(&a.value, &b.value, digits) : (big){0}, a.room};
}

static inline exact exact_negated(exact a) {
    a.value.negative ^= a.value.count > 0;
    return a;
}

static inline exact exact_sub(exact a, exact b) { return exact_add(a, exact_negated(b)); }

static inline exact exact_mul(exact a, exact b) {
    if (a.value.count == 0 || b.value.count == 0)
        return a.value.count ? b : a;
    uint64_t *digits = take_digits(a.room, (size_t)a.value.count + (size_t)b.value.count);
    return (exact){digits ? big_mul(&a.value, &b.value, digits) : (big){0}, a.room};
}

static inline exact exact_difference(scratch *room, double a, double b) {
    return exact_add(exact_of(room, a), exact_of(room, -b));
}

static inline int exact_sign(exact a) { return a.value.negative ? -1 : a.value.count > 0; }

/* The sign of x + y sqrt(z), where z is not negative. */
static inline int sign_with_root(exact x, exact y, exact z) {
    const int first = exact_sign(x), second = exact_sign(y) * exact_sign(z);
    if (first * second >= 0)
        return first ? first : second;
    return first * exact_sign(exact_sub(exact_mul(x, x), exact_mul(exact_mul(y, y), z)));
}

/* The sign of x + y1 sqrt(z1) + y2 sqrt(z2). */
static inline int sign_with_two_roots(exact x, exact y1, exact z1, exact y2, exact z2) {
    const int first = sign_with_root(x, y1, z1), second = exact_sign(y2) * exact_sign(z2);
    if (first * second >= 0)
        return first ? first : second;
    const exact squares = exact_sub(exact_mul(exact_mul(y1, y1), z1), exact_mul(exact_mul(y2, y2), z2));
    return first * sign_with_root(exact_add(exact_mul(x, x), squares), exact_mul(exact_add(x, x), y1), z1);
}

#endif

#include "path/search/exact.h"

/* A full block stays in the arena, since the numbers in it are still in use. */
static uint64_t *take_digits(scratch *room, size_t count) {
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

exact graze_exact_of(scratch *room, double value) {
    uint64_t *digits = take_digits(room, 2);
    return (exact){digits ? big_from_double(value, digits) : (big){0}, room};
}

exact graze_exact_add(exact a, exact b) {
    if (a.value.count == 0 || b.value.count == 0)
        return a.value.count ? a : b;
    uint64_t *digits = take_digits(a.room, (size_t)digits_of_sum(&a.value, &b.value));
    return (exact){digits ? big_add(&a.value, &b.value, digits) : (big){0}, a.room};
}

exact graze_exact_mul(exact a, exact b) {
    if (a.value.count == 0 || b.value.count == 0)
        return a.value.count ? b : a;
    uint64_t *digits = take_digits(a.room, (size_t)a.value.count + (size_t)b.value.count);
    return (exact){digits ? big_mul(&a.value, &b.value, digits) : (big){0}, a.room};
}

/* The sign of x + y sqrt(z). */
static int sign_with_root(exact x, exact y, exact z) {
    const int first = exact_sign(x), second = exact_sign(y) * exact_sign(z);
    if (first * second >= 0)
        return first ? first : second;
    return first * exact_sign(exact_sub(exact_mul(x, x), exact_mul(exact_mul(y, y), z)));
}

int graze_sign_with_two_roots(exact x, exact y1, exact z1, exact y2, exact z2) {
    const int first = sign_with_root(x, y1, z1), second = exact_sign(y2) * exact_sign(z2);
    if (first * second >= 0)
        return first ? first : second;
    const exact squares = exact_sub(exact_mul(exact_mul(y1, y1), z1), exact_mul(exact_mul(y2, y2), z2));
    return first * sign_with_root(exact_add(exact_mul(x, x), squares), exact_mul(exact_add(x, x), y1), z1);
}

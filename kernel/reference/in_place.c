/* A term is multiplied out into one running sum. At a product, the operand of lesser reach joins a chain
 * of factors, and the other is taken apart in turn, until it is an input or there is room for it whole.
 * The chain is then multiplied up in place, from the outside in, and added to the sum.
 *
 * Why the room suffices. A value of reach r has at most f(r) = r/32 + 3 digits, and so has each state of
 * the sum. A factor of reach b comes from a product of reach 2b or more, so the factors before it have
 * r - 2b at most. Sum, product and factor then take
 *
 *     f(r) + f(r - 2b) + room(b) = r/16 + 6 + (room(b) - b/16),
 *
 * which is within room(r), since 2b <= r and room(r) - r/16 grows by 8 as r doubles. The product grows into
 * the half of room(b) that the factor's value leaves. An input at the chain's end takes 4 digits, and spares
 * the product 33. */
#include "reference/in_place.h"

typedef struct factor {
    int id;
    struct factor *next;
} factor;

typedef struct running_sum {
    const workspace *space;
    int reach;
    big value;
    uint64_t *units;      /* Where the value's digit for 2^0 belongs. */
    uint64_t *low, *high; /* The room that it leaves. */
    factor *chain;
} running_sum;

static int fraction_digits(int reach) { return (reach + DIGIT_BITS - 1) / DIGIT_BITS; }
static int most_digits(int reach) { return 2 * fraction_digits(reach) + 1; }

int graze_in_place_room(int reach) {
    int doublings = 0;
    while (reach >> doublings >= 1024)
        doublings++;
    return reach / 16 + 8 * doublings;
}

/* Not inlined, since its frame would be repeated at every sum on the way. */
__attribute__((noinline)) static void add_chain(running_sum *sum) {
    sum->high[-1] = 1;
    big product = {sum->high - 1, 1, 0, false}, value = {0};
    int evaluated = 0;
    for (const factor *each = sum->chain; each; evaluated = each->id, each = each->next) {
        uint64_t *start = sum->high - product.count;
        if (each->id != evaluated)
            value = graze_in_place_value(sum->space, each->id, sum->low, start);
        if (value.count == 0)
            return;
        product = big_mul(&product, &value, start - value.count);
        product.digits =
            memmove(sum->high - product.count, product.digits, (size_t)product.count * sizeof *start);
    }
    int shift = sum->value.count > 0 && sum->value.shift < product.shift ? sum->value.shift : product.shift;
    sum->value = big_add(&sum->value, &product, sum->units + shift);
}

static bool fits_whole(const running_sum *sum, const node *x) {
    return most_digits(sum->reach - x->reach) + graze_in_place_room(x->reach) <= sum->high - sum->low;
}

/* Adds a term times the factors of the chain, which ends at `link`. */
static void add_part(running_sum *sum, factor **link, int id) {
    const node *x = node_at(sum->space, id);
    int sign = id < 0 ? -1 : 1;
    bool is_last = is_input(x) || (link != &sum->chain && fits_whole(sum, x));
    if (!is_last && !x->is_product) {
        add_part(sum, link, sign * x->a);
        add_part(sum, link, sign * x->b);
        return;
    }
    factor next = {is_last ? id : x->b, NULL};
    *link = &next;
    if (is_last)
        add_chain(sum);
    else
        add_part(sum, &next.next, sign * x->a);
    *link = NULL;
}

big graze_in_place_value(const workspace *space, int id, uint64_t *low, uint64_t *high) {
    const node *x = node_at(space, id);
    if (is_input(x))
        return big_from_double(id < 0 ? -input_value(x) : input_value(x), low);
    running_sum sum = {.space = space, .reach = x->reach, .units = low + fraction_digits(x->reach)};
    sum.low = low + most_digits(x->reach);
    sum.high = high;
    add_part(&sum, &sum.chain, id);
    return sum.value;
}

#include "reference/graph.h"

#include "reference/in_place.h"

static void forget_digits(workspace *space) {
    for (int id = space->size - 1; id >= space->lowest_node; id -= is_input(node_at(space, id)) ? 2 : 1)
        node_at(space, id)->held = 0;
    space->held_end = 0;
}

static int add_node(workspace *space, int a, int b, int reach, bool is_product) {
    assert(reach <= UINT16_MAX);
    node fresh = {(int16_t)a, (int16_t)b, (uint16_t)reach, is_product, 0};
    int id = space->lowest_node - 1, lowest = is_input(&fresh) ? id - 1 : id;
    if (lowest <= 0) {
        space->exhausted = true;
        return 0;
    }
    if (lowest < space->held_end)
        forget_digits(space);
    space->lowest_node = lowest;
    *node_at(space, id) = fresh;
    return id;
}

int graze_graph_input(workspace *space, double value) {
    int id = add_node(space, 0, 0, INPUT_REACH, false);
    if (id)
        memcpy(&space->slots[id - 1], &value, sizeof value);
    return id;
}

int graze_graph_add(workspace *space, int a, int b) {
    int of_a = node_at(space, a)->reach, of_b = node_at(space, b)->reach;
    return add_node(space, a, b, (of_a > of_b ? of_a : of_b) + 1, false);
}

int graze_graph_mul(workspace *space, int a, int b) {
    int of_a = node_at(space, a)->reach, of_b = node_at(space, b)->reach;
    return add_node(space, of_a >= of_b ? a : b, of_a >= of_b ? b : a, of_a + of_b, true);
}

static inline big kept_value(const workspace *space, int id) {
    int held = node_at(space, id)->held;
    big value = held_value(space, id < 0 ? -held : held);
    value.negative &= value.count > 0;
    return value;
}

/* Its operands are kept already. Not inlined, which keeps the frames of the recursion small. */
__attribute__((noinline)) static bool keep_node(workspace *space, node *x) {
    big value;
    if (is_input(x)) {
        if (!has_room(space, 2))
            return false;
        value = big_from_double(input_value(x), free_digits(space));
    } else {
        big a = kept_value(space, x->a), b = kept_value(space, x->b);
        if (!has_room(space, x->is_product ? a.count + b.count : digits_of_sum(&a, &b)))
            return false;
        value = x->is_product ? big_mul(&a, &b, free_digits(space)) : big_add(&a, &b, free_digits(space));
    }
    x->held = (int16_t)hold(space, value);
    return true;
}

static bool keep_with_parts(workspace *space, node *x);

static inline bool keep(workspace *space, int id) {
    return node_at(space, id)->held || keep_with_parts(space, node_at(space, id));
}

static bool keep_with_parts(workspace *space, node *x) {
    return (is_input(x) || (keep(space, x->a) && keep(space, x->b))) && keep_node(space, x);
}

/* The digits of every node on the way are cached, so that none is computed twice. Only a term whose operands
 * do not fit the workspace together is evaluated in place. */
big graze_graph_value(workspace *space, int id) {
    for (int tries = space->held_end > 0 ? 2 : 1; tries > 0; tries--) {
        if (keep(space, id))
            return kept_value(space, id);
        forget_digits(space);
    }
    space->exhausted |= space->lowest_node < graze_in_place_room(node_at(space, id)->reach);
    return space->exhausted
               ? (big){0}
               : graze_in_place_value(space, id, space->slots, space->slots + space->lowest_node);
}

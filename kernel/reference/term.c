#include "reference/term.h"

static inline exact_term held(workspace *space, big value) {
    return (exact_term){space, value.count > 0 ? hold(space, value) : 0};
}

static exact_term out_of_room(workspace *space) {
    space->exhausted = true;
    return (exact_term){0};
}

exact_term graze_term_input(workspace *space, double value) {
    if (value == 0)
        return (exact_term){0};
    if (space->is_graph)
        return (exact_term){space, graze_graph_input(space, value)};
    return has_room(space, 2) ? held(space, big_from_double(value, free_digits(space))) : out_of_room(space);
}

exact_term graze_term_add(exact_term a, exact_term b) {
    if (a.id == 0 || b.id == 0)
        return a.id == 0 ? b : a;
    workspace *space = a.space;
    if (space->is_graph)
        return (exact_term){space, graze_graph_add(space, (int)a.id, (int)b.id)};
    big x = held_value(space, a.id), y = held_value(space, b.id);
    return has_room(space, digits_of_sum(&x, &y)) ? held(space, big_add(&x, &y, free_digits(space)))
                                                  : out_of_room(space);
}

exact_term graze_term_mul(exact_term a, exact_term b) {
    if (a.id == 0 || b.id == 0)
        return (exact_term){0};
    workspace *space = a.space;
    if (space->is_graph)
        return (exact_term){space, graze_graph_mul(space, (int)a.id, (int)b.id)};
    big x = held_value(space, a.id), y = held_value(space, b.id);
    return has_room(space, x.count + y.count) ? held(space, big_mul(&x, &y, free_digits(space)))
                                              : out_of_room(space);
}

/* The terms of one row. The first try works out each at once, and holds all their digits side by side. A
 * row that is too long for that starts again, and its terms are then the nodes of a graph. */
#ifndef GRAZE_REFERENCE_TERM_H
#define GRAZE_REFERENCE_TERM_H

#include "reference/graph.h"

typedef struct exact_term {
    workspace *space;
    ptrdiff_t id; /* Of its held digits, or of its node. The term 0 needs neither, nor a space. */
} exact_term;

/* The value must be finite. */
exact_term graze_term_input(workspace *space, double value);
exact_term graze_term_add(exact_term a, exact_term b);
exact_term graze_term_mul(exact_term a, exact_term b);

/* The digits last until the workspace is next used. */
static inline big value_of(exact_term x) {
    if (x.id == 0)
        return (big){0};
    return x.space->is_graph ? graze_graph_value(x.space, (int)x.id) : held_value(x.space, x.id);
}

#endif

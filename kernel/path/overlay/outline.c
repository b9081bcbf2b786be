#include "path/overlay/outline.h"

#include "path/overlay/clean_up.h"
#include "path/overlay/slices.h"

typedef struct tracer {
    overlay *o;
    const face_choice *choice;
    edge_tree *made;
    uint32_t *walk;   /* The half-edges that are in no loop yet. */
    uint32_t *visits; /* For each vertex, one more than where the walk leaves it, or 0. */
} tracer;

static bool is_on_outline(const tracer *t, uint32_t half) {
    const half_edge *all = t->o->halves;
    return !all[half].is_copy && all[half].has_chosen_left &&
           (t->choice->keeps_faces_apart || !all[twin_of(t->o, half)].has_chosen_left);
}

/* The sharpest turn to the left stays beside the same part of the region. */
static uint32_t next_on_outline(const tracer *t, uint32_t half) {
    const overlay *o = t->o;
    const uint32_t twin = twin_of(o, half), first = o->ring_starts[origin_of(o, twin)];
    uint32_t at = o->halves[twin].position;
    do
        at = (at > first ? at : o->ring_starts[origin_of(o, twin) + 1]) - 1;
    while (!is_on_outline(t, o->rings[at]));
    return o->rings[at];
}

static bool goes_straight_on(const overlay *o, uint32_t half, uint32_t next) {
    return (twin_of(o, half) ^ 1) == next;
}

/* A cut that a loop goes straight through leaves no trace, so the loop starts at no such cut within an edge.
 */
static void add_loop(const tracer *t, const uint32_t *halves, uint32_t count) {
    overlay *o = t->o;
    const size_t opening = t->made->edges.count;
    uint32_t start = 0;
    while (start + 1 < count && o->cuts[halves[start] / 2].at.kind != OWN_START &&
           goes_straight_on(o, halves[(start + count - 1) % count], halves[start]))
        start++;
    for (uint32_t k = 0; k < count; k++) {
        const uint32_t first = halves[(start + k) % count];
        while (k + 1 < count &&
               goes_straight_on(o, halves[(start + k) % count], halves[(start + k + 1) % count]))
            k++;
        const uint32_t from = first / 2, to = twin_of(o, halves[(start + k) % count]) / 2;
        graze_add_slices(o, first % 2 ? to : from, first % 2 ? from : to, first % 2, t->made);
    }
    if (t->choice->is_reversed)
        graze_edge_tree_reverse_from(t->made, opening);
    graze_edge_tree_end_chain(t->made);
}

static void trace_from(const tracer *t, uint32_t half) {
    overlay *o = t->o;
    uint32_t count = 0;
    for (; !o->halves[half].is_traced; half = next_on_outline(t, half)) {
        o->halves[half].is_traced = true;
        t->walk[count++] = half;
        if (t->choice->keeps_faces_apart)
            continue;
        t->visits[origin_of(o, half)] = count;
        const uint32_t earlier = t->visits[origin_of(o, twin_of(o, half))];
        if (earlier)
            add_loop(t, t->walk + earlier - 1, count - earlier + 1);
        while (earlier && count >= earlier)
            t->visits[origin_of(o, t->walk[--count])] = 0;
    }
    if (count > 0)
        add_loop(t, t->walk, count);
}

void graze_trace_outline(overlay *o, const face_choice *choice, edge_tree *made) {
    const uint32_t count = 2 * cut_count(o);
    uint32_t *room = arena_allocate(&o->memory, (size_t)count + o->vertex_count, sizeof *room);
    if (!room)
        return;
    for (uint32_t half = 0; half < count; half++)
        o->halves[half].has_chosen_left = is_chosen(choice, o->halves[half].left);
    const tracer t = {o, choice, made, room, room + count};
    for (uint32_t half = 0; half < count; half++)
        if (!o->halves[half].is_traced && is_on_outline(&t, half) &&
            !(choice->skips_lone_loops && is_alone(o, o->cuts[half / 2].chain)))
            trace_from(&t, half);
}

graze_error graze_outline_of(overlay *o, const face_choice *choice, edge_tree *made) {
    graze_error error = graze_overlay_build(o);
    if (!error) {
        edge_tree_reserve(made, o->edges->edges.count);
        graze_trace_outline(o, choice, made);
    }
    error = overlay_free(o, error);
    edge_tree_drop_branches(o->edges);
    if (!error && o->margin > 0)
        (o->has_near_edges ? graze_clean_up : graze_drop_short_edges)(made, o->margin);
    return !error && made->is_out_of_memory ? GRAZE_ERROR_OUT_OF_MEMORY : error;
}

/* The last step of an overlay: winding numbers spread from vertex to vertex. A connected component
 * needs them counted at one point only. */
#include "path/overlay/overlay.h"

#include "path/overlay/cuts.h"
#include "path/overlay/rings.h"

typedef struct spreading {
    overlay *o;
    uint32_t *entries; /* For each vertex that has been reached, in order, a half-edge whose left is known. */
    uint32_t entry_count, component_count;
} spreading;

static void reach(spreading *s, uint32_t half, winding left) {
    if (s->o->components[origin_of(s->o, half)])
        return;
    s->o->components[origin_of(s->o, half)] = s->component_count;
    s->o->halves[half].left = left;
    s->entries[s->entry_count++] = half;
}

/* Goes once round a vertex, clockwise, across one bundle of half-edges that lie on each other at a time. */
static void go_round(spreading *s, uint32_t entry) {
    overlay *o = s->o;
    const uint32_t first = o->ring_starts[origin_of(o, entry)], end = o->ring_starts[origin_of(o, entry) + 1];
    winding left = o->halves[entry].left;
    uint32_t top = o->halves[entry].position + 1;
    while (o->halves[o->rings[top - 1]].has_copy_on_left)
        top++;
    for (uint32_t done = 0; done < end - first;) {
        winding right = left;
        uint32_t bottom = top;
        do {
            const uint32_t half = o->rings[--bottom];
            right.of[edge_number(o, half / 2) >= o->second_operand] += half % 2 ? 1 : -1;
        } while (bottom > first && o->halves[o->rings[bottom - 1]].has_copy_on_left);
        for (uint32_t at = bottom; at < top; at++, done++) {
            o->halves[o->rings[at]].left = left;
            reach(s, twin_of(o, o->rings[at]), right);
        }
        left = right;
        top = bottom > first ? bottom : end;
    }
}

static void add_to_ring(overlay *o, uint32_t vertex, winding more) {
    for (uint32_t at = o->ring_starts[vertex]; at < o->ring_starts[vertex + 1]; at++)
        for (int operand = 0; operand < 2; operand++)
            o->halves[o->rings[at]].left.of[operand] += more.of[operand];
}

/* Each component starts from 0, so that the counts at all their points can then be asked for together. */
static void spread_windings(overlay *o) {
    const size_t chains = o->edges->ends.count;
    spreading s = {o, arena_allocate(&o->memory, o->vertex_count, sizeof *s.entries), 0, 0};
    o->components = arena_allocate(&o->memory, o->vertex_count, sizeof *o->components);
    point_winding *seeds = arena_allocate(&o->memory, chains, sizeof *seeds);
    uint32_t *component_ends = arena_allocate(&o->memory, chains, sizeof *component_ends), done = 0;
    if (o->memory.is_out_of_memory)
        return;
    for (size_t chain = 0; chain < chains; chain++) {
        const uint32_t first = o->first_cuts[chain];
        if (component_of(o, chain))
            continue;
        const uint32_t own = s.component_count++;
        /* A simple loop's direction tells its outside, where only the other chains count. */
        const int direction =
            is_loop(o->edges, chain) && is_alone(o, chain) ? graze_direction_of_loop(o->edges, chain) : 0;
        reach(&s, direction ? 2 * first + (direction > 0) : graze_half_edge_below_nudge(o, first),
              (winding){{0, 0}});
        seeds[own].skipped = direction ? (uint32_t)chain + 1 : 0;
        while (done < s.entry_count)
            go_round(&s, s.entries[done++]);
        seeds[own].point = o->cuts[first].at.edge->start;
        component_ends[own] = done;
    }
    o->memory.is_out_of_memory |= !graze_find_windings(
        &(winding_search){o->edges, o->second_operand, &o->room}, seeds, s.component_count);
    for (uint32_t component = 0, at = 0; component < s.component_count; component++)
        for (; at < component_ends[component]; at++)
            add_to_ring(o, origin_of(o, s.entries[at]), seeds[component].around);
}

graze_error graze_overlay_build(overlay *o) {
    o->memory = (arena){.local = o->local, .local_count = LENGTH_OF(o->local)};
    o->room.memory = &o->memory;
    if (!graze_edge_tree_build(o->edges, o->margin))
        return GRAZE_ERROR_OUT_OF_MEMORY;
    const graze_error error =
        graze_find_cuts(o, o->most_meetings ? o->most_meetings : most_crossings_for(o->edges->edges.count));
    if (error)
        return error;
    graze_sort_rings(o);
    spread_windings(o);
    return o->memory.is_out_of_memory ? GRAZE_ERROR_OUT_OF_MEMORY : GRAZE_OK;
}

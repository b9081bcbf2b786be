/* Splits chains of edges wherever they meet, and gives each face its winding numbers. Every decision is an
 * exact sign. The edges are in a frame. */
#ifndef GRAZE_PATH_OVERLAY_OVERLAY_H
#define GRAZE_PATH_OVERLAY_OVERLAY_H

#include <graze/region.h>

#include "path/overlay/graph.h"

/* The public limit, for an input of so many edges. */
static inline size_t most_crossings_for(size_t edges) {
    return 4 * edges > GRAZE_MAX_CROSSINGS ? 4 * edges : GRAZE_MAX_CROSSINGS;
}

/* Builds the tree too. Free the overlay whatever this returns. */
graze_error graze_overlay_build(overlay *o);

/* Returns the error, or else says whether memory ran out while the overlay was in use. */
static inline graze_error overlay_free(overlay *o, graze_error error) {
    return arena_free(&o->memory) || error ? error : GRAZE_ERROR_OUT_OF_MEMORY;
}

static inline uint32_t component_of(const overlay *o, size_t chain) {
    return o->components[o->cuts[o->first_cuts[chain]].vertex];
}

/* Whether a loop meets neither itself nor any other. */
static inline bool is_alone(const overlay *o, size_t chain) {
    const uint32_t first = o->first_cuts[chain], vertex = o->cuts[first].vertex;
    return o->first_cuts[chain + 1] == first + 1 && o->ring_starts[vertex + 1] - o->ring_starts[vertex] == 2;
}

#endif

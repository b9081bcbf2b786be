/* The paths that chaining works on. Each step replaces them. */
#ifndef GRAZE_PATH_CHAIN_PIECES_H
#define GRAZE_PATH_CHAIN_PIECES_H

#include "plane/arena.h"
#include "plane/path_set.h"

typedef struct pieces {
    path_set set;          /* It records sources, and no path of it is empty. */
    graze_paths_f64 paths; /* A view of the set. */
    const size_t *layers;  /* For each path of the caller's. May be NULL. */
    double max_gap;
    const graze_options *options;
    graze_error error; /* The first. Once there is one, no step does anything. */
} pieces;

static inline size_t layer_of(const pieces *all, size_t path) {
    return all->layers ? all->layers[all->set.path_sources.items[path]] : 0;
}

/* Records an error, and returns whether there has been none so far. */
static inline bool succeeded(pieces *all, graze_error error) {
    if (!all->error)
        all->error = error;
    return !all->error;
}

static inline bool has_memory(pieces *all, const arena *memory) {
    return succeeded(all, memory->is_out_of_memory ? GRAZE_ERROR_OUT_OF_MEMORY : GRAZE_OK);
}

/* Takes `others` over. */
static inline void replace_pieces(pieces *all, path_set *others) {
    succeeded(all, path_set_replace(&all->set, others) ? GRAZE_OK : GRAZE_ERROR_OUT_OF_MEMORY);
    all->paths = path_set_view(&all->set);
}

static inline bool are_near(vec2 a, vec2 b, double distance) {
    return vec2_robust_distance(a, b) <= distance;
}

#endif

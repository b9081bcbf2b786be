/* Rays go through a tree a block at a time. */
#ifndef GRAZE_SCENE_TREE_RAYS_H
#define GRAZE_SCENE_TREE_RAYS_H

#include "scene/tree/tree.h"

enum { BLOCK_RAYS = BY_PRECISION(64, 32) };
enum { PADDED_RAYS = 64 / sizeof(scalar) }; /* The widest vector. */
enum { RAY_X, RAY_Y, RAY_DX, RAY_DY, RAY_TMAX, RAY_RADIUS, RAY_COLUMNS };

typedef enum hits_wanted { NEAREST_HIT, ANY_HIT, ALL_HITS } hits_wanted;

typedef struct ray_block {
    /* Defaults filled in, and padded to a multiple of PADDED_RAYS. */
    scalar columns[RAY_COLUMNS][BLOCK_RAYS];
    size_t count;
    hits_wanted wanted;
} ray_block;

/* A walk keeps a node open on the stack for each ray on each level, so a deep tree takes fewer at a time. */
static inline size_t rays_at_once(int root_level) {
    static const uint8_t eighths[MAX_LEVELS] = {8, 8, 8, 6, 4, 3, 2};
    return (size_t)eighths[root_level] * (BLOCK_RAYS / 8);
}

#endif

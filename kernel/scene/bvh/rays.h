/* Rays go through a tree a block at a time. */
#ifndef GRAZE_SCENE_BVH_RAYS_H
#define GRAZE_SCENE_BVH_RAYS_H

#include "query/counts.h"
#include "scene/bvh/bvh.h"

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
static inline size_t rays_at_once(const bvh *hierarchy, const bvh_tree *tree) {
    enum { STACK_BYTES = 12000, STEP = BLOCK_RAYS / 8 };
    if (tree->members == 0)
        return BLOCK_RAYS;
    const size_t levels = (size_t)tree->root_level,
                 fixed = levels * BLOCK_RAYS * (sizeof(scalar) + sizeof(node *));
    const size_t each = (levels * FAN_OUT + node_at(hierarchy, tree->root)->count) * sizeof(scalar);
    return smaller((STACK_BYTES - fixed) / each / STEP * STEP, BLOCK_RAYS);
}

#endif

/* Rays go through a tree a block at a time. */
#ifndef GRAZE_SCENE_TREE_RAYS_H
#define GRAZE_SCENE_TREE_RAYS_H

#include "scene/tree/tree.h"

enum { BLOCK_RAYS = BY_PRECISION(64, 32) };
enum { PADDED_RAYS = 64 / sizeof(scalar) }; /* The widest vector. */
enum { RAY_X, RAY_Y, RAY_DX, RAY_DY, RAY_TMAX, RAY_RADIUS, RAY_COLUMNS };

typedef struct ray_block {
    scalar columns[RAY_COLUMNS]
                  [BLOCK_RAYS]; /* Defaults filled in, and padded to a multiple of PADDED_RAYS. */
    size_t count;
    bool any_hit; /* A walk may stop at the first sure hit. */
} ray_block;

/* A walk keeps a node open for each ray on each level, so a deep tree takes fewer at a time. */
static inline size_t rays_at_once(const box_tree *tree) {
    return tree->root_level < 4 ? BLOCK_RAYS : BLOCK_RAYS / 2;
}

#endif

/* Rays go through a tree a block at a time. */
#ifndef GRAZE_SCENE_TREE_RAYS_H
#define GRAZE_SCENE_TREE_RAYS_H

#include "scene/tree/tree.h"

enum { BLOCK_RAYS = 64 };
enum { RAY_X, RAY_Y, RAY_DX, RAY_DY, RAY_TMAX, RAY_RADIUS, RAY_COLUMNS };

typedef struct ray_block {
    scalar columns[RAY_COLUMNS][BLOCK_RAYS]; /* Defaults filled in, and padded with zeros. */
    size_t count;
    bool any_hit; /* A walk may stop at the first sure hit. */
} ray_block;

#endif

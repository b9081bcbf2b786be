/* Circles, as the leaves of a tree. */
#ifndef GRAZE_SCENE_CIRCLES_LEAF_H
#define GRAZE_SCENE_CIRCLES_LEAF_H

#include "scene/tree/tree.h"

/* Places without a circle hold NaN, which fails every test. */
typedef struct circle_leaf {
    scalar x[FAN_OUT], y[FAN_OUT], r[FAN_OUT];
    uint32_t index[FAN_OUT];
} circle_leaf;

typedef struct disc {
    scalar x, y, r;
} disc;

/* A place is 16 times a leaf's number, plus a place in that leaf. */
static inline disc disc_at(const circle_leaf *leaves, size_t place) {
    const circle_leaf *group = &leaves[place / FAN_OUT];
    return (disc){group->x[place % FAN_OUT], group->y[place % FAN_OUT], group->r[place % FAN_OUT]};
}

static inline uint32_t index_at(const circle_leaf *leaves, size_t place) {
    return leaves[place / FAN_OUT].index[place % FAN_OUT];
}

#endif

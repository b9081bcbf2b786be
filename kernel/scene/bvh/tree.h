/* Trees of boxes, up to 16 to a node, with all leaves equally deep. A tree knows a leaf by its number
 * and its box, and nothing of what is in it. The layout is the same for all back ends.
 *
 * A tree never answers anything. A walk only rules leaves out, with slack for every rounding, which
 * docs/scenes.md derives. */
#ifndef GRAZE_SCENE_BVH_TREE_H
#define GRAZE_SCENE_BVH_TREE_H

#include <math.h>
#include <stdint.h>

#include "scene/bvh/pool.h"
#include "simd/precision.h"

enum { FAN_OUT = 16, MAX_LEVELS = 7 };
/* Of nodes and of leaves, so that 16 times a number fits 32 bits. */
enum { MOST_OF_EACH = (1 << 28) - 1 };

/* A pair query's answer is off by at most this share of the distance and the sizes. It is four times
 * the accuracy bound, so as to cover a walk's own rounding too. */
#define RIM_SLACK (128 * UNIT_ROUNDOFF)
/* At least 2 sqrt(RIM_SLACK): what sizes grow by in the boxes, and distances in box tests. */
#define BOX_SLACK BY_PRECISION(0x1p-7F, 0x1p-21)
/* Sums of a few lengths below this cannot overflow. */
#define HUGE_LENGTH BY_PRECISION(0x1p122F, 0x1p1018)

/* Where there is nothing, the box is empty: from +inf to -inf. */
enum { LOW_X, HIGH_X, LOW_Y, HIGH_Y, SIDE_COUNT };
typedef struct box_set {
    scalar sides[SIDE_COUNT][FAN_OUT];
} box_set;

/* A home is where a box is kept: 16 times a node's number, plus a slot. A root has none. */
#define NO_HOME UINT32_MAX

typedef struct node {
    _Alignas(CACHE_LINE) box_set boxes;
    uint32_t children[FAN_OUT]; /* Leaves on level 0, and nodes above it. */
    uint32_t count, home;
} node;

typedef struct box_tree {
    uint32_t root;
    int root_level;
    size_t members;
} box_tree;

/* What is far larger than its neighbours would swell every box above it, so it has its own tree. */
enum { USUAL, OUTSIZED, TREE_COUNT };

/* Trees that share their numbers of nodes and leaves. */
typedef struct forest {
    pool nodes, leaf_homes;
    box_tree trees[TREE_COUNT];
} forest;

static inline size_t groups_of(size_t count) { return (count + FAN_OUT - 1) / FAN_OUT; }
static inline node *node_at(const forest *woods, size_t number) {
    return (node *)woods->nodes.items + number;
}
static inline uint32_t *home_of_leaf(const forest *woods, size_t leaf_number) {
    return (uint32_t *)woods->leaf_homes.items + leaf_number;
}

static inline size_t tree_of_leaf(const forest *woods, size_t leaf_number) {
    uint32_t top = *home_of_leaf(woods, leaf_number) / FAN_OUT;
    while (node_at(woods, top)->home != NO_HOME)
        top = node_at(woods, top)->home / FAN_OUT;
    return top == woods->trees[USUAL].root ? USUAL : OUTSIZED;
}

static inline bool is_one_leaf(const forest *woods, const box_tree *tree) {
    return tree->root_level == 0 && node_at(woods, tree->root)->count == 1;
}

#endif

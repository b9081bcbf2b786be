/* A bounding volume hierarchy (BVH) with up to 16 children to a node, and all leaves equally deep. It knows a
 * leaf by its number and its box, and nothing of what is in it. The layout is the same for all back ends.
 *
 * It never answers anything. A walk only rules leaves out, with slack for every rounding, which
 * docs/scenes.md derives. */
#ifndef GRAZE_SCENE_BVH_BVH_H
#define GRAZE_SCENE_BVH_BVH_H

#include <math.h>
#include <stdint.h>

#include "scene/bvh/aligned_array.h"
#include "simd/precision.h"

enum { FAN_OUT = 16, MAX_LEVELS = 7 };
/* Of nodes and of leaves, so that 16 times a number fits 32 bits. */
enum { MOST_OF_EACH = (1 << 28) - 1 };

/* A pair query's answer is off by at most this fraction of the distance and the sizes. It is four times the
 * accuracy bound, so as to cover a walk's own rounding too. */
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

/* The box of a node or a leaf is kept in its parent slot: 16 times the parent's number, plus a slot in that
 * node. A root has none. */
#define NO_PARENT UINT32_MAX

typedef struct node {
    _Alignas(CACHE_LINE) box_set boxes;
    uint32_t children[FAN_OUT]; /* Leaves on level 0, and nodes above it. */
    uint32_t count, parent_slot;
} node;

typedef struct bvh_tree {
    uint32_t root;
    int root_level;
    size_t members;
} bvh_tree;

/* What is far larger than its neighbours would swell every box above it, so it has its own tree. */
enum { USUAL, OUTSIZED, TREE_COUNT };

/* The two trees share their arrays of nodes and leaves. */
typedef struct bvh {
    aligned_array nodes, leaf_parent_slots;
    bvh_tree trees[TREE_COUNT];
} bvh;

static inline size_t groups_of(size_t count) { return (count + FAN_OUT - 1) / FAN_OUT; }
static inline node *node_at(const bvh *hierarchy, size_t number) {
    return (node *)hierarchy->nodes.items + number;
}
static inline uint32_t *parent_slot_of_leaf(const bvh *hierarchy, size_t leaf_number) {
    return (uint32_t *)hierarchy->leaf_parent_slots.items + leaf_number;
}

static inline size_t tree_of_leaf(const bvh *hierarchy, size_t leaf_number) {
    uint32_t top = *parent_slot_of_leaf(hierarchy, leaf_number) / FAN_OUT;
    while (node_at(hierarchy, top)->parent_slot != NO_PARENT)
        top = node_at(hierarchy, top)->parent_slot / FAN_OUT;
    return top == hierarchy->trees[USUAL].root ? USUAL : OUTSIZED;
}

static inline bool is_one_leaf(const bvh *hierarchy, const bvh_tree *tree) {
    return tree->root_level == 0 && node_at(hierarchy, tree->root)->count == 1;
}

#endif

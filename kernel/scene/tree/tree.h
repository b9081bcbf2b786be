/* A tree of boxes, 16 to a node. It knows a leaf by its number and its box, and nothing of what is in
 * it. Every node but the last of its level is full, so child k of node n is number 16 n + k of the level
 * below, and the depth never passes 7. The layout is the same for all back ends.
 *
 * The tree never answers anything. A walk only rules leaves out, with slack for every rounding, which
 * docs/scenes.md derives. */
#ifndef GRAZE_SCENE_TREE_TREE_H
#define GRAZE_SCENE_TREE_TREE_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "simd/precision.h"

enum { FAN_OUT = 16, MAX_LEVELS = 7 };

/* A cast's point misses the rim by at most this share of the distance and the radii. It is four times
 * the accuracy bound, so as to cover a walk's own rounding too. */
#define RIM_SLACK (128 * UNIT_ROUNDOFF)
/* At least 2 sqrt(RIM_SLACK): what radii grow by in the boxes, and distances in box tests. */
#define BOX_SLACK BY_PRECISION(0x1p-7F, 0x1p-21)

/* Places without a child hold an empty box, from +inf to -inf. */
enum { LOW_X, HIGH_X, LOW_Y, HIGH_Y, SIDE_COUNT };
typedef struct node {
    scalar sides[SIDE_COUNT][FAN_OUT];
} node;

typedef struct box_tree {
    size_t leaf_count;        /* 1 or more. */
    node *levels[MAX_LEVELS]; /* Level 0 is just above the leaves. */
    int root_level;
    scalar extent; /* The largest coordinate of any box. */
} box_tree;

static inline size_t groups_of(size_t count) { return (count + FAN_OUT - 1) / FAN_OUT; }

static inline size_t nodes_over(size_t leaf_count) {
    size_t nodes = groups_of(leaf_count);
    return nodes > 1 ? nodes + nodes_over(nodes) : nodes;
}

/* A tree with no boxes yet, in room for nodes_over(leaf_count) nodes. */
static inline box_tree tree_in(node *room, size_t leaf_count) {
    box_tree tree = {.leaf_count = leaf_count, .levels = {room}};
    for (size_t nodes = groups_of(leaf_count); nodes > 1; nodes = groups_of(nodes)) {
        room += nodes;
        tree.levels[++tree.root_level] = room;
    }
    return tree;
}

#endif

/* Walks a block of rays through the tree, each depth first and nearest box first.
 *
 * One ray's steps wait on each other, and whether it goes up or down next cannot be predicted. So the
 * block moves in rounds, from the root down to one leaf for each ray. The rays that are due on a level
 * are a set of bits, and their steps a plain loop of independent work. */
#ifndef GRAZE_SCENE_TREE_RAY_WALK_H
#define GRAZE_SCENE_TREE_RAY_WALK_H

#include "scene/tree/ray_test.h"

#define EACH_RAY(ray, set)                                                                                   \
    for (ray_set rest = (set), ray = 0; rest && (ray = (unsigned)__builtin_ctzll(rest), true);               \
         rest &= rest - 1)

/* The node that each ray has open on one level. */
typedef struct open_nodes {
    scalar nearest[BLOCK_RAYS]; /* Of the children that it has yet to visit. */
    const node *parent[BLOCK_RAYS];
    lengths *entries;
} open_nodes;

INLINE void enter_node(open_nodes *level, lengths *entries, const node *parent, int children,
                       const ray_setup *setup, size_t ray) {
    lengths found = try_node(parent, children, setup, ray);
    level->parent[ray] = parent;
    EACH_VECTOR (at)
        entries[ray].vectors[at / LANES] = found.vectors[at / LANES];
    level->nearest[ray] = real_first(least_of(found));
}

/* Returns the nearest child's number, and moves on to the next. */
INLINE uint32_t take_nearest(open_nodes *level, const lengths *entries, size_t ray) {
    uint32_t child = level->parent[ray]->children[child_number(&level->nearest[ray])];
    level->nearest[ray] = real_first(least_of(lengths_beyond(entries[ray], real_splat(level->nearest[ray]))));
    return child;
}

/* The rays that have a box on this level within their limit. */
INLINE ray_set rays_due(const open_nodes *level, const ray_setup *setup, size_t count) {
    ray_set due = 0;
    for (size_t at = 0; at < count; at += LANES) {
        real reach = mul(real_load(setup->limit + at), real_splat(1 + BOX_SLACK));
        due |= (ray_set)mask_bits(less_equal(real_load(level->nearest + at), reach)) << at;
    }
    return due;
}

/* `open` has room for each level, and `entries` for each ray on each level. The rays that are not fit to
 * walk are the caller's to see to. */
INLINE void start_walk(const node *nodes, const box_tree *tree, const ray_setup *setup, size_t count,
                       open_nodes *open, lengths *entries) {
    for (int level = 0; level <= tree->root_level; level++) {
        open[level].entries = entries + (size_t)level * count;
        for (size_t at = 0; at < count; at += LANES)
            real_store(open[level].nearest + at, real_splat(INFINITY));
    }
    open_nodes *top = &open[tree->root_level];
    const node *root = &nodes[tree->root];
    lengths *top_entries = top->entries;
    /* The root alone is often far from full. */
    if (root->count <= FAN_OUT / 2) {
        EACH_RAY (ray, setup->walking)
            enter_node(top, top_entries, root, FAN_OUT / 2, setup, ray);
    } else {
        EACH_RAY (ray, setup->walking)
            enter_node(top, top_entries, root, FAN_OUT, setup, ray);
    }
}

/* One round. Gives the rays that have come to a leaf, and its number for each; the caller may then
 * lower their limits. False once all rays are done. */
INLINE bool walk_to_leaves(const node *nodes, const box_tree *tree, const ray_setup *setup, size_t count,
                           open_nodes *open, ray_set *arrived, uint32_t *leaves) {
    const int root_level = tree->root_level;
    /* A ray waits on a level while it has something left on a lower one. */
    ray_set due[MAX_LEVELS], busy = 0;
    for (int level = 0; level <= root_level; level++) {
        due[level] = rays_due(&open[level], setup, count) & ~busy;
        busy |= due[level];
    }
    if (!busy)
        return false;
    for (int level = root_level; level > 0; level--) {
        if (!due[level])
            continue;
        lengths *upper = open[level].entries, *lower = open[level - 1].entries;
        /* Two loops, so that a test does not wait for the look-up of its node. */
        EACH_RAY (ray, due[level])
            open[level - 1].parent[ray] = &nodes[take_nearest(&open[level], upper, ray)];
        EACH_RAY (ray, due[level])
            enter_node(&open[level - 1], lower, open[level - 1].parent[ray], FAN_OUT, setup, ray);
        due[level - 1] |= due[level] & rays_due(&open[level - 1], setup, count);
    }
    *arrived = due[0];
    const lengths *lowest = open[0].entries;
    EACH_RAY (ray, due[0])
        leaves[ray] = take_nearest(&open[0], lowest, ray);
    return true;
}

#endif

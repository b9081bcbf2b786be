/* Walks a block of rays through the tree, each depth first and nearest box first.
 *
 * One ray's steps wait on each other, and whether it goes up or down next cannot be predicted. So the
 * block moves in rounds, from the root down to one leaf for each ray. The rays that are due on a level
 * are a set of bits, and their steps a plain loop of independent work. */
#ifndef GRAZE_SCENE_TREE_RAY_WALK_H
#define GRAZE_SCENE_TREE_RAY_WALK_H

#include "scene/tree/ray_test.h"

typedef uint64_t ray_set;
#define EACH_RAY(ray, set)                                                                                   \
    for (ray_set rest = (set), ray = 0; rest && (ray = (ray_set)__builtin_ctzll(rest), true);                \
         rest &= rest - 1)

/* The node that each ray has open on one level, and the children that it has yet to visit. */
typedef struct open_nodes {
    lengths entries[BLOCK_RAYS];
    scalar nearest[BLOCK_RAYS];
    uint32_t number[BLOCK_RAYS];
} open_nodes;

INLINE void keep_entries(open_nodes *level, size_t ray, lengths entries) {
    EACH_VECTOR (at)
        level->entries[ray].vectors[at / LANES] = entries.vectors[at / LANES];
    level->nearest[ray] = real_first(least_of(entries));
}

INLINE void enter_node(open_nodes *level, const node *nodes, uint32_t number, const ray_setup *setup,
                       size_t ray) {
    level->number[ray] = number;
    keep_entries(level, ray, try_node(&nodes[number], setup, ray));
}

/* Strikes out the nearest child, and returns its number. */
INLINE uint32_t take_nearest(open_nodes *level, size_t ray) {
    static const scalar one_infinity[2 * FAN_OUT] = {[FAN_OUT] = INFINITY};
    lengths entries = level->entries[ray];
    uint32_t child = (uint32_t)__builtin_ctz(lengths_within(entries, real_splat(level->nearest[ray])));
    EACH_VECTOR (at)
        entries.vectors[at / LANES] =
            add(entries.vectors[at / LANES], real_load(one_infinity + FAN_OUT - child + at));
    keep_entries(level, ray, entries);
    return level->number[ray] * FAN_OUT + child;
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

/* `open` has room for each level. The rays that are not fit to walk are the caller's to see to. */
INLINE void start_walk(const box_tree *tree, const ray_setup *setup, size_t count, open_nodes *open) {
    for (int level = 0; level <= tree->root_level; level++)
        for (size_t at = 0; at < BLOCK_RAYS; at += LANES)
            real_store(open[level].nearest + at, real_splat(INFINITY));
    for (size_t ray = 0; ray < count; ray++)
        if (setup->fitness[ray] == RAY_WALKS)
            enter_node(&open[tree->root_level], tree->levels[tree->root_level], 0, setup, ray);
}

/* One round. Gives the rays that have come to a leaf, and its number for each; the caller may then
 * lower their limits. False once all rays are done. */
INLINE bool walk_to_leaves(const box_tree *tree, const ray_setup *setup, size_t count, open_nodes *open,
                           ray_set *arrived, uint32_t *leaves) {
    const int root_level = tree->root_level;
    /* A ray waits on a level while it has something left on a lower one. */
    ray_set busy_below[MAX_LEVELS + 1] = {0};
    for (int level = 0; level <= root_level; level++)
        busy_below[level + 1] = busy_below[level] | rays_due(&open[level], setup, count);
    if (!busy_below[root_level + 1])
        return false;
    for (int level = root_level; level > 0; level--)
        EACH_RAY (ray, rays_due(&open[level], setup, count) & ~busy_below[level])
            enter_node(&open[level - 1], tree->levels[level - 1], take_nearest(&open[level], ray), setup,
                       ray);
    *arrived = rays_due(&open[0], setup, count);
    EACH_RAY (ray, *arrived)
        leaves[ray] = take_nearest(&open[0], ray);
    return true;
}

#endif

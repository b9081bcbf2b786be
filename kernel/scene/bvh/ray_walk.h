/* Walks a block of rays through the tree, each depth first and nearest box first.
 *
 * One ray's steps depend on each other, and its branches cannot be predicted. So the rays are interleaved: in
 * each round, every ray goes down to its next leaf. The rays that have work on a level are a set of bits, and
 * their steps are a plain loop of independent work. */
#ifndef GRAZE_SCENE_BVH_RAY_WALK_H
#define GRAZE_SCENE_BVH_RAY_WALK_H

#include "scene/bvh/ray_test.h"

#define EACH_RAY(ray, set)                                                                                   \
    for (ray_set rest = (set), ray = 0; rest && (ray = (ray_set)__builtin_ctzll(rest), true);                \
         rest &= rest - 1)

/* The node that each ray has open on one level below the root. */
typedef struct open_nodes {
    scalar nearest[BLOCK_RAYS]; /* Of the children that it has yet to visit. */
    const node *parent[BLOCK_RAYS];
    lengths *entries;
} open_nodes;

/* All rays share the root, so there each has a lane, and no minimum is taken across lanes. */
typedef struct open_root {
    scalar nearest[BLOCK_RAYS], taken[BLOCK_RAYS];
    real *entries; /* For each vector of rays, one for each child. */
} open_root;

typedef struct block_walk {
    const node *nodes, *root;
    uint32_t children; /* Of the root. */
    int root_level;
    const ray_setup *setup;
    size_t count;
    open_root *top;
    open_nodes *open; /* One for each level below the root. */
} block_walk;

INLINE void enter_node(open_nodes *level, lengths *entries, const node *parent, const ray_setup *setup,
                       size_t ray) {
    lengths found = try_node(parent, setup, ray);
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

/* Likewise, but move_on_in_root must follow. */
INLINE uint32_t take_from_root(block_walk walk, size_t ray) {
    walk.top->taken[ray] = walk.top->nearest[ray];
    return walk.root->children[child_number(&walk.top->nearest[ray])];
}

INLINE real *entries_in_root(block_walk walk, size_t at) {
    return walk.top->entries + at / LANES * walk.children;
}

INLINE void move_on_in_root(block_walk walk, ray_set moved) {
    for (size_t at = 0; at < walk.count; at += LANES) {
        if (!(moved >> at & ALL_LANES))
            continue;
        const real *entries = entries_in_root(walk, at);
        real taken = real_load(walk.top->taken + at), next = real_splat(INFINITY);
        for (uint32_t slot = 0; slot < walk.children; slot++)
            next = real_min(next, length_beyond(entries[slot], taken));
        real_store(walk.top->nearest + at, next);
    }
}

INLINE ray_set due_among(block_walk walk, const scalar *nearest, size_t count) {
    ray_set due = 0;
    for (size_t at = 0; at < count; at += LANES) {
        real reach = mul(real_load(walk.setup->limit + at), real_splat(1 + BOX_SLACK));
        due |= (ray_set)mask_bits(less_equal(real_load(nearest + at), reach)) << at;
    }
    return due & walk.setup->walking;
}

/* The rays whose nearest box is within their limit. A whole block needs no loop. */
INLINE ray_set rays_due(block_walk walk, const scalar *nearest) {
    return walk.count == BLOCK_RAYS ? due_among(walk, nearest, BLOCK_RAYS)
                                    : due_among(walk, nearest, walk.count);
}

/* `entries` has room for each ray on each level below the root. The caller handles the rays that do not
 * walk. */
INLINE void start_walk(block_walk walk, lengths *entries) {
    for (int level = 0; level < walk.root_level; level++) {
        walk.open[level].entries = entries + (size_t)level * walk.count;
        for (size_t at = 0; at < walk.count; at += LANES)
            real_store(walk.open[level].nearest + at, real_splat(INFINITY));
    }
    for (size_t at = 0; at < walk.count; at += LANES) {
        real nearest = real_splat(INFINITY), *in_root = entries_in_root(walk, at);
        for (uint32_t slot = 0; slot < walk.children; slot++) {
            in_root[slot] = try_child(walk.root, slot, walk.setup, at);
            nearest = real_min(nearest, in_root[slot]);
        }
        real_store(walk.top->nearest + at, nearest);
        real_store(walk.top->taken + at, real_splat(-1));
    }
}

/* One round. Gives the rays that have come to a leaf, and its number for each; the caller may then
 * lower their limits. False once all rays are done. */
INLINE bool walk_to_leaves(block_walk walk, ray_set *arrived, uint32_t *leaves) {
    open_nodes *open = walk.open;
    /* A ray waits on a level while it has something left on a lower one. */
    ray_set due[MAX_LEVELS], busy = 0;
    for (int level = 0; level <= walk.root_level; level++) {
        due[level] =
            rays_due(walk, level < walk.root_level ? open[level].nearest : walk.top->nearest) & ~busy;
        busy |= due[level];
    }
    if (!busy)
        return false;
    for (int level = walk.root_level; level > 0; level--) {
        if (!due[level])
            continue;
        open_nodes *lower = &open[level - 1];
        lengths *entries = lower->entries;
        if (level == walk.root_level) {
            EACH_RAY (ray, due[level])
                enter_node(lower, entries, &walk.nodes[take_from_root(walk, ray)], walk.setup, ray);
        } else {
            const lengths *upper = open[level].entries;
            EACH_RAY (ray, due[level])
                enter_node(lower, entries, &walk.nodes[take_nearest(&open[level], upper, ray)], walk.setup,
                           ray);
        }
        due[level - 1] |= due[level] & rays_due(walk, lower->nearest);
    }
    *arrived = due[0];
    if (walk.root_level == 0) {
        EACH_RAY (ray, due[0])
            leaves[ray] = take_from_root(walk, ray);
    } else {
        const lengths *lowest = open[0].entries;
        EACH_RAY (ray, due[0])
            leaves[ray] = take_nearest(&open[0], lowest, ray);
    }
    if (due[walk.root_level])
        move_on_in_root(walk, due[walk.root_level]);
    return true;
}

#endif

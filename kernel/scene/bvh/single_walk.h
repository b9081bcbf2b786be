/* Walks one ray or point through a tree, depth first and nearest box first. */
#ifndef GRAZE_SCENE_BVH_SINGLE_WALK_H
#define GRAZE_SCENE_BVH_SINGLE_WALK_H

#include "scene/bvh/lengths.h"

/* Gives lengths that carry their child's number. */
typedef lengths node_test(const node *parent, void *walker);
typedef void leaf_visit(uint32_t leaf_number, void *walker);

/* Passes over the boxes beyond *limit, which must be finite. A visit may lower it. */
INLINE void walk_single(const bvh *hierarchy, const bvh_tree *tree, node_test *test, leaf_visit *visit,
                        void *walker, const scalar *limit) {
    const node *nodes = node_at(hierarchy, 0), *parents[MAX_LEVELS];
    lengths pending[MAX_LEVELS];
    int level = tree->root_level;
    parents[level] = &nodes[tree->root];
    for (lengths entries = test(parents[level], walker);;) {
        real nearest = least_of(entries);
        scalar length = real_first(nearest);
        if (length > *limit * (1 + BOX_SLACK)) {
            if (level++ == tree->root_level)
                return;
            entries = pending[level];
            continue;
        }
        uint32_t child = parents[level]->children[child_number(&length)];
        entries = lengths_beyond(entries, nearest);
        if (level == 0) {
            visit(child, walker);
            continue;
        }
        EACH_VECTOR (at)
            pending[level].vectors[at / LANES] = entries.vectors[at / LANES];
        parents[--level] = &nodes[child];
        entries = test(parents[level], walker);
    }
}

#endif

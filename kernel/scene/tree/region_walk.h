/* Finds the circles of a tree that might touch a disc, or the circles of one of its leaves. */
#ifndef GRAZE_SCENE_TREE_REGION_WALK_H
#define GRAZE_SCENE_TREE_REGION_WALK_H

#include "scene/contact_queue.h"
#include "scene/tree/boxes.h"

INLINE mask boxes_meet(box a, box b) {
    return both(
        both(less_equal(a.sides[LOW_X], b.sides[HIGH_X]), less_equal(b.sides[LOW_X], a.sides[HIGH_X])),
        both(less_equal(a.sides[LOW_Y], b.sides[HIGH_Y]), less_equal(b.sides[LOW_Y], a.sides[HIGH_Y])));
}

/* Queues those of a leaf's `eligible` places that might touch the probe. If the squares overflow or
 * underflow, the test passes. */
INLINE void queue_touching(const scene *tree, size_t number, unsigned eligible, disc probe, uint32_t row,
                           pair_queue *queue) {
    const leaf *group = &tree->leaves[number];
    unsigned near = 0;
    EACH_VECTOR (at) {
        real distance2 =
            square(sub(centres_at(group, at), ((real2){real_splat(probe.x), real_splat(probe.y)})));
        real reach = mul(add(real_load(group->r + at), real_splat(probe.r)), real_splat(1 + RIM_SLACK));
        near |= lanes_at(less_equal(distance2, add(square(reach), real_splat(SMALLEST_NORMAL))), at);
    }
    for (near &= eligible; near; near &= near - 1) {
        size_t place = number * FAN_OUT + (size_t)__builtin_ctz(near);
        put_discs(queue->inputs, queue->count, probe, disc_at(tree, place));
        queue->i[queue->count] = row;
        queue->j[queue->count] = index_at(tree, place);
        if (++queue->count == PAIR_ROOM)
            TYPED(graze_scene_settle_pairs)(queue);
    }
}

/* Goes through the leaves whose boxes meet a region, from some leaf on. */
typedef struct leaf_search {
    box region;
    const scene *tree;
    size_t first_leaf;
    unsigned pending[MAX_LEVELS];
    int level;
    size_t number;
} leaf_search;

INLINE void open_node(leaf_search *search) {
    const node *parent = &search->tree->levels[search->level][search->number];
    unsigned met = 0;
    EACH_VECTOR (at)
        met |= lanes_at(boxes_meet(child_boxes(parent, at), search->region), at);
    /* An endless region meets even an empty box, so those are counted out. */
    size_t base = search->number * FAN_OUT, shift = 4 * (size_t)search->level;
    size_t first = search->first_leaf >> shift, last = (groups_of(search->tree->count) - 1) >> shift;
    if (first > base)
        met &= ~0U << (first - base);
    if (last - base < FAN_OUT)
        met &= (2U << (last - base)) - 1;
    search->pending[search->level] = met;
}

INLINE leaf_search search_leaves(const scene *tree, box region, size_t first_leaf) {
    leaf_search search = {
        .region = region, .tree = tree, .first_leaf = first_leaf, .level = tree->root_level};
    open_node(&search);
    return search;
}

INLINE bool next_leaf(leaf_search *search, size_t *found) {
    for (;;) {
        unsigned *pending = &search->pending[search->level];
        if (*pending == 0) {
            if (search->level++ == search->tree->root_level)
                return false;
            search->number /= FAN_OUT;
            continue;
        }
        *found = search->number * FAN_OUT + (size_t)__builtin_ctz(*pending);
        *pending &= *pending - 1;
        if (search->level == 0)
            return true;
        search->level--;
        search->number = *found;
        open_node(search);
    }
}

static void walk_disc(const scene *tree, disc probe, uint32_t row, pair_queue *queue) {
    box region = box_around((real2){real_splat(probe.x), real_splat(probe.y)}, real_splat(probe.r));
    leaf_search search = search_leaves(tree, region, 0);
    for (size_t number = 0; next_leaf(&search, &number);)
        queue_touching(tree, number, ~0U, probe, row, queue);
}

/* Only later places are tried, so each pair comes up once. */
static void walk_leaf(const scene *tree, size_t own, pair_queue *queue) {
    box circles[FAN_OUT / LANES];
    EACH_VECTOR (at)
        circles[at / LANES] = circle_boxes(&tree->leaves[own], at);
    leaf_search search = search_leaves(tree, box_in(tree->levels[0], own), own);
    for (size_t number = 0; next_leaf(&search, &number);) {
        box other = box_in(tree->levels[0], number);
        unsigned probes = 0;
        EACH_VECTOR (at)
            probes |= lanes_at(boxes_meet(circles[at / LANES], other), at);
        for (; probes; probes &= probes - 1) {
            int k = __builtin_ctz(probes);
            size_t place = own * FAN_OUT + (size_t)k;
            queue_touching(tree, number, number == own ? ~1U << k : ~0U, disc_at(tree, place),
                           index_at(tree, place), queue);
        }
    }
}

#endif

/* The broad phase for contacts: searches the BVH for overlapping boxes, tests leaves, and queues the
 * candidates. Compiled for each back end. */
#include "scene/backend_parts.h"
#include "scene/bvh/region_walk.h"
#include "scene/contact_queue.h"
#include "scene/leaf_lanes.h"

/* The members of a leaf that might touch a probe, as bits. One of the two is a circle. */
INLINE unsigned slots_near(member_kind kind, const scene *world, const leaf *group, member_lanes probe) {
    unsigned near = 0;
    EACH_VECTOR (at) {
        member_lanes held = lanes_of(world, kind, group, at);
        near |= lanes_at(probe.kind == CIRCLES ? disc_near(as_circles(probe), held)
                                               : disc_near(as_circles(held), probe),
                         at);
    }
    return near;
}

/* A long slanted or curved edge is far from most of its own box, so other boxes are tested against the edge
 * itself. */
INLINE mask edge_passes_boxes(box b, const void *edge) {
    const real2 middle = {add(half(b.sides[LOW_X]), half(b.sides[HIGH_X])),
                          add(half(b.sides[LOW_Y]), half(b.sides[HIGH_Y]))};
    const real reach = add(half(half_perimeter(b)), mul(add(half_perimeter(b), taxicab_length(middle)),
                                                        real_splat(4 * UNIT_ROUNDOFF)));
    return mask_not(less(reach, point_to(middle, *(const member_lanes *)edge).least));
}

/* One probe, whose place or row is `own`, against a tree of members of this kind. */
INLINE void probe_tree(member_kind kind, const bvh_tree *tree, member_lanes probe, box_filter *filter,
                       uint32_t own, contact_queue *queue) {
    const scene *world = queue->job->of.world;
    const member_store *members = &world->stores[kind];
    leaf_search search;
    search_tree(&search, &members->hierarchy, tree, boxes_of(probe));
    narrow_search(&search, filter, &probe);
    for (uint32_t number = 0; next_leaf(&search, filter, &probe, &number);) {
        EACH_SLOT (slot, slots_near(kind, world, leaf_at(members, kind, number), probe)) {
            if (probe.kind == CIRCLES)
                queue_contact(queue, kind, own, number * FAN_OUT + slot);
            else
                queue_contact(queue, EDGES, number * FAN_OUT + slot, own);
        }
    }
}

static void probe_with_disc(member_kind kind, const bvh_tree *tree, const member *disc, uint32_t own,
                            contact_queue *queue) {
    FOR_KIND(kind, probe_tree, tree, in_every_lane(CIRCLES, disc), NULL, own, queue);
}

static void from_disc(contact_queue *queue, const member *disc, uint32_t row) {
    for (member_kind kind = CIRCLES; kind < KIND_COUNT; kind++) {
        const bvh_tree *trees = queue->job->of.world->stores[kind].hierarchy.trees;
        for (const bvh_tree *tree = trees; tree < trees + TREE_COUNT; tree++)
            if (tree->members > 0)
                probe_with_disc(kind, tree, disc, row, queue);
    }
}

static void probe_with_leaf(member_kind own_kind, size_t number, member_kind kind, const bvh_tree *tree,
                            contact_queue *queue) {
    for (uint32_t place = (uint32_t)number * FAN_OUT; place < (number + 1) * FAN_OUT; place++) {
        const member probe = member_at(&queue->job->of.world->stores[own_kind], own_kind, place);
        if (probe.index == GRAZE_NO_INDEX)
            continue;
        if (own_kind == CIRCLES)
            probe_with_disc(kind, tree, &probe, place, queue);
        else if (tree_for(&queue->job->of.world->stores[CIRCLES], centre_of(EDGES, &probe)) == OUTSIZED)
            probe_tree(CIRCLES, tree, in_every_lane(EDGES, &probe), edge_passes_boxes, place, queue);
        else
            probe_tree(CIRCLES, tree, in_every_lane(EDGES, &probe), NULL, place, queue);
    }
}

/* The circles of a leaf against those after them in their own tree. */
static void pair_within_tree(size_t own, contact_queue *queue) {
    const scene *world = queue->job->of.world;
    const member_store members = world->stores[CIRCLES];
    box circles[FAN_OUT / LANES];
    EACH_VECTOR (at)
        circles[at / LANES] = boxes_of(lanes_of(world, CIRCLES, leaf_at(&members, CIRCLES, own), at));
    leaf_search search;
    search_from_leaf(&search, &members.hierarchy, own);
    for (uint32_t number = 0; next_leaf(&search, NULL, NULL, &number);) {
        box other = box_of_found(&search);
        unsigned probes = 0;
        EACH_VECTOR (at)
            probes |= lanes_at(boxes_intersect(circles[at / LANES], other), at);
        for (; probes; probes &= probes - 1) {
            const uint32_t slot_of_probe = (uint32_t)__builtin_ctz(probes);
            const member probe = member_in(leaf_at(&members, CIRCLES, own), CIRCLES, slot_of_probe);
            unsigned near = slots_near(CIRCLES, world, leaf_at(&members, CIRCLES, number),
                                       in_every_lane(CIRCLES, &probe));
            EACH_SLOT (slot, number == own ? near & ~1U << slot_of_probe : near)
                queue_contact(queue, CIRCLES, (uint32_t)own * FAN_OUT + slot_of_probe,
                              number * FAN_OUT + slot);
        }
    }
}

/* Of two trees, the one with fewer members probes the other. */
static void from_leaf(contact_queue *queue, member_kind own_kind, size_t number) {
    const member_store *stores = queue->job->of.world->stores;
    const bvh_tree *own =
        &stores[own_kind].hierarchy.trees[tree_of_leaf(&stores[own_kind].hierarchy, number)];
    if (own_kind == CIRCLES)
        pair_within_tree(number, queue);
    for (member_kind kind = CIRCLES; kind < (own_kind == CIRCLES ? KIND_COUNT : EDGES); kind++) {
        const bvh_tree *trees = stores[kind].hierarchy.trees;
        for (const bvh_tree *tree = trees; tree < trees + TREE_COUNT; tree++)
            if (own->members < tree->members || (own->members == tree->members && own < tree))
                probe_with_leaf(own_kind, number, kind, tree, queue);
    }
}

const touch_walks BACKEND_PART(find_touches) = {from_leaf, from_disc};

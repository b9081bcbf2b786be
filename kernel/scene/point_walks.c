/* The broad phase for nearest members: walks a point through the BVH, tests leaves, and queues the
 * candidates. Compiled for each back end. */
#include "scene/backend_parts.h"
#include "scene/bvh/single_walk.h"
#include "scene/leaf_lanes.h"
#include "scene/neighbour_queue.h"

typedef struct point_walker {
    real2 point;
    const probe_filter *filter;
    neighbour_queue *queue;
    size_t probe;
    member_kind kind;
    scalar reach; /* The probe's limit, made finite and padded against underflow. */
} point_walker;

INLINE scalar reach_of(scalar limit) {
    return limit < 8 * HUGE_LENGTH ? limit + 8 * SMALLEST_NORMAL : 8 * HUGE_LENGTH;
}

INLINE lengths try_node_from(const node *parent, void *walker) {
    return distances_to_children(parent, ((const point_walker *)walker)->point);
}

/* For k = 1 the leaf's test bounds the nearest distance. For a larger k it cannot, so the queue is flushed at
 * once to lower the limit. */
INLINE void visit_leaf(uint32_t number, void *walker) {
    point_walker *from = walker;
    neighbour_queue *queue = from->queue;
    const scene *world = queue->job->of.world;
    const leaf *group = leaf_at(&world->stores[from->kind], from->kind, number);
    lengths least, most;
    EACH_VECTOR (at) {
        interval distance = point_to(from->point, lanes_passing(world, from->kind, group, at, from->filter));
        least.vectors[at / LANES] = distance.least;
        most.vectors[at / LANES] = distance.most;
    }
    scalar *limit = &queue->limits[from->probe];
    if (queue->job->k == 1)
        *limit = real_first(real_min(least_of(most), real_splat(*limit)));
    EACH_SLOT (slot, lengths_within(least, real_splat(*limit)))
        queue_neighbour(queue, from->probe, number * FAN_OUT + slot);
    if (queue->job->k > 1)
        TYPED(graze_scene_flush_neighbours)(queue);
    from->reach = reach_of(*limit);
}

INLINE void walk_trees(member_kind kind, neighbour_queue *queue, size_t probe, real2 point,
                       const probe_filter *filter) {
    const bvh *hierarchy = &queue->job->of.world->stores[kind].hierarchy;
    point_walker from = {point, filter, queue, probe, kind, reach_of(queue->limits[probe])};
    for (const bvh_tree *tree = hierarchy->trees; tree < hierarchy->trees + TREE_COUNT; tree++)
        if (tree->members > 0)
            walk_single(hierarchy, tree, try_node_from, visit_leaf, &from, &from.reach);
}

void BACKEND_PART(walk_point)(neighbour_queue *queue, size_t probe) {
    const TYPED(graze_probes) *probes = queue->job->probes;
    const scene *world = queue->job->of.world;
    const member_store *members = &world->stores[queue->kind];
    const size_t row = row_of_probe(queue, probe);
    const real2 point = {real_splat(probes->x[row]), real_splat(probes->y[row])};
    const probe_filter filter = probe_filter_of(probes->mask, probes->ignore, row);
    if (real_first(taxicab_length(point)) + members->extent < HUGE_LENGTH) {
        FOR_KIND(queue->kind, walk_trees, queue, probe, point,
                 probes->mask || probes->ignore || world->has_filters ? &filter : NULL);
        return;
    }
    for (uint32_t number = 0; number < members->leaves.count; number++)
        EACH_SLOT (slot, slots_passing(leaf_at(members, queue->kind, number), filter))
            queue_neighbour(queue, probe, number * FAN_OUT + slot);
}

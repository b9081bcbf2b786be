/* Joins the walk of a point to the leaves' tests, and queues what is left. Compiled for each back end. */
#include "scene/backend_parts.h"
#include "scene/bvh/lone_walk.h"
#include "scene/leaf_lanes.h"
#include "scene/neighbour_queue.h"

typedef struct lone_point {
    real2 point;
    const sight *eyes;
    neighbour_queue *queue;
    size_t probe;
    member_kind kind;
    scalar reach; /* The probe's limit, as a walk needs it: finite, and with a floor. */
} lone_point;

INLINE scalar reach_of(scalar limit) {
    return limit < 8 * HUGE_LENGTH ? limit + 8 * SMALLEST_NORMAL : 8 * HUGE_LENGTH;
}

INLINE lengths try_node_from(const node *parent, void *walker) {
    return distances_to_children(parent, ((const lone_point *)walker)->point);
}

/* A leaf's own test bounds the nearest distance. For the kth, the pair query is asked at once. */
INLINE void visit_leaf(uint32_t number, void *walker) {
    lone_point *from = walker;
    neighbour_queue *queue = from->queue;
    const scene *world = queue->job->of.world;
    const leaf *group = leaf_at(&world->groves[from->kind], from->kind, number);
    lengths least, most;
    EACH_VECTOR (at) {
        span distance = point_to(from->point, lanes_seen(world, from->kind, group, at, from->eyes));
        least.vectors[at / LANES] = distance.least;
        most.vectors[at / LANES] = distance.most;
    }
    scalar *limit = &queue->limits[from->probe];
    if (queue->job->k == 1)
        *limit = real_first(real_min(least_of(most), real_splat(*limit)));
    EACH_SLOT (slot, lengths_within(least, real_splat(*limit)))
        queue_neighbour(queue, from->probe, number * FAN_OUT + slot);
    if (queue->job->k > 1)
        TYPED(graze_scene_settle_neighbours)(queue);
    from->reach = reach_of(*limit);
}

INLINE void walk_trees(member_kind kind, neighbour_queue *queue, size_t probe, real2 point,
                       const sight *eyes) {
    const forest *woods = &queue->job->of.world->groves[kind].woods;
    lone_point from = {point, eyes, queue, probe, kind, reach_of(queue->limits[probe])};
    for (const box_tree *tree = woods->trees; tree < woods->trees + TREE_COUNT; tree++)
        if (tree->members > 0)
            walk_alone(woods, tree, try_node_from, visit_leaf, &from, &from.reach);
}

void BACKEND_PART(walk_point)(neighbour_queue *queue, size_t probe) {
    const TYPED(graze_probes) *probes = queue->job->probes;
    const scene *world = queue->job->of.world;
    const grove *members = &world->groves[queue->kind];
    const size_t row = row_of_probe(queue, probe);
    const real2 point = {real_splat(probes->x[row]), real_splat(probes->y[row])};
    const sight eyes = sight_of(probes->mask, probes->ignore, row);
    if (real_first(taxicab_length(point)) + members->extent < HUGE_LENGTH) {
        FOR_KIND(queue->kind, walk_trees, queue, probe, point,
                 probes->mask || probes->ignore || world->has_filters ? &eyes : NULL);
        return;
    }
    for (uint32_t number = 0; number < members->leaves.count; number++)
        EACH_SLOT (slot, slots_seen(leaf_at(members, queue->kind, number), eyes))
            queue_neighbour(queue, probe, number * FAN_OUT + slot);
}

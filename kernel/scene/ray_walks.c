/* Joins the walks of rays to the leaves' tests, and queues what is left. Compiled for each back end. */
#include "scene/backend_parts.h"
#include "scene/hit_queue.h"
#include "scene/leaf_lanes.h"
#include "scene/tree/lone_walk.h"
#include "scene/tree/ray_walk.h"

/* Plain rays have no radius, and see every member. */
INLINE bool are_plain(const cast_job *job) {
    return !job->rays->radius && !job->rays->ignore && !job->rays->mask && !job->of.world->has_filters;
}

INLINE sight sight_of_ray(const hit_queue *queue, size_t ray) {
    const cast_job *job = queue->job;
    return sight_of(job->rays->mask, job->rays->ignore, (queue->first_row + ray) * job->step);
}

/* Returns the members that might be hit within the ray's limit, as bits, and lowers the limit to the
 * first sure hit. */
INLINE unsigned try_leaf(member_kind kind, bool is_plain, const scene *world, const leaf *group,
                         const hit_queue *queue, ray_setup *setup, size_t ray) {
    const ray_block *block = &queue->rays;
    const ray_lanes spread = {
        {real_splat(block->columns[RAY_X][ray]), real_splat(block->columns[RAY_Y][ray])},
        {real_splat(setup->unit[0][ray]), real_splat(setup->unit[1][ray])},
        real_splat(block->columns[RAY_RADIUS][ray]),
        real_splat(setup->floor[ray]),
        is_plain};
    const sight eyes = sight_of_ray(queue, ray);
    lengths earliest, latest;
    EACH_VECTOR (at) {
        span hit = ray_to(spread, lanes_seen(world, kind, group, at, is_plain ? NULL : &eyes));
        earliest.vectors[at / LANES] = hit.least;
        latest.vectors[at / LANES] = hit.most;
    }
    real sure = real_max(least_of(latest), spread.floor), limit = real_splat(setup->limit[ray]);
    mask settled = less(sure, real_splat(setup->sure_limit[ray]));
    real lowered = choose(settled, real_min(sure, limit), limit);
    setup->limit[ray] =
        real_first(block->wanted == ANY_HIT ? choose(settled, real_splat(-1), limit) : lowered);
    return lengths_within(earliest, lowered);
}

INLINE void visit_leaves(member_kind kind, bool is_plain, hit_queue *queue, ray_setup *setup, ray_set arrived,
                         const uint32_t *numbers) {
    const scene *world = queue->job->of.world;
    const grove members = world->groves[kind];
    uint32_t candidates[BLOCK_RAYS];
    uint8_t with_candidates[BLOCK_RAYS];
    size_t count = 0;
    EACH_RAY (ray, arrived) {
        unsigned found =
            try_leaf(kind, is_plain, world, leaf_at(&members, kind, numbers[ray]), queue, setup, ray);
        candidates[count] = found;
        with_candidates[count] = (uint8_t)ray;
        count += found != 0;
    }
    for (size_t k = 0; k < count; k++) {
        size_t ray = with_candidates[k];
        uint32_t left = candidates[k];
        do
            queue_hit(queue, kind, ray, numbers[ray] * FAN_OUT + (uint32_t)__builtin_ctz(left));
        while (left &= left - 1);
    }
}

INLINE void visit_leaves_of(member_kind kind, hit_queue *queue, ray_setup *setup, ray_set arrived,
                            const uint32_t *numbers) {
    if (are_plain(queue->job))
        visit_leaves(kind, true, queue, setup, arrived, numbers);
    else
        visit_leaves(kind, false, queue, setup, arrived, numbers);
}

__attribute__((noinline)) static void walk_together(member_kind kind, const box_tree *tree, hit_queue *queue,
                                                    ray_setup *setup) {
    const node *nodes = node_at(&queue->job->of.world->groves[kind].woods, 0);
    const size_t count = queue->rays.count, levels = (size_t)tree->root_level + 1;
    open_nodes open[levels];
    lengths entries[levels * count];
    start_walk(nodes, tree, setup, count, open, entries);
    uint32_t numbers[BLOCK_RAYS];
    for (ray_set arrived = 0; walk_to_leaves(nodes, tree, setup, count, open, &arrived, numbers);)
        FOR_KIND(kind, visit_leaves_of, queue, setup, arrived, numbers);
}

typedef struct lone_ray {
    member_kind kind;
    bool is_plain;
    hit_queue *queue;
    ray_setup *setup;
} lone_ray;

INLINE lengths try_node_alone(const node *parent, void *walker) {
    return try_node(parent, FAN_OUT, ((const lone_ray *)walker)->setup, 0);
}

INLINE void visit_leaf_alone(uint32_t number, void *walker) {
    const lone_ray *ray = walker;
    const scene *world = ray->queue->job->of.world;
    const leaf *group = leaf_at(&world->groves[ray->kind], ray->kind, number);
    EACH_SLOT (slot, ray->is_plain ? try_leaf(ray->kind, true, world, group, ray->queue, ray->setup, 0)
                                   : try_leaf(ray->kind, false, world, group, ray->queue, ray->setup, 0))
        queue_hit(ray->queue, ray->kind, 0, number * FAN_OUT + slot);
}

INLINE void walk_one_ray(member_kind kind, const box_tree *tree, hit_queue *queue, ray_setup *setup) {
    lone_ray ray = {kind, are_plain(queue->job), queue, setup};
    walk_alone(&queue->job->of.world->groves[kind].woods, tree, try_node_alone, visit_leaf_alone, &ray,
               setup->limit);
}

__attribute__((noinline)) static void walk_singly(member_kind kind, const box_tree *tree, hit_queue *queue,
                                                  ray_setup *setup) {
    FOR_KIND(kind, walk_one_ray, tree, queue, setup);
}

__attribute__((noinline)) static void try_every_member(member_kind kind, hit_queue *queue, ray_set rays) {
    const grove *members = &queue->job->of.world->groves[kind];
    EACH_RAY (ray, rays)
        for (uint32_t number = 0; number < members->leaves.count; number++)
            EACH_SLOT (slot, slots_seen(leaf_at(members, kind, number), sight_of_ray(queue, ray)))
                queue_hit(queue, kind, ray, number * FAN_OUT + slot);
}

void BACKEND_PART(walk_rays)(hit_queue *queue) {
    const scene *world = queue->job->of.world;
    const size_t count = queue->rays.count;
    _Alignas(CACHE_LINE) ray_setup setup;
    set_up_rays(&setup, extent_of_scene(world), &queue->rays, count);
    const ray_set unfit = ~setup.walking & first_bits(count);
    EACH_RAY (ray, unfit & ~setup.valid)
        queue->status[ray] = GRAZE_INVALID;

    for (member_kind kind = CIRCLES; kind < KIND_COUNT; kind++) {
        if (world->groves[kind].count == 0)
            continue;
        if (unfit & setup.valid)
            try_every_member(kind, queue, unfit & setup.valid);
        const box_tree *trees = world->groves[kind].woods.trees;
        for (const box_tree *tree = trees; setup.walking && tree < trees + TREE_COUNT; tree++)
            if (tree->members > 0)
                (count == 1 ? walk_singly : walk_together)(kind, tree, queue, &setup);
        TYPED(graze_scene_settle_hits)(queue, kind);
    }
}

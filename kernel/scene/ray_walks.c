/* The broad phase for casts: walks rays through the BVH, tests leaves, and queues the candidates. Compiled
 * for each back end. */
#include "scene/backend_parts.h"
#include "scene/bvh/ray_walk.h"
#include "scene/bvh/single_walk.h"
#include "scene/hit_queue.h"
#include "scene/leaf_lanes.h"

enum { LEAVES_IN_CACHE = 2048 };

/* Plain rays have no radius and no filter, and can meet no arc. */
INLINE bool are_plain(member_kind kind, const cast_job *job) {
    const scene *world = job->of.world;
    return !job->rays->radius && !job->rays->ignore && !job->rays->mask && !world->has_filters &&
           (kind == CIRCLES || !world->has_arcs);
}

INLINE probe_filter filter_of_ray(const hit_queue *queue, size_t ray) {
    const cast_job *job = queue->job;
    return probe_filter_of(job->rays->mask, job->rays->ignore, (queue->first_row + ray) * job->step);
}

/* Returns the members that might be hit within the ray's limit, as bits, and lowers the limit to the
 * first sure hit. */
INLINE unsigned try_leaf(member_kind kind, bool is_plain, const scene *world, const leaf *group,
                         const hit_queue *queue, ray_setup *setup, size_t ray) {
    const ray_block *block = &queue->rays;
    const ray_lanes broadcast_ray = {
        {real_splat(block->columns[RAY_X][ray]), real_splat(block->columns[RAY_Y][ray])},
        {real_splat(setup->unit[0][ray]), real_splat(setup->unit[1][ray])},
        real_splat(block->columns[RAY_RADIUS][ray]),
        real_splat(setup->floor[ray]),
        is_plain};
    const probe_filter filter = filter_of_ray(queue, ray);
    lengths earliest, latest;
    EACH_VECTOR (at) {
        member_lanes held = lanes_passing(world, kind, group, at, is_plain ? NULL : &filter);
        held.may_curve &= !is_plain;
        interval hit = ray_to(broadcast_ray, held);
        earliest.vectors[at / LANES] = hit.least;
        latest.vectors[at / LANES] = hit.most;
    }
    lowered_limits limit = lower_limits(real_splat(setup->limit[ray]), least_of(latest), broadcast_ray.floor,
                                        real_splat(setup->sure_limit[ray]), block->wanted);
    setup->limit[ray] = real_first(limit.next);
    return lengths_within(earliest, limit.now);
}

INLINE void visit_leaves(member_kind kind, bool is_plain, hit_queue *queue, ray_setup *setup, ray_set arrived,
                         const uint32_t *numbers) {
    const scene *world = queue->job->of.world;
    const member_store members = world->stores[kind];
    uint32_t candidates[BLOCK_RAYS];
    uint8_t with_candidates[BLOCK_RAYS];
    size_t count = 0;
    EACH_RAY (ray, members.leaves.count > LEAVES_IN_CACHE ? arrived : 0)
        for (int column = 0; column < columns_of(kind); column++)
            __builtin_prefetch(leaf_at(&members, kind, numbers[ray])->columns[column]);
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
    if (are_plain(kind, queue->job))
        visit_leaves(kind, true, queue, setup, arrived, numbers);
    else
        visit_leaves(kind, false, queue, setup, arrived, numbers);
}

__attribute__((noinline)) static void walk_together(member_kind kind, const bvh_tree *tree, hit_queue *queue,
                                                    ray_setup *setup) {
    const node *nodes = node_at(&queue->job->of.world->stores[kind].hierarchy, 0);
    const size_t count = queue->rays.count, levels = tree->root_level > 0 ? (size_t)tree->root_level : 1;
    const node *root = &nodes[tree->root];
    real root_entries[(count + LANES - 1) / LANES * root->count];
    open_root top;
    top.entries = root_entries;
    open_nodes open[levels];
    lengths entries[levels * count];
    const block_walk walk = {nodes, root, root->count, tree->root_level, setup, count, &top, open};
    start_walk(walk, entries);
    uint32_t numbers[BLOCK_RAYS];
    for (ray_set arrived = 0; walk_to_leaves(walk, &arrived, numbers);)
        FOR_KIND(kind, visit_leaves_of, queue, setup, arrived, numbers);
}

/* With few members, such as the walls of a box, the lanes hold rays and the members take turns. */
INLINE void try_across_rays(member_kind kind, bool is_plain, uint32_t number, hit_queue *queue,
                            ray_setup *setup) {
    const ray_block *block = &queue->rays;
    const leaf *group = leaf_at(&queue->job->of.world->stores[kind], kind, number);
    const unsigned slots = slots_passing(group, probe_filter_of(NULL, NULL, 0));
    const bool is_unfiltered = is_plain || (!queue->job->rays->mask && !queue->job->rays->ignore);
    uint32_t masks[BLOCK_RAYS], ignored[BLOCK_RAYS];
    for (size_t ray = 0; !is_unfiltered && ray < BLOCK_RAYS; ray++) {
        const probe_filter filter = filter_of_ray(queue, smaller(ray, block->count - 1));
        masks[ray] = filter.mask;
        ignored[ray] = filter.ignore;
    }
    ray_set near[FAN_OUT] = {0};
    for (size_t at = 0; at < block->count; at += LANES) {
        const ray_lanes rays = {
            {real_load(block->columns[RAY_X] + at), real_load(block->columns[RAY_Y] + at)},
            {real_load(setup->unit[0] + at), real_load(setup->unit[1] + at)},
            real_load(block->columns[RAY_RADIUS] + at),
            real_load(setup->floor + at),
            is_plain};
        real earliest[FAN_OUT], latest = real_splat(INFINITY);
        EACH_SLOT (slot, slots) {
            const member one = member_in(group, kind, slot);
            member_lanes held = in_every_lane(kind, &one);
            held.may_curve &= !is_plain;
            if (!is_unfiltered)
                held =
                    without_filtered(held, filtered_lanes(masks + at, ignored + at, one.layers, one.index));
            const interval hit = ray_to(rays, held);
            earliest[slot] = hit.least;
            latest = real_min(hit.most, latest);
        }
        const lowered_limits limit = lower_limits(real_load(setup->limit + at), latest, rays.floor,
                                                  real_load(setup->sure_limit + at), block->wanted);
        real_store(setup->limit + at, limit.next);
        EACH_SLOT (slot, slots)
            near[slot] |= (ray_set)mask_bits(less_equal(earliest[slot], limit.now)) << at;
    }
    EACH_SLOT (slot, slots)
        EACH_RAY (ray, near[slot] & setup->walking)
            queue_hit(queue, kind, ray, number * FAN_OUT + slot);
}

__attribute__((noinline)) static void try_only_leaf(member_kind kind, const bvh_tree *tree, hit_queue *queue,
                                                    ray_setup *setup) {
    const uint32_t number = node_at(&queue->job->of.world->stores[kind].hierarchy, tree->root)->children[0];
    if (are_plain(kind, queue->job))
        FOR_KIND(kind, try_across_rays, true, number, queue, setup);
    else
        FOR_KIND(kind, try_across_rays, false, number, queue, setup);
}

typedef struct ray_walker {
    member_kind kind;
    bool is_plain;
    hit_queue *queue;
    ray_setup *setup;
} ray_walker;

INLINE lengths try_node_for_ray(const node *parent, void *walker) {
    return try_node(parent, ((const ray_walker *)walker)->setup, 0);
}

INLINE void visit_leaf_for_ray(uint32_t number, void *walker) {
    const ray_walker *ray = walker;
    const scene *world = ray->queue->job->of.world;
    const leaf *group = leaf_at(&world->stores[ray->kind], ray->kind, number);
    EACH_SLOT (slot, ray->is_plain ? try_leaf(ray->kind, true, world, group, ray->queue, ray->setup, 0)
                                   : try_leaf(ray->kind, false, world, group, ray->queue, ray->setup, 0))
        queue_hit(ray->queue, ray->kind, 0, number * FAN_OUT + slot);
}

INLINE void walk_one_ray(member_kind kind, const bvh_tree *tree, hit_queue *queue, ray_setup *setup) {
    ray_walker ray = {kind, are_plain(kind, queue->job), queue, setup};
    walk_single(&queue->job->of.world->stores[kind].hierarchy, tree, try_node_for_ray, visit_leaf_for_ray,
                &ray, setup->limit);
}

__attribute__((noinline)) static void walk_singly(member_kind kind, const bvh_tree *tree, hit_queue *queue,
                                                  ray_setup *setup) {
    FOR_KIND(kind, walk_one_ray, tree, queue, setup);
}

__attribute__((noinline)) static void try_every_member(member_kind kind, hit_queue *queue, ray_set rays) {
    const member_store *members = &queue->job->of.world->stores[kind];
    EACH_RAY (ray, rays)
        for (uint32_t number = 0; number < members->leaves.count; number++)
            EACH_SLOT (slot, slots_passing(leaf_at(members, kind, number), filter_of_ray(queue, ray)))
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
        if (world->stores[kind].count == 0)
            continue;
        if (unfit & setup.valid)
            try_every_member(kind, queue, unfit & setup.valid);
        const bvh *hierarchy = &world->stores[kind].hierarchy;
        for (const bvh_tree *tree = hierarchy->trees; tree < hierarchy->trees + TREE_COUNT; tree++) {
            if (tree->members == 0 || !setup.walking)
                continue;
            if (count == 1)
                walk_singly(kind, tree, queue, &setup);
            else if (is_one_leaf(hierarchy, tree))
                try_only_leaf(kind, tree, queue, &setup);
            else
                walk_together(kind, tree, queue, &setup);
        }
        TYPED(graze_scene_flush_hits)(queue, kind);
    }
}

/* Joins the tree's walks to the leaves' tests, and queues what is left. */
#include "scene/walks.h"

#include "scene/circles/ray_test.h"
#include "scene/circles/touch_test.h"
#include "scene/tree/ray_walk.h"
#include "scene/tree/region_walk.h"

static void fit_boxes(scene *world) {
    for (size_t number = 0; number < world->tree.leaf_count; number++)
        put_box(world->tree.levels[0], number, box_of_circles(&world->leaves[number]));
    fit_nodes(&world->tree);
}

INLINE void visit_leaves(const scene *world, hit_queue *queue, ray_setup *setup, ray_set arrived,
                         const uint32_t *numbers) {
    uint32_t candidates[BLOCK_RAYS];
    ray_set with_candidates = 0;
    EACH_RAY (ray, arrived) {
        uint32_t ignored = queue->ignored_place[ray] - numbers[ray] * FAN_OUT;
        candidates[ray] = try_circles(&world->leaves[numbers[ray]], ignored, &queue->rays, setup, ray);
        with_candidates |= (ray_set)(candidates[ray] != 0) << ray;
    }
    EACH_RAY (ray, with_candidates)
        for (uint32_t left = candidates[ray]; left; left &= left - 1)
            queue_hit(queue, ray, numbers[ray] * FAN_OUT + (uint32_t)__builtin_ctz(left));
}

INLINE void see_to_unfit_rays(const scene *world, hit_queue *queue, const ray_setup *setup) {
    for (size_t ray = 0; ray < queue->rays.count; ray++) {
        if (setup->fitness[ray] == RAY_IS_INVALID)
            queue->status[ray] = GRAZE_INVALID;
        for (uint32_t place = 0; setup->fitness[ray] == RAY_TRIES_ALL && place < world->count; place++)
            if (place != queue->ignored_place[ray])
                queue_hit(queue, ray, place);
    }
}

static void walk_rays(const scene *world, hit_queue *queue) {
    _Alignas(64) ray_setup setup;
    open_nodes open[world->tree.root_level + 1];
    set_up_rays(&setup, &world->tree, &queue->rays);
    see_to_unfit_rays(world, queue, &setup);
    start_walk(&world->tree, &setup, queue->rays.count, open);
    uint32_t numbers[BLOCK_RAYS];
    for (ray_set arrived = 0;
         walk_to_leaves(&world->tree, &setup, queue->rays.count, open, &arrived, numbers);)
        visit_leaves(world, queue, &setup, arrived, numbers);
}

INLINE void queue_near(const scene *world, size_t number, unsigned eligible, disc probe, uint32_t row,
                       contact_queue *queue) {
    for (unsigned near = circles_near(&world->leaves[number], probe) & eligible; near; near &= near - 1) {
        size_t place = number * FAN_OUT + (size_t)__builtin_ctz(near);
        queue_contact(queue, row, probe, index_at(world->leaves, place), disc_at(world->leaves, place));
    }
}

static void walk_disc(const scene *world, disc probe, uint32_t row, contact_queue *queue) {
    box region = box_around((real2){real_splat(probe.x), real_splat(probe.y)}, real_splat(probe.r));
    leaf_search search = search_leaves(&world->tree, region, 0);
    for (size_t number = 0; next_leaf(&search, &number);)
        queue_near(world, number, ~0U, probe, row, queue);
}

/* Only later places are tried, so each pair comes up once. */
static void walk_leaf(const scene *world, size_t own, contact_queue *queue) {
    box circles[FAN_OUT / LANES];
    EACH_VECTOR (at)
        circles[at / LANES] = circle_boxes(&world->leaves[own], at);
    leaf_search search = search_leaves(&world->tree, box_in(world->tree.levels[0], own), own);
    for (size_t number = 0; next_leaf(&search, &number);) {
        box other = box_in(world->tree.levels[0], number);
        unsigned probes = 0;
        EACH_VECTOR (at)
            probes |= lanes_at(boxes_meet(circles[at / LANES], other), at);
        for (; probes; probes &= probes - 1) {
            int k = __builtin_ctz(probes);
            size_t place = own * FAN_OUT + (size_t)k;
            queue_near(world, number, number == own ? ~1U << k : ~0U, disc_at(world->leaves, place),
                       index_at(world->leaves, place), queue);
        }
    }
}

const scene_walks BACKEND_PART(walks) = {fit_boxes, walk_rays, walk_leaf, walk_disc};

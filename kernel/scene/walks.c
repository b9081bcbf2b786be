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

INLINE void visit_leaves(const scene *world, hit_queue *queue, bool are_plain, ray_setup *setup,
                         ray_set arrived, const uint32_t *numbers) {
    const circle_leaf *leaves = world->leaves;
    uint32_t candidates[BLOCK_RAYS];
    uint8_t with_candidates[BLOCK_RAYS];
    size_t count = 0;
    EACH_RAY (ray, arrived) {
        uint32_t ignored = are_plain ? FAN_OUT : queue->ignored_place[ray] - numbers[ray] * FAN_OUT;
        unsigned found = try_circles(&leaves[numbers[ray]], are_plain, ignored, &queue->rays, setup, ray);
        candidates[count] = found;
        with_candidates[count] = (uint8_t)ray;
        count += found != 0;
    }
    for (size_t k = 0; k < count; k++) {
        size_t ray = with_candidates[k];
        uint32_t left = candidates[k];
        do
            queue_hit(queue, ray, numbers[ray] * FAN_OUT + (uint32_t)__builtin_ctz(left));
        while (left &= left - 1);
    }
}

INLINE void see_to_unfit_rays(const scene *world, hit_queue *queue, const ray_setup *setup) {
    EACH_RAY (ray, ~setup->walking & first_bits(queue->rays.count)) {
        bool is_valid = setup->valid >> ray & 1;
        if (!is_valid)
            queue->status[ray] = GRAZE_INVALID;
        for (uint32_t place = 0; is_valid && place < world->count; place++)
            if (!queue->job->rays->ignore || place != queue->ignored_place[ray])
                queue_hit(queue, ray, place);
    }
}

INLINE void walk_some_rays(const scene *world, hit_queue *queue, size_t count, open_nodes *open,
                           lengths *entries) {
    const bool are_plain = !queue->job->rays->radius && !queue->job->rays->ignore;
    _Alignas(64) ray_setup setup;
    set_up_rays(&setup, &world->tree, &queue->rays);
    see_to_unfit_rays(world, queue, &setup);
    start_walk(&world->tree, &setup, count, open, entries);
    uint32_t numbers[BLOCK_RAYS];
    for (ray_set arrived = 0; walk_to_leaves(&world->tree, &setup, count, open, &arrived, numbers);) {
        if (are_plain)
            visit_leaves(world, queue, true, &setup, arrived, numbers);
        else
            visit_leaves(world, queue, false, &setup, arrived, numbers);
    }
}

static void walk_rays(const scene *world, hit_queue *queue) {
    const size_t count = queue->rays.count, levels = (size_t)world->tree.root_level + 1;
    open_nodes open[MAX_LEVELS];
    lengths entries[levels * count];
    walk_some_rays(world, queue, count, open, entries);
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

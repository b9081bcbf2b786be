/* Walks rays through the tree, one ray against 16 boxes or circles a step, nearest box first. */
#ifndef GRAZE_SCENE_RAY_WALK_H
#define GRAZE_SCENE_RAY_WALK_H

#include "scene/boxes.h"
#include "scene/ray_setup.h"

INLINE void queue_candidate(const scene *tree, cast_block *block, size_t ray, size_t place) {
    block->candidate_places[block->candidate_count] = (uint32_t)place;
    block->candidate_rays[block->candidate_count] = (uint8_t)ray;
    block->candidate_count += index_at(tree, place) != block->ignore[ray];
    if (block->candidate_count == CANDIDATE_ROOM)
        TYPED(graze_scene_settle_candidates)(block);
}

/* How far along the ray each child's box begins, or +inf if the ray misses it. */
INLINE void enter_boxes(const node *parent, const ray_setup *setup, size_t ray, scalar *entries) {
    int x_first = setup->entry_rate[0][ray] < 0, y_first = LOW_Y + (setup->entry_rate[1][ray] < 0);
#define LENGTH_TO(side, end, axis)                                                                           \
    mul(sub(real_load(parent->sides[side] + at), real_splat(setup->end##_origin[axis][ray])),                \
        real_splat(setup->end##_rate[axis][ray]))
    EACH_VECTOR (at) {
        real entry = real_max(real_max(LENGTH_TO(x_first, entry, 0), LENGTH_TO(y_first, entry, 1)), zero());
        real exit = real_min(LENGTH_TO(x_first ^ 1, exit, 0), LENGTH_TO(y_first ^ 1, exit, 1));
        real_store(entries + at, choose(less_equal(entry, exit), entry, real_splat(INFINITY)));
    }
#undef LENGTH_TO
}

/* Queues the circles that might be hit within the limit, and returns the limit that the sure hits
 * leave. A hit is no nearer than the centre less the radius, and no further than the centre less the
 * depth of the cut. */
INLINE scalar try_leaf(const scene *tree, size_t number, cast_block *block, const ray_setup *setup,
                       size_t ray, scalar limit) {
    const leaf *group = &tree->leaves[number];
    real2 origin = {real_splat(block->rays[RAY_X][ray]), real_splat(block->rays[RAY_Y][ray])};
    real2 direction = {real_splat(setup->unit[0][ray]), real_splat(setup->unit[1][ray])};
    real infinity = real_splat(INFINITY), surely_by = infinity;
    scalar usable[FAN_OUT] = {0};
    size_t ignored = block->ignore[ray] < tree->count ? tree->places[block->ignore[ray]] : SIZE_MAX;
    if (ignored / FAN_OUT == number)
        usable[ignored % FAN_OUT] = NAN;

    real earliest[FAN_OUT / LANES];
    EACH_VECTOR (at) {
        real2 w = sub(centres_at(group, at), origin);
        real r = add(add(real_load(group->r + at), real_splat(block->rays[RAY_RADIUS][ray])),
                     real_load(usable + at));
        real slack =
            add(mul(add(taxicab_length(w), r), real_splat(RIM_SLACK)), real_splat(setup->floor[ray]));
        real along = dot(direction, w), across = real_abs(cross(direction, w));
        real most = add(r, slack), depth = sub(sub(r, across), add(slack, slack));
        mask possible = less_equal(real_max(across, negate(along)), most);
        earliest[at / LANES] = choose(possible, sub(along, most), infinity);
        real latest = add(not_below_zero(sub(along, depth)), slack);
        surely_by =
            real_min(surely_by, choose(both(less(zero(), depth), less(slack, along)), latest, infinity));
    }
    scalar sure = real_first(real_least(surely_by));
    bool settled = sure < setup->sure_limit[ray];
    limit = settled && sure < limit ? sure : limit;

    unsigned candidates = 0;
    EACH_VECTOR (at)
        candidates |= lanes_at(less_equal(earliest[at / LANES], real_splat(limit)), at);
    for (; candidates; candidates &= candidates - 1)
        queue_candidate(tree, block, ray, number * FAN_OUT + (size_t)__builtin_ctz(candidates));
    return settled && block->any_hit ? -1 : limit;
}

INLINE void walk_ray(const scene *tree, cast_block *block, const ray_setup *setup, size_t ray) {
    _Alignas(64) scalar entries[MAX_LEVELS][FAN_OUT];
    scalar limit = setup->limit[ray];
    int level = tree->root_level;
    size_t number = 0;
    enter_boxes(tree->levels[level], setup, ray, entries[level]);
    for (;;) {
        real nearest = real_splat(INFINITY);
        EACH_VECTOR (at)
            nearest = real_min(nearest, real_load(entries[level] + at));
        nearest = real_least(nearest);
        if (real_first(nearest) > limit * (1 + BOX_SLACK)) {
            if (level++ == tree->root_level)
                return;
            number /= FAN_OUT;
            continue;
        }
        unsigned ties = 0;
        EACH_VECTOR (at)
            ties |= lanes_at(equal(real_load(entries[level] + at), nearest), at);
        size_t child = (size_t)__builtin_ctz(ties);
        entries[level][child] = INFINITY;
        if (level == 0) {
            limit = try_leaf(tree, number * FAN_OUT + child, block, setup, ray, limit);
            continue;
        }
        number = number * FAN_OUT + child;
        level--;
        enter_boxes(&tree->levels[level][number], setup, ray, entries[level]);
    }
}

static void walk_rays(const scene *tree, cast_block *block) {
    _Alignas(64) ray_setup setup;
    set_up_rays(&setup, tree, block);
    for (size_t ray = 0; ray < block->count; ray++) {
        if (!(setup.valid >> ray & 1))
            block->status[ray] = GRAZE_INVALID;
        else if (setup.walkable >> ray & 1)
            walk_ray(tree, block, &setup, ray);
        else
            for (size_t place = 0; place < tree->count; place++)
                queue_candidate(tree, block, ray, place);
    }
}

#endif

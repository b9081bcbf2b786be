/* One ray against the 16 circles of a leaf, without a branch. */
#ifndef GRAZE_SCENE_CIRCLES_RAY_TEST_H
#define GRAZE_SCENE_CIRCLES_RAY_TEST_H

#include "scene/circles/boxes.h"
#include "scene/tree/ray_test.h"

/* Returns the circles that might be hit within the ray's limit, as bits, and lowers the limit to the
 * first sure hit. A hit is no nearer than the centre less the radius, and no further than the centre
 * less the depth of the cut. `ignored` is the place to pass over, or any larger number. A plain ray has
 * neither that nor a radius. */
INLINE unsigned try_circles(const circle_leaf *group, bool is_plain, uint32_t ignored, const ray_block *block,
                            ray_setup *setup, size_t ray) {
    static const scalar one_nan[2 * FAN_OUT] = {[FAN_OUT] = NAN};
    const scalar *spoiler = one_nan + FAN_OUT - (ignored < FAN_OUT ? ignored : FAN_OUT);
    real2 origin = {real_splat(block->columns[RAY_X][ray]), real_splat(block->columns[RAY_Y][ray])};
    real2 direction = {real_splat(setup->unit[0][ray]), real_splat(setup->unit[1][ray])};
    real infinity = real_splat(INFINITY), floor = real_splat(setup->floor[ray]);
    lengths earliest, latest;
    EACH_VECTOR (at) {
        real2 w = sub(centres_at(group, at), origin);
        real r = real_load(group->r + at);
        if (!is_plain)
            r = add(add(r, real_splat(block->columns[RAY_RADIUS][ray])), real_load(spoiler + at));
        real along = roughly_add_product(mul(direction.x, w.x), direction.y, w.y);
        real across = real_abs(roughly_add_product(mul(direction.x, w.y), negate(direction.y), w.x));
        real slack = roughly_add_product(floor, add(real_abs(along), r), real_splat(RIM_SLACK));
        real most = add(r, slack), depth = sub(sub(r, slack), across);
        mask possible = less_equal(real_max(across, negate(along)), most);
        earliest.vectors[at / LANES] = choose(possible, sub(along, most), infinity);
        latest.vectors[at / LANES] = choose(less(slack, real_min(along, depth)), sub(along, depth), infinity);
    }
    real sure = real_max(least_of(latest), floor), limit = real_splat(setup->limit[ray]);
    mask settled = less(sure, real_splat(setup->sure_limit[ray]));
    real lowered = choose(settled, real_min(sure, limit), limit);
    setup->limit[ray] = real_first(block->any_hit ? choose(settled, real_splat(-1), limit) : lowered);
    return lengths_within(earliest, lowered);
}

#endif

/* A ray, a point or a disc against edges. A NaN in a start fails every test. */
#ifndef GRAZE_SCENE_EDGES_TESTS_H
#define GRAZE_SCENE_EDGES_TESTS_H

#include "scene/bvh/point_test.h"
#include "scene/bvh/ray_test.h"
#include "scene/edges/boxes.h"

/* Whatever the bulge, each point of an edge is within this of its chord, and the other way round. */
INLINE real sag_of(edge_lanes edges) {
    return mul(taxicab_length(sub(edges.end, edges.start)), half(real_abs(edges.bulge)));
}

/* A hit is near the part of the chord that lies in a band around the ray. It is sure if the ray starts
 * clear, and the ends do not both lie to one side of the mover. */
INLINE span ray_to_edges(ray_lanes ray, edge_lanes edges) {
    const real infinity = real_splat(INFINITY), rim = real_splat(RIM_SLACK);
    real2 start = seen_from(ray, edges.start), end = seen_from(ray, edges.end);
    real2 chord = sub(end, start);
    real nearer = real_min(start.x, end.x), further = real_max(start.x, end.x);
    /* For an edge that meets the band, this and its width bound the distances to both ends together. */
    real size = roughly_add_product(real_abs(chord.y), real_max(further, negate(nearer)), real_splat(2));
    real slack = roughly_add_product(ray.floor, with_radius(ray, size), rim), band = with_radius(ray, slack);
    if (edges.may_curve)
        band = roughly_add_product(band, sag_of(edges), real_splat(1 + 4 * RIM_SLACK));

    /* Where the slope is NaN, the ends alone count. */
    real slope = real_div(chord.x, chord.y);
    real to_left = roughly_add_product(start.x, sub(band, start.y), slope);
    real to_right = roughly_add_product(start.x, add(band, start.y), negate(slope));
    real first = sub(real_max(real_min(to_left, to_right), nearer), band);
    real last = add(real_min(real_max(to_left, to_right), further), band);

    real aside = real_max(real_min(start.y, end.y), negate(real_max(start.y, end.y)));
    mask possible = both(less_equal(aside, band), less_equal(zero(), last));
    mask sure = both(less(aside, with_radius(ray, negate(slack))), less(zero(), first));
    return (span){choose(possible, first, infinity), choose(sure, last, infinity)};
}

/* No more than the distance from the point at w from the start to the arc's circle. It is the
 * point's power, which needs no centre, over a bound on the factor by which that exceeds the distance. */
INLINE real distance_to_rim(real2 w, real2 chord, real bulge) {
    real twice = add(bulge, bulge), length = taxicab_length(chord);
    real power = sub(mul(twice, dot(w, sub(w, chord))), mul(sub(one(), square(bulge)), cross(chord, w)));
    real factor = add(mul(real_sqrt(square(chord)), add(one(), square(bulge))),
                      mul(real_abs(twice), real_sqrt(square(w))));
    mask in_range = both(less(real_splat(1 / SQUARABLE), length), less(factor, real_splat(SQUARABLE)));
    return keep(in_range, real_div(real_abs(power), factor));
}

INLINE span point_to_edges(real2 point, edge_lanes edges) {
    real2 w = sub(point, edges.start), chord = sub(edges.end, edges.start);
    real share = clamp(mul(dot(w, chord), inverse(square(chord))), zero(), one());
    real distance = real_sqrt(square(sub(w, mul(chord, share))));
    real size = add(taxicab_length(w), taxicab_length(chord));
    span rough = {distance, distance};
    if (edges.may_curve && any(less(zero(), real_abs(edges.bulge)))) {
        real sag = keep(less(size, real_splat(INFINITY)), sag_of(edges));
        rough =
            (span){real_max(sub(distance, sag), distance_to_rim(w, chord, edges.bulge)), add(distance, sag)};
        size = add(size, add(sag, sag));
    }
    return with_distance_slack(rough, size);
}

#endif

/* A ray, a point or a disc against edges. A NaN in a start fails every test. */
#ifndef GRAZE_SCENE_EDGES_TESTS_H
#define GRAZE_SCENE_EDGES_TESTS_H

#include "scene/bvh/point_test.h"
#include "scene/bvh/ray_test.h"
#include "scene/edges/boxes.h"

/* Whatever the bulge, each point of an edge is within this of its chord, and the other way round. */
INLINE real sagitta_bound(edge_lanes edges) {
    return mul(taxicab_length(sub(edges.end, edges.start)), half(real_abs(edges.bulge)));
}

/* A hit is near the part of the chord that lies in a band around the ray. It is sure if the ray starts clear
 * of the edge, and the edge's ends do not both lie to one side of the moving disc. */
INLINE interval ray_to_edges(ray_lanes ray, edge_lanes edges) {
    const real infinity = real_splat(INFINITY), rim = real_splat(RIM_SLACK);
    real2 start = seen_from(ray, edges.start), end = seen_from(ray, edges.end);
    real2 chord = sub(end, start);
    real nearer = real_min(start.x, end.x), further = real_max(start.x, end.x);
    /* For an edge that meets the band, this and its width bound the distances to both ends together. */
    real size = roughly_add_product(real_abs(chord.y), real_max(further, negate(nearer)), real_splat(2));
    real slack = roughly_add_product(ray.floor, with_radius(ray, size), rim), band = with_radius(ray, slack);
    if (edges.may_curve)
        band = roughly_add_product(band, sagitta_bound(edges), real_splat(1 + 4 * RIM_SLACK));

    /* Where the slope is NaN, the ends alone count. */
    real slope = real_div(chord.x, chord.y);
    real to_left = roughly_add_product(start.x, sub(band, start.y), slope);
    real to_right = roughly_add_product(start.x, add(band, start.y), negate(slope));
    real first = sub(real_max(real_min(to_left, to_right), nearer), band);
    real last = add(real_min(real_max(to_left, to_right), further), band);

    real aside = real_max(real_min(start.y, end.y), negate(real_max(start.y, end.y)));
    mask possible = both(less_equal(aside, band), less_equal(zero(), last));
    mask sure = both(less(aside, with_radius(ray, negate(slack))), less(zero(), first));
    return (interval){choose(possible, first, infinity), choose(sure, last, infinity)};
}

/* A lower bound on the distance to the arc's circle from the point at w from its start. It is the power of
 * the point, which needs no centre, over a bound on the ratio of the power to the distance. */
INLINE real distance_to_rim(real2 w, real2 chord, real bulge) {
    real twice = add(bulge, bulge), length = taxicab_length(chord);
    real power = sub(mul(twice, dot(w, sub(w, chord))), mul(sub(one(), square(bulge)), cross(chord, w)));
    real factor = add(mul(real_sqrt(square(chord)), add(one(), square(bulge))),
                      mul(real_abs(twice), real_sqrt(square(w))));
    mask in_range = both(less(real_splat(1 / SQUARABLE), length), less(factor, real_splat(SQUARABLE)));
    return keep(in_range, real_div(real_abs(power), factor));
}

INLINE interval point_to_edges(real2 point, edge_lanes edges) {
    real2 w = sub(point, edges.start), chord = sub(edges.end, edges.start);
    real fraction = clamp(mul(dot(w, chord), inverse(square(chord))), zero(), one());
    real distance = real_sqrt(square(sub(w, mul(chord, fraction))));
    real size = add(taxicab_length(w), taxicab_length(chord));
    interval rough = {distance, distance};
    if (edges.may_curve && any(less(zero(), real_abs(edges.bulge)))) {
        real sagitta = keep(less(size, real_splat(INFINITY)), sagitta_bound(edges));
        rough = (interval){real_max(sub(distance, sagitta), distance_to_rim(w, chord, edges.bulge)),
                           add(distance, sagitta)};
        size = add(size, add(sagitta, sagitta));
    }
    return with_distance_slack(rough, size);
}

#endif

/* Loads a leaf's members into lanes, and picks the tests for their kind. The kind should be a constant. */
#ifndef GRAZE_SCENE_LEAF_LANES_H
#define GRAZE_SCENE_LEAF_LANES_H

#include "scene/circles/tests.h"
#include "scene/edges/tests.h"
#include "scene/scene.h"

typedef struct member_lanes {
    real columns[EDGE_COLUMNS];
    member_kind kind;
    bool may_curve;
} member_lanes;

INLINE member_lanes lanes_of(const scene *world, member_kind kind, const leaf *group, int at) {
    member_lanes found = {.kind = kind, .may_curve = world->has_arcs};
#pragma GCC unroll 5
    for (int column = 0; column < columns_of(kind); column++)
        found.columns[column] = real_load(group->columns[column] + at);
    return found;
}

INLINE member_lanes in_every_lane(member_kind kind, const member *given) {
    member_lanes found = {.kind = kind, .may_curve = kind == EDGES && given->shape[EDGE_BULGE] != 0};
#pragma GCC unroll 5
    for (int column = 0; column < columns_of(kind); column++)
        found.columns[column] = real_splat(given->shape[column]);
    return found;
}

typedef uint32_t lane_words __attribute__((vector_size(LANES * sizeof(uint32_t))));
typedef BY_PRECISION(int32_t, int64_t) lane_truths __attribute__((vector_size(sizeof(real))));

/* All ones, which is a NaN, in the lanes that a filter rules out. It is symmetric: the lanes may hold
 * members' layers and indices, or rays' masks and ignored indices. */
INLINE lane_bits filtered_lanes(const uint32_t *bits, const uint32_t *indices, uint32_t other_bits,
                                uint32_t other_index) {
    lane_words each_bits, each_index;
    memcpy(&each_bits, bits, sizeof each_bits);
    memcpy(&each_index, indices, sizeof each_index);
    return (lane_bits) __builtin_convertvector(((each_bits & other_bits) == 0) | (each_index == other_index),
                                               lane_truths);
}

INLINE lane_bits filtered_in(const leaf *group, int at, probe_filter filter) {
    return filtered_lanes(group->layers + at, group->index + at, filter.mask, filter.ignore);
}

INLINE member_lanes without_filtered(member_lanes held, lane_bits filtered) {
    held.columns[0] = (real)((lane_bits)held.columns[0] | filtered);
    return held;
}

/* With a NULL filter, all pass. */
INLINE member_lanes lanes_passing(const scene *world, member_kind kind, const leaf *group, int at,
                                  const probe_filter *filter) {
    member_lanes found = lanes_of(world, kind, group, at);
    return filter ? without_filtered(found, filtered_in(group, at, *filter)) : found;
}

/* A free slot has no layers, so it never passes. */
INLINE unsigned slots_passing(const leaf *group, probe_filter filter) {
    unsigned seen = 0;
    EACH_VECTOR (at)
        seen |= lanes_at(is_zero((real)filtered_in(group, at, filter)), at);
    return seen;
}

INLINE circle_lanes as_circles(member_lanes m) {
    return (circle_lanes){{m.columns[CIRCLE_X], m.columns[CIRCLE_Y]}, m.columns[CIRCLE_R]};
}

INLINE edge_lanes as_edges(member_lanes m) {
    return (edge_lanes){{m.columns[EDGE_SX], m.columns[EDGE_SY]},
                        {m.columns[EDGE_EX], m.columns[EDGE_EY]},
                        m.columns[EDGE_BULGE],
                        m.may_curve};
}

INLINE box boxes_of(member_lanes m) {
    return m.kind == CIRCLES ? boxes_of_circles(as_circles(m)) : boxes_of_edges(as_edges(m));
}

INLINE interval ray_to(ray_lanes ray, member_lanes m) {
    return m.kind == CIRCLES ? ray_to_circles(ray, as_circles(m)) : ray_to_edges(ray, as_edges(m));
}

INLINE interval point_to(real2 point, member_lanes m) {
    return m.kind == CIRCLES ? point_to_circles(point, as_circles(m)) : point_to_edges(point, as_edges(m));
}

/* Whether they might touch. */
INLINE mask disc_near(circle_lanes disc, member_lanes m) {
    return m.kind == CIRCLES ? disc_near_circles(disc, as_circles(m))
                             : less_equal(point_to_edges(disc.centre, as_edges(m)).least, disc.r);
}

/* Runs an INLINE function whose first parameter is a kind, with that as a constant. */
#define FOR_KIND(kind, function, ...)                                                                        \
    ((kind) == CIRCLES ? function(CIRCLES, __VA_ARGS__) : function(EDGES, __VA_ARGS__))

#define EACH_SLOT(slot, bits)                                                                                \
    for (uint32_t slots_left = (bits), slot = 0;                                                             \
         slots_left && (slot = (uint32_t)__builtin_ctz(slots_left), true); slots_left &= slots_left - 1)

#endif

/* Culls: cheap tests that a row is valid and its status is NONE, so that it can skip the kernel. Each takes
 * its query's operands, and leaves the other lanes in doubt. A culled row gets the same bits as from the
 * kernel, so culling never shows. */
#ifndef GRAZE_STAGE_CULLS_H
#define GRAZE_STAGE_CULLS_H

#include "edge/edge.h"
#include "formula/misses.h"
#include "intersect/sector.h"
#include "stage/lane_loop.h"

INLINE void lines_miss(lanes *rows) {
    term2 origin = take_point(rows);
    term2 direction = take_direction(rows);
    circle given = take_circle(rows);
    require_line_clear(rows, position_of_point(sub(given.centre, origin), direction), direction,
                       rounded(given.r));
}

INLINE void implicit_lines_miss(lanes *rows) {
    implicit_line line = take_implicit_line(rows);
    circle given = take_circle(rows);
    require_not_tiny(rows, rounded(square(line.normal)));
    require_beyond(rows, from_implicit_line(line.normal, line_at(line, given.centre)), given.r);
}

INLINE void require_discs_apart(lanes *rows, circle first, circle second) {
    require_beyond(rows, length_of(sub(second.centre, first.centre)), add(first.r, second.r));
}

INLINE void circles_miss(lanes *rows) {
    circle first = take_circle(rows);
    require_discs_apart(rows, first, take_circle(rows));
}

INLINE void arcs_miss(lanes *rows) {
    arc first = take_arc(rows);
    require_discs_apart(rows, first.circle, take_arc(rows).circle);
}

INLINE void require_segment_clear(lanes *rows, segment s, term2 centre, real r) {
    term2 d = sub(s.end, s.start);
    require_path_clear(rows, position_of_point(sub(centre, s.start), d), d, r, one());
}

INLINE void segments_miss(lanes *rows) {
    segment s = take_segment(rows);
    circle given = take_circle(rows);
    require_segment_clear(rows, s, given.centre, rounded(given.r));
}

INLINE void segments_miss_arcs(lanes *rows) {
    segment s = take_segment(rows);
    circle given = take_arc(rows).circle;
    require_segment_clear(rows, s, given.centre, rounded(given.r));
}

INLINE void rays_miss(lanes *rows) {
    term2 origin = take_point(rows);
    term2 velocity = take_point(rows);
    deadline limit = take_deadline(rows);
    circle given = take_circle(rows);
    require_path_clear(rows, position_of_point(sub(given.centre, origin), velocity), velocity,
                       rounded(given.r), limit.tmax);
}

INLINE void sweeps_miss(lanes *rows) {
    circle mover = take_circle(rows);
    term2 velocity = take_point(rows);
    circle obstacle = take_circle(rows);
    term2 v = sub(velocity, take_point(rows));
    require_path_clear(rows, position_of_point(sub(obstacle.centre, mover.centre), v), v,
                       rounded(add(mover.r, obstacle.r)), take_deadline(rows).tmax);
}

INLINE void sweeps_miss_segments(lanes *rows) {
    circle mover = take_circle(rows);
    term2 v = take_point(rows);
    segment wall = take_segment(rows);
    require_path_clear(rows,
                       position_of_segment(sub(wall.start, mover.centre), sub(wall.end, mover.centre), v), v,
                       rounded(mover.r), take_deadline(rows).tmax);
}

/* No point of an edge is further from its chord than the sagitta, |b| |d| / 2. */
INLINE real sagitta_bound(edge e) {
    real sag = half(mul(real_abs(rounded(e.bulge)), taxicab_length(rounded(sub(e.end, e.start)))));
    return add(sag, real_splat(SMALLEST_NORMAL));
}

INLINE void require_edge_clear(lanes *rows, term2 start, term2 v, real reach, real tmax, edge wall) {
    require_path_clear(rows, position_of_segment(sub(wall.start, start), sub(wall.end, start), v), v,
                       add(reach, sagitta_bound(wall)), tmax);
}

INLINE void edges_miss(lanes *rows) {
    edge first = take_edge(rows);
    require_edge_clear(rows, first.start, sub(first.end, first.start), sagitta_bound(first), one(),
                       take_edge(rows));
}

INLINE void circles_miss_edges(lanes *rows) {
    circle disc = take_circle(rows);
    edge wall = take_edge(rows);
    require_segment_clear(rows, (segment){wall.start, wall.end}, disc.centre,
                          add(rounded(disc.r), sagitta_bound(wall)));
}

INLINE void sweeps_miss_edges(lanes *rows) {
    circle mover = take_circle(rows);
    term2 v = take_point(rows);
    edge wall = take_edge(rows);
    require_edge_clear(rows, mover.centre, v, rounded(mover.r), take_deadline(rows).tmax, wall);
}

INLINE void no_cull(lanes *rows) { demand(rows, mask_none()); }

enum { STEP_ROWS = LANES < 8 ? 8 : LANES };

/* Each step's bits fill whole bytes of their word, and storing those is cheaper than shifting them in. */
INLINE void put_step(uint64_t *words, size_t step, unsigned bits) {
    size_t byte_order = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 7 : 0;
    for (size_t k = 0; k < STEP_ROWS / 8; k++)
        ((uint8_t *)words)[(step * (STEP_ROWS / 8) + k) ^ byte_order] = (uint8_t)(bits >> 8 * k);
}

// clang-format off
#define DEFINE_CULL(formula, test) \
    INLINE void formula##_sift(const row_block *source, unsigned variant, uint64_t *misses) { \
        OPEN_LOOP(loop, formula, variant, NULL); \
        for (size_t step = 0, steps = source->count / STEP_ROWS; step < steps; step++) { \
            unsigned bits = 0; \
            for (size_t lane = 0; lane < STEP_ROWS; lane += LANES) { \
                lanes rows; \
                open_lanes(&rows, &loop, step * STEP_ROWS + lane, NULL); \
                test(&rows); \
                bits |= mask_bits(rows.sure) << lane; \
            } \
            put_step(misses, step, bits); \
        } \
    } \
    static void formula##_cull(const row_block *source, uint64_t *misses) { \
        if (is_one_against_many(&formula##_query, source)) \
            formula##_sift(source, ONE_AGAINST_MANY, misses); \
        else \
            formula##_sift(source, ANY_ROWS, misses); \
    }
// clang-format on

#endif

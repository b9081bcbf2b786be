/* The sieves of a first stage. Each takes its query's operands, and is left sure of the rows that are
 * valid and NONE. Such a row has the same bits whatever finds it, so sieving never shows. */
#ifndef GRAZE_STAGE_SIEVES_H
#define GRAZE_STAGE_SIEVES_H

#include "formula/misses.h"
#include "intersect/sector.h"
#include "stage/lane_loop.h"

INLINE void lines_miss(lanes *rows) {
    term2 origin = take_point(rows);
    term2 direction = take_direction(rows);
    circle given = take_circle(rows);
    require_line_clear(rows, bearing_of_point(sub(given.centre, origin), direction), direction, given.r);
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

INLINE void require_segment_clear(lanes *rows, segment s, circle given) {
    term2 d = sub(s.end, s.start);
    require_path_clear(rows, bearing_of_point(sub(given.centre, s.start), d), d, given.r, one());
}

INLINE void segments_miss(lanes *rows) {
    segment s = take_segment(rows);
    require_segment_clear(rows, s, take_circle(rows));
}

INLINE void segments_miss_arcs(lanes *rows) {
    segment s = take_segment(rows);
    require_segment_clear(rows, s, take_arc(rows).circle);
}

INLINE void rays_miss(lanes *rows) {
    term2 origin = take_point(rows);
    term2 velocity = take_point(rows);
    deadline limit = take_deadline(rows);
    circle given = take_circle(rows);
    require_path_clear(rows, bearing_of_point(sub(given.centre, origin), velocity), velocity, given.r,
                       limit.tmax);
}

INLINE void sweeps_miss(lanes *rows) {
    circle mover = take_circle(rows);
    term2 velocity = take_point(rows);
    circle obstacle = take_circle(rows);
    term2 v = sub(velocity, take_point(rows));
    require_path_clear(rows, bearing_of_point(sub(obstacle.centre, mover.centre), v), v,
                       add(mover.r, obstacle.r), take_deadline(rows).tmax);
}

INLINE void sweeps_miss_segments(lanes *rows) {
    circle mover = take_circle(rows);
    term2 v = take_point(rows);
    segment wall = take_segment(rows);
    require_path_clear(rows,
                       bearing_of_segment(sub(wall.start, mover.centre), sub(wall.end, mover.centre), v), v,
                       mover.r, take_deadline(rows).tmax);
}

// clang-format off
/* DO(formula, its test, its kernel's cost) */
#define SIEVED_QUERIES(DO) \
    DO(line_circle, lines_miss, 85) \
    DO(implicit_line_circle, implicit_lines_miss, 70) \
    DO(circle_circle, circles_miss, 70) \
    DO(segment_circle, segments_miss, 170) \
    DO(segment_arc, segments_miss_arcs, 330) \
    DO(arc_arc, arcs_miss, 400) \
    DO(ray_circle, rays_miss, 190) \
    DO(circle_contact, circles_miss, 60) \
    DO(sweep_circle_circle, sweeps_miss, 230) \
    DO(sweep_circle_segment, sweeps_miss_segments, 480)

/* One shape against many has a loop of its own, from which the compiler lifts all that depends on that
 * shape alone. */
#define DEFINE_SIEVE(formula, test, cost) \
    INLINE void formula##_sift(const row_block *source, int shared_count, uint64_t *survivors) { \
        lane_loop loop; \
        open_loop(&loop, QUERY_##formula, source, false, NULL); \
        loop.to = (destination){0}; \
        real shared[GRAZE_MAX_INPUTS]; \
        _Pragma("GCC unroll 16") \
        for (int k = 0; k < shared_count; k++) \
            shared[k] = real_load(loop.columns[k]); \
        uint64_t misses = 0; \
        for (size_t row = 0, count = source->count; row < count; row += LANES) { \
            lanes rows; \
            open_lanes(&rows, &loop, row, NULL); \
            rows.shared = shared; \
            rows.shared_count = shared_count; \
            test(&rows); \
            misses = misses >> LANES | (uint64_t)mask_bits(rows.sure) << (WORD_ROWS - LANES); \
            survivors[row / WORD_ROWS] = ~misses; \
        } \
    } \
    static void formula##_sieve(const row_block *source, uint64_t *survivors) { \
        size_t first_operand = query_table[QUERY_##formula].operands[0].input_count; \
        if (HAS_SHARED_LOOPS && !(~source->call->broadcasts & first_bits(first_operand))) \
            formula##_sift(source, (int)first_operand, survivors); \
        else \
            formula##_sift(source, 0, survivors); \
    }

#ifdef GRAZE_FEW_LOOPS
#define HAS_SHARED_LOOPS false
#else
#define HAS_SHARED_LOOPS true
#endif
SIEVED_QUERIES(DEFINE_SIEVE)

#define LIST_SIEVE(formula, test, cost) [QUERY_##formula] = {formula##_sieve, cost},
static const sieve sieves[QUERY_COUNT] = {SIEVED_QUERIES(LIST_SIEVE)};
// clang-format on

#endif

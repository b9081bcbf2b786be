/* The typed functions, compiled for each precision. Each lays its structs out as the columns of the
 * query table. */
#include <graze/graze.h>

#include "query/table.h"
#include "simd/precision.h"

/* A missing operand gives missing columns, which graze_query_run reports. */
#define FROM(view, field)                                                                                    \
    { (view) ? (view)->field : NULL, (view) ? (view)->count : 0 }

#define OF_POINTS(v) FROM(v, x), FROM(v, y)
#define OF_LINES(v) FROM(v, x), FROM(v, y), FROM(v, dx), FROM(v, dy)
#define OF_IMPLICIT_LINES(v) FROM(v, a), FROM(v, b), FROM(v, c)
#define OF_CIRCLES(v) FROM(v, x), FROM(v, y), FROM(v, r)
#define OF_SEGMENTS(v) FROM(v, sx), FROM(v, sy), FROM(v, ex), FROM(v, ey)
#define OF_ARCS(v) FROM(v, x), FROM(v, y), FROM(v, r), FROM(v, ux), FROM(v, uy), FROM(v, vx), FROM(v, vy)
#define OF_RAYS(v) FROM(v, x), FROM(v, y), FROM(v, dx), FROM(v, dy), FROM(v, tmax)
#define OF_MOVING_CIRCLES(v) FROM(v, x), FROM(v, y), FROM(v, r), FROM(v, vx), FROM(v, vy)
#define OF_COLUMN(v) FROM(v, values)

#define INTO(out, ...) ((out) ? &(TYPED(graze_answers)){(out)->status, {__VA_ARGS__}, (out)->count} : NULL)

#define TO_STATUSES(o) INTO(o, NULL)
#define TO_CHORDS(o) INTO(o, (o)->t1, (o)->x1, (o)->y1, (o)->t2, (o)->x2, (o)->y2, (o)->discriminant)
#define TO_CROSSINGS(o) INTO(o, (o)->x1, (o)->y1, (o)->x2, (o)->y2, (o)->discriminant)
#define TO_RADICAL_LINES(o) INTO(o, (o)->a, (o)->b, (o)->c)
#define TO_RIM_POINTS(o) INTO(o, (o)->x, (o)->y)
#define TO_TANGENTS(o)                                                                                       \
    INTO(o, (o)->a1, (o)->b1, (o)->c1, (o)->x1, (o)->y1, (o)->a2, (o)->b2, (o)->c2, (o)->x2, (o)->y2,        \
         (o)->discriminant)
#define TO_COMMON_TANGENTS(o)                                                                                \
    INTO(o, (o)->a1, (o)->b1, (o)->c1, (o)->sx1, (o)->sy1, (o)->ex1, (o)->ey1, (o)->a2, (o)->b2, (o)->c2,    \
         (o)->sx2, (o)->sy2, (o)->ex2, (o)->ey2, (o)->discriminant)
#define TO_FITS(o)                                                                                           \
    INTO(o, (o)->x1, (o)->y1, (o)->sx1, (o)->sy1, (o)->ex1, (o)->ey1, (o)->x2, (o)->y2, (o)->sx2, (o)->sy2,  \
         (o)->ex2, (o)->ey2, (o)->discriminant)
#define TO_CORNER_FITS(o) INTO(o, (o)->x, (o)->y, (o)->sx, (o)->sy, (o)->ex, (o)->ey)
#define TO_HITS(o) INTO(o, (o)->t, (o)->x, (o)->y, (o)->nx, (o)->ny)
#define TO_CONTACTS(o) INTO(o, (o)->depth, (o)->x, (o)->y, (o)->nx, (o)->ny)

#define RUN(formula, answers, options, ...)                                                                  \
    TYPED(graze_query_run)(graze_query_at(QUERY_##formula), (TYPED(graze_column)[]){__VA_ARGS__}, answers,   \
                           options)

graze_error TYPED(graze_line_circle)(const TYPED(graze_lines) *lines, const TYPED(graze_circles) *circles,
                                     const TYPED(graze_chords) *chords, const graze_options *options) {
    return RUN(line_circle, TO_CHORDS(chords), options, OF_LINES(lines), OF_CIRCLES(circles));
}

graze_error TYPED(graze_implicit_line_circle)(const TYPED(graze_implicit_lines) *lines,
                                              const TYPED(graze_circles) *circles,
                                              const TYPED(graze_crossings) *crossings,
                                              const graze_options *options) {
    return RUN(implicit_line_circle, TO_CROSSINGS(crossings), options, OF_IMPLICIT_LINES(lines),
               OF_CIRCLES(circles));
}

graze_error TYPED(graze_circle_circle)(const TYPED(graze_circles) *first, const TYPED(graze_circles) *second,
                                       const TYPED(graze_crossings) *crossings,
                                       const graze_options *options) {
    return RUN(circle_circle, TO_CROSSINGS(crossings), options, OF_CIRCLES(first), OF_CIRCLES(second));
}

graze_error TYPED(graze_radical_line)(const TYPED(graze_circles) *first, const TYPED(graze_circles) *second,
                                      const TYPED(graze_radical_lines) *lines, const graze_options *options) {
    return RUN(radical_line, TO_RADICAL_LINES(lines), options, OF_CIRCLES(first), OF_CIRCLES(second));
}

graze_error TYPED(graze_point_in_circle)(const TYPED(graze_points) *points,
                                         const TYPED(graze_circles) *circles, const graze_statuses *statuses,
                                         const graze_options *options) {
    return RUN(point_in_circle, TO_STATUSES(statuses), options, OF_POINTS(points), OF_CIRCLES(circles));
}

graze_error TYPED(graze_circle_at_angle)(const TYPED(graze_circles) *circles,
                                         const TYPED(graze_column) *angles,
                                         const TYPED(graze_rim_points) *points,
                                         const graze_options *options) {
    return RUN(circle_at_angle, TO_RIM_POINTS(points), options, OF_CIRCLES(circles), OF_COLUMN(angles));
}

graze_error TYPED(graze_circle_at_half_angle)(const TYPED(graze_circles) *circles,
                                              const TYPED(graze_column) *t,
                                              const TYPED(graze_rim_points) *points,
                                              const graze_options *options) {
    return RUN(circle_at_half_angle, TO_RIM_POINTS(points), options, OF_CIRCLES(circles), OF_COLUMN(t));
}

graze_error TYPED(graze_segment_circle)(const TYPED(graze_segments) *segments,
                                        const TYPED(graze_circles) *circles,
                                        const TYPED(graze_chords) *chords, const graze_options *options) {
    return RUN(segment_circle, TO_CHORDS(chords), options, OF_SEGMENTS(segments), OF_CIRCLES(circles));
}

graze_error TYPED(graze_segment_arc)(const TYPED(graze_segments) *segments, const TYPED(graze_arcs) *arcs,
                                     const TYPED(graze_chords) *chords, const graze_options *options) {
    return RUN(segment_arc, TO_CHORDS(chords), options, OF_SEGMENTS(segments), OF_ARCS(arcs));
}

graze_error TYPED(graze_arc_arc)(const TYPED(graze_arcs) *first, const TYPED(graze_arcs) *second,
                                 const TYPED(graze_crossings) *crossings, const graze_options *options) {
    return RUN(arc_arc, TO_CROSSINGS(crossings), options, OF_ARCS(first), OF_ARCS(second));
}

graze_error TYPED(graze_tangents_from_point)(const TYPED(graze_points) *points,
                                             const TYPED(graze_circles) *circles,
                                             const TYPED(graze_tangents) *tangents,
                                             const graze_options *options) {
    return RUN(tangents_from_point, TO_TANGENTS(tangents), options, OF_POINTS(points), OF_CIRCLES(circles));
}

graze_error TYPED(graze_tangents_normal_to_line)(const TYPED(graze_implicit_lines) *lines,
                                                 const TYPED(graze_circles) *circles,
                                                 const TYPED(graze_tangents) *tangents,
                                                 const graze_options *options) {
    return RUN(tangents_normal_to_line, TO_TANGENTS(tangents), options, OF_IMPLICIT_LINES(lines),
               OF_CIRCLES(circles));
}

graze_error TYPED(graze_tangents_between_circles)(const TYPED(graze_circles) *first,
                                                  const TYPED(graze_circles) *second,
                                                  const TYPED(graze_common_tangents) *tangents,
                                                  const graze_options *options) {
    return RUN(tangents_between_circles, TO_COMMON_TANGENTS(tangents), options, OF_CIRCLES(first),
               OF_CIRCLES(second));
}

graze_error TYPED(graze_fit_point_point)(const TYPED(graze_points) *first, const TYPED(graze_points) *second,
                                         const TYPED(graze_column) *radius, const TYPED(graze_fits) *fits,
                                         const graze_options *options) {
    return RUN(fit_point_point, TO_FITS(fits), options, OF_POINTS(first), OF_POINTS(second),
               OF_COLUMN(radius));
}

graze_error TYPED(graze_fit_point_line)(const TYPED(graze_points) *points,
                                        const TYPED(graze_implicit_lines) *lines,
                                        const TYPED(graze_column) *radius, const TYPED(graze_fits) *fits,
                                        const graze_options *options) {
    return RUN(fit_point_line, TO_FITS(fits), options, OF_POINTS(points), OF_IMPLICIT_LINES(lines),
               OF_COLUMN(radius));
}

graze_error TYPED(graze_fit_line_line)(const TYPED(graze_implicit_lines) *first,
                                       const TYPED(graze_implicit_lines) *second,
                                       const TYPED(graze_column) *radius,
                                       const TYPED(graze_corner_fits) *fits, const graze_options *options) {
    return RUN(fit_line_line, TO_CORNER_FITS(fits), options, OF_IMPLICIT_LINES(first),
               OF_IMPLICIT_LINES(second), OF_COLUMN(radius));
}

graze_error TYPED(graze_fit_point_circle)(const TYPED(graze_points) *points,
                                          const TYPED(graze_circles) *circles,
                                          const TYPED(graze_column) *radius, const TYPED(graze_fits) *fits,
                                          const graze_options *options) {
    return RUN(fit_point_circle, TO_FITS(fits), options, OF_POINTS(points), OF_CIRCLES(circles),
               OF_COLUMN(radius));
}

graze_error TYPED(graze_fit_line_circle)(const TYPED(graze_implicit_lines) *lines,
                                         const TYPED(graze_circles) *circles,
                                         const TYPED(graze_column) *radius, const TYPED(graze_fits) *fits,
                                         const graze_options *options) {
    return RUN(fit_line_circle, TO_FITS(fits), options, OF_IMPLICIT_LINES(lines), OF_CIRCLES(circles),
               OF_COLUMN(radius));
}

graze_error TYPED(graze_fit_circle_circle)(const TYPED(graze_circles) *first,
                                           const TYPED(graze_circles) *second,
                                           const TYPED(graze_column) *radius, const TYPED(graze_fits) *fits,
                                           const graze_options *options) {
    return RUN(fit_circle_circle, TO_FITS(fits), options, OF_CIRCLES(first), OF_CIRCLES(second),
               OF_COLUMN(radius));
}

graze_error TYPED(graze_ray_circle)(const TYPED(graze_rays) *rays, const TYPED(graze_circles) *circles,
                                    const TYPED(graze_hits) *hits, const graze_options *options) {
    if (rays && (rays->radius || rays->ignore))
        return GRAZE_ERROR_NO_SUCH_COLUMN;
    return RUN(ray_circle, TO_HITS(hits), options, OF_RAYS(rays), OF_CIRCLES(circles));
}

graze_error TYPED(graze_circle_contact)(const TYPED(graze_circles) *first, const TYPED(graze_circles) *second,
                                        const TYPED(graze_contacts) *contacts, const graze_options *options) {
    return RUN(circle_contact, TO_CONTACTS(contacts), options, OF_CIRCLES(first), OF_CIRCLES(second));
}

graze_error TYPED(graze_sweep_circle_circle)(const TYPED(graze_moving_circles) *movers,
                                             const TYPED(graze_moving_circles) *obstacles,
                                             const TYPED(graze_column) *tmax, const TYPED(graze_hits) *hits,
                                             const graze_options *options) {
    return RUN(sweep_circle_circle, TO_HITS(hits), options, OF_MOVING_CIRCLES(movers),
               OF_MOVING_CIRCLES(obstacles), OF_COLUMN(tmax));
}

graze_error TYPED(graze_sweep_circle_segment)(const TYPED(graze_moving_circles) *movers,
                                              const TYPED(graze_segments) *segments,
                                              const TYPED(graze_column) *tmax, const TYPED(graze_hits) *hits,
                                              const graze_options *options) {
    return RUN(sweep_circle_segment, TO_HITS(hits), options, OF_MOVING_CIRCLES(movers), OF_SEGMENTS(segments),
               OF_COLUMN(tmax));
}

/* The typed functions, compiled for each precision. Each is made from its row of the query table, and
 * lays its structs out as that row's columns. */
#include <graze/graze.h>

#include "api/run.h"

/* A missing operand gives missing columns, which graze_query_run reports. */
#define FROM(view, field)                                                                                    \
    { (view) ? (view)->field : NULL, (view) ? (view)->count : 0 }

#define FROM_points(v) FROM(v, x), FROM(v, y)
#define FROM_lines(v) FROM(v, x), FROM(v, y), FROM(v, dx), FROM(v, dy)
#define FROM_implicit_lines(v) FROM(v, a), FROM(v, b), FROM(v, c)
#define FROM_circles(v) FROM(v, x), FROM(v, y), FROM(v, r)
#define FROM_segments(v) FROM(v, sx), FROM(v, sy), FROM(v, ex), FROM(v, ey)
#define FROM_arcs(v) FROM(v, x), FROM(v, y), FROM(v, r), FROM(v, ux), FROM(v, uy), FROM(v, vx), FROM(v, vy)
#define FROM_edges(v) FROM_segments(v), FROM(v, bulge)
#define FROM_rays(v) FROM(v, x), FROM(v, y), FROM(v, dx), FROM(v, dy), FROM(v, tmax)
#define FROM_moving_circles(v) FROM(v, x), FROM(v, y), FROM(v, r), FROM(v, vx), FROM(v, vy)
#define FROM_column(v) FROM(v, values)

#define INTO(out, ...) ((out) ? &(TYPED(graze_answers)){(out)->status, {__VA_ARGS__}, (out)->count} : NULL)

#define TO_statuses(o) INTO(o, NULL)
#define TO_chords(o) INTO(o, (o)->t1, (o)->x1, (o)->y1, (o)->t2, (o)->x2, (o)->y2, (o)->discriminant)
#define TO_crossings(o) INTO(o, (o)->x1, (o)->y1, (o)->x2, (o)->y2, (o)->discriminant)
#define TO_radical_lines(o) INTO(o, (o)->a, (o)->b, (o)->c)
#define TO_rim_points(o) INTO(o, (o)->x, (o)->y)
#define TO_tangents(o)                                                                                       \
    INTO(o, (o)->a1, (o)->b1, (o)->c1, (o)->x1, (o)->y1, (o)->a2, (o)->b2, (o)->c2, (o)->x2, (o)->y2,        \
         (o)->discriminant)
#define TO_common_tangents(o)                                                                                \
    INTO(o, (o)->a1, (o)->b1, (o)->c1, (o)->sx1, (o)->sy1, (o)->ex1, (o)->ey1, (o)->a2, (o)->b2, (o)->c2,    \
         (o)->sx2, (o)->sy2, (o)->ex2, (o)->ey2, (o)->discriminant)
#define TO_fits(o)                                                                                           \
    INTO(o, (o)->x1, (o)->y1, (o)->sx1, (o)->sy1, (o)->ex1, (o)->ey1, (o)->x2, (o)->y2, (o)->sx2, (o)->sy2,  \
         (o)->ex2, (o)->ey2, (o)->discriminant)
#define TO_corner_fits(o) INTO(o, (o)->x, (o)->y, (o)->sx, (o)->sy, (o)->ex, (o)->ey)
#define TO_hits(o) INTO(o, (o)->t, (o)->x, (o)->y, (o)->nx, (o)->ny)
#define TO_nearest_points(o) INTO(o, (o)->distance, (o)->x, (o)->y)
#define TO_contacts(o) INTO(o, (o)->depth, (o)->x, (o)->y, (o)->nx, (o)->ny)

typedef graze_statuses TYPED(graze_statuses);

static bool has_scene_columns(const TYPED(graze_rays) *rays) {
    return rays && (rays->radius || rays->ignore || rays->mask);
}

// clang-format off
#define AS_RAYS(operand) _Generic(operand, const TYPED(graze_rays) *: (operand), default: NULL)
#define AS_PARAMETER(number, view, ...) const TYPED(graze_##view) *operand##number
#define AS_COLUMNS(number, view, ...) FROM_##view(operand##number)

#define DEFINE_FUNCTION(formula, name, option, operands, answers, ...) \
    graze_error TYPED(graze_##formula)(EACH_OPERAND(AS_PARAMETER, operands), const TYPED(graze_##answers) *out, \
                                       const graze_options *options) { \
        if (has_scene_columns(AS_RAYS(operand1))) \
            return GRAZE_ERROR_NO_SUCH_COLUMN; \
        const TYPED(graze_column) inputs[] = {EACH_OPERAND(AS_COLUMNS, operands)}; \
        return TYPED(graze_run_code)(&TYPED(graze_##formula##_code), inputs, TO_##answers(out), options); \
    }
GRAZE_QUERIES(DEFINE_FUNCTION)

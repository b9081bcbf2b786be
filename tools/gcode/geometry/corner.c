#include "gcode/geometry/corner.h"

#include "gcode/geometry/batch.h"

/* The number of arcs in a corner picks the query. */
enum { LINE_LINE, LINE_CIRCLE, CIRCLE_CIRCLE, PAIRING_COUNT };

/* a, b and c of lines, or x, y and signed r of circles, measured from each corner's `near`. */
typedef struct operand_columns {
    batch_column p, q, r;
} operand_columns;

typedef struct corner_batch {
    corner *corners[BATCH_ROWS];
    operand_columns first, second;
    batch_column radius;
    size_t count;
} corner_batch;

typedef struct fit_columns {
    batch_column x, y, sx, sy, ex, ey;
} fit_columns;

/* The library wants the line first. */
static bool is_swapped(const corner *wanted) {
    return curve_is_arc(wanted->before) && !curve_is_arc(wanted->after);
}

/* False where the circle would have to lie within a smaller one, or the curve has no direction. */
static bool set_operand(operand_columns *columns, size_t row, const corner *wanted, bool is_before) {
    const curve *path = is_before ? wanted->before : wanted->after;
    vec2 end = is_before ? path->end : path->start;
    vec2 pair = curve_is_arc(path) ? vec2_sub(path->centre, wanted->near)
                                   : vec2_scale(vec2_left(vec2_sub(path->end, path->start)), wanted->side);
    columns->p[row] = pair.x;
    columns->q[row] = pair.y;
    if (!curve_is_arc(path)) {
        columns->r[row] = vec2_dot(pair, vec2_sub(wanted->near, end));
        return !curve_is_point(path);
    }
    double radius = vec2_distance(end, path->centre);
    bool is_within = curve_sense(path) == wanted->side;
    columns->r[row] = is_within ? -radius : radius;
    return !is_within || wanted->radius < radius;
}

static graze_error call_fit(const corner_batch *batch, int pairing, const graze_fits_f64 *fits) {
    size_t count = batch->count;
    const operand_columns *first = &batch->first, *second = &batch->second;
    graze_implicit_lines_f64 lines = {first->p, first->q, first->r, count};
    graze_circles_f64 circles = {second->p, second->q, second->r, count};
    graze_column_f64 radius = {batch->radius, count};
    graze_options options = {.tolerance = 1e-11};
    if (pairing == LINE_CIRCLE)
        return graze_fit_line_circle_f64(&lines, &circles, &radius, fits, &options);
    if (pairing == CIRCLE_CIRCLE)
        return graze_fit_circle_circle_f64(&(graze_circles_f64){first->p, first->q, first->r, count},
                                           &circles, &radius, fits, &options);
    graze_corner_fits_f64 only = {fits->status, fits->x1,  fits->y1,  fits->sx1,
                                  fits->sy1,    fits->ex1, fits->ey1, count};
    return graze_fit_line_line_f64(
        &lines, &(graze_implicit_lines_f64){second->p, second->q, second->r, count}, &radius, &only, NULL);
}

static double distance_from_corner(const fit_columns *fit, size_t row) {
    return vec2_length((vec2){fit->x[row], fit->y[row]});
}

static void take_fit(corner *wanted, const fit_columns *fit, size_t row) {
    vec2 on_first = vec2_add(wanted->near, (vec2){fit->sx[row], fit->sy[row]});
    vec2 on_second = vec2_add(wanted->near, (vec2){fit->ex[row], fit->ey[row]});
    wanted->is_solved = true;
    wanted->centre = vec2_add(wanted->near, (vec2){fit->x[row], fit->y[row]});
    wanted->on_before = is_swapped(wanted) ? on_second : on_first;
    wanted->on_after = is_swapped(wanted) ? on_first : on_second;
}

static void solve_batch(corner_batch *batch, int pairing) {
    uint8_t status[BATCH_ROWS];
    fit_columns one, two;
    graze_fits_f64 fits = {status, one.x,  one.y,  one.sx, one.sy, one.ex, one.ey,      two.x,
                           two.y,  two.sx, two.sy, two.ex, two.ey, NULL,   batch->count};
    batch_require(call_fit(batch, pairing, &fits));
    for (size_t row = 0; row < batch->count; row++) {
        if (!batch_is_solved(status[row]))
            continue;
        bool takes_second = pairing != LINE_LINE && status[row] == GRAZE_TWO &&
                            distance_from_corner(&two, row) < distance_from_corner(&one, row);
        take_fit(batch->corners[row], takes_second ? &two : &one, row);
    }
    batch->count = 0;
}

static void solve_pairing(corner *corners, size_t count, int pairing) {
    corner_batch batch;
    batch.count = 0;
    for (size_t i = 0; i < count; i++) {
        corner *wanted = &corners[i];
        if (curve_is_arc(wanted->before) + curve_is_arc(wanted->after) != pairing)
            continue;
        size_t row = batch.count;
        wanted->is_solved = false;
        batch.corners[row] = wanted;
        batch.radius[row] = wanted->radius;
        batch.count += set_operand(&batch.first, row, wanted, !is_swapped(wanted)) &&
                       set_operand(&batch.second, row, wanted, is_swapped(wanted));
        if (batch.count == BATCH_ROWS)
            solve_batch(&batch, pairing);
    }
    if (batch.count)
        solve_batch(&batch, pairing);
}

void corners_solve(corner *corners, size_t count) {
    for (int pairing = 0; pairing < PAIRING_COUNT; pairing++)
        solve_pairing(corners, count, pairing);
}

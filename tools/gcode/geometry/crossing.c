#include "gcode/geometry/crossing.h"

#include "gcode/geometry/batch.h"

/* The number of arcs picks the query. */
enum { LINE_LINE, LINE_CIRCLE, CIRCLE_CIRCLE, PAIRING_COUNT };

/* a, b and c of lines, or x, y and r of circles, measured from each crossing's `near`. */
typedef struct operand_columns {
    batch_column p, q, r;
} operand_columns;

typedef struct crossing_batch {
    crossing *rows[BATCH_ROWS];
    operand_columns first, second;
    size_t count;
} crossing_batch;

static void set_operand(operand_columns *columns, size_t row, const crossing *wanted, bool is_before) {
    const curve *path = is_before ? wanted->before : wanted->after;
    vec2 end = is_before ? path->end : path->start;
    vec2 pair = curve_is_arc(path) ? vec2_sub(path->centre, wanted->near)
                                   : vec2_left(vec2_sub(path->end, path->start));
    columns->p[row] = pair.x;
    columns->q[row] = pair.y;
    columns->r[row] =
        curve_is_arc(path) ? vec2_distance(end, path->centre) : vec2_dot(pair, vec2_sub(wanted->near, end));
}

static graze_error call_query(const crossing_batch *batch, int pairing, const graze_crossings_f64 *out) {
    size_t count = batch->count;
    const operand_columns *first = &batch->first, *second = &batch->second;
    graze_implicit_lines_f64 lines = {first->p, first->q, first->r, count};
    graze_circles_f64 circles = {second->p, second->q, second->r, count};
    graze_options options = {.tolerance = 1e-11};
    if (pairing == LINE_CIRCLE)
        return graze_implicit_line_circle_f64(&lines, &circles, out, &options);
    if (pairing == CIRCLE_CIRCLE)
        return graze_circle_circle_f64(&(graze_circles_f64){first->p, first->q, first->r, count}, &circles,
                                       out, &options);
    return graze_fit_line_line_f64(
        &lines, &(graze_implicit_lines_f64){second->p, second->q, second->r, count},
        &(graze_column_f64){&(double){0}, 1},
        &(graze_corner_fits_f64){out->status, out->x1, out->y1, .count = count}, NULL);
}

static void solve_batch(crossing_batch *batch, int pairing) {
    uint8_t status[BATCH_ROWS];
    batch_column x1, y1, x2, y2;
    batch_require(
        call_query(batch, pairing, &(graze_crossings_f64){status, x1, y1, x2, y2, NULL, batch->count}));
    for (size_t i = 0; i < batch->count; i++) {
        vec2 one = {x1[i], y1[i]},
             two = pairing != LINE_LINE && status[i] == GRAZE_TWO ? (vec2){x2[i], y2[i]} : one;
        batch->rows[i]->is_solved = batch_is_solved(status[i]);
        batch->rows[i]->at = vec2_add(batch->rows[i]->near, vec2_length(two) < vec2_length(one) ? two : one);
    }
    batch->count = 0;
}

void crossings_solve(crossing *crossings, size_t count) {
    crossing_batch batch;
    batch.count = 0;
    for (int pairing = 0; pairing < PAIRING_COUNT; pairing++) {
        for (size_t i = 0; i < count; i++) {
            crossing *wanted = &crossings[i];
            if (curve_is_arc(wanted->before) + curve_is_arc(wanted->after) != pairing)
                continue;
            /* The library wants the line first. */
            bool is_swapped = curve_is_arc(wanted->before) && !curve_is_arc(wanted->after);
            set_operand(&batch.first, batch.count, wanted, !is_swapped);
            set_operand(&batch.second, batch.count, wanted, is_swapped);
            batch.rows[batch.count++] = wanted;
            if (batch.count == BATCH_ROWS)
                solve_batch(&batch, pairing);
        }
        if (batch.count)
            solve_batch(&batch, pairing);
    }
}

#include "gcode/geometry/probe.h"

#include "common/memory.h"
#include "gcode/geometry/batch.h"

typedef enum query { RAY_CIRCLE, SWEEP_SEGMENT, SEGMENT_ARC, ARC_ARC, QUERY_COUNT } query;

enum { ARC_COLUMNS = 7, MOST_COLUMNS = 2 * ARC_COLUMNS };

/* The columns are the query's inputs, in the order of its operands' fields. */
typedef struct question_batch {
    batch_column columns[MOST_COLUMNS];
    pair_tag tags[BATCH_ROWS];
    size_t count;
} question_batch;

struct prober {
    probe_answer *answer;
    void *context;
    question_batch batches[QUERY_COUNT];
};

/* Counter-clockwise from u to v, as the library has it. */
typedef struct rim {
    vec2 centre;
    double radius;
    vec2 u, v;
} rim;

prober *prober_create(probe_answer *answer, void *context) {
    prober *queue = allocate(1, sizeof *queue);
    queue->answer = answer;
    queue->context = context;
    return queue;
}

static graze_arcs_f64 arcs_at(batch_column *c, size_t count) {
    return (graze_arcs_f64){c[0], c[1], c[2], c[3], c[4], c[5], c[6], count};
}

static graze_error call_query(question_batch *batch, query asked, const graze_crossings_f64 *out) {
    static const double whole_move = 1;
    batch_column *c = batch->columns;
    size_t count = batch->count;
    graze_hits_f64 hits = {.status = out->status, .x = out->x1, .y = out->y1, .count = count};
    if (asked == RAY_CIRCLE)
        return graze_ray_circle_f64(&(graze_rays_f64){c[0], c[1], c[2], c[3], c[4], .count = count},
                                    &(graze_circles_f64){c[5], c[6], c[7], count}, &hits, NULL);
    if (asked == SWEEP_SEGMENT)
        return graze_sweep_circle_segment_f64(
            &(graze_moving_circles_f64){c[0], c[1], c[2], c[3], c[4], count},
            &(graze_segments_f64){c[5], c[6], c[7], c[8], count}, &(graze_column_f64){&whole_move, 1}, &hits,
            NULL);
    graze_arcs_f64 arcs = arcs_at(c, count);
    if (asked == SEGMENT_ARC) {
        graze_chords_f64 chords = {out->status, NULL, out->x1, out->y1, NULL, out->x2, out->y2, NULL, count};
        return graze_segment_arc_f64(&(graze_segments_f64){c[7], c[8], c[9], c[10], count}, &arcs, &chords,
                                     NULL);
    }
    graze_arcs_f64 others = arcs_at(c + ARC_COLUMNS, count);
    return graze_arc_arc_f64(&arcs, &others, out, NULL);
}

static void answer_batch(prober *queue, query asked) {
    question_batch *batch = &queue->batches[asked];
    uint8_t status[BATCH_ROWS];
    batch_column x1, y1, x2, y2;
    batch_require(
        call_query(batch, asked, &(graze_crossings_f64){status, x1, y1, x2, y2, NULL, batch->count}));
    for (size_t row = 0; row < batch->count; row++) {
        if (batch_is_solved(status[row]) || status[row] == GRAZE_INSIDE)
            queue->answer(queue->context, batch->tags[row], (vec2){x1[row], y1[row]});
        if (status[row] == GRAZE_TWO && (asked == SEGMENT_ARC || asked == ARC_ARC))
            queue->answer(queue->context, batch->tags[row], (vec2){x2[row], y2[row]});
    }
    batch->count = 0;
}

void prober_flush(prober *queue) {
    for (query asked = 0; asked < QUERY_COUNT; asked++)
        if (queue->batches[asked].count)
            answer_batch(queue, asked);
}

static inline void ask(prober *queue, query asked, const double *inputs, size_t input_count, pair_tag tag) {
    question_batch *batch = &queue->batches[asked];
    for (size_t i = 0; i < input_count; i++)
        batch->columns[i][batch->count] = inputs[i];
    batch->tags[batch->count] = tag;
    if (++batch->count == BATCH_ROWS)
        answer_batch(queue, asked);
}

/* An arc that is straight to within rounding has ends whose order on the circle is unsure. */
static bool is_round(const curve *path) {
    return curve_is_arc(path) &&
           (fabs(path->turning) > 1 || fabs(path->turning) * vec2_distance(path->start, path->end) > 1e-7);
}

static rim rim_of(const curve *arc) {
    vec2 start = vec2_sub(arc->start, arc->centre), end = vec2_sub(arc->end, arc->centre);
    if (fabs(arc->turning) > 2 * M_PI - 1e-9)
        end = start;
    return (rim){arc->centre, curve_radius(arc), arc->turning > 0 ? start : end,
                 arc->turning > 0 ? end : start};
}

static rim whole_rim(vec2 centre, double radius) { return (rim){centre, radius, {1, 0}, {1, 0}}; }

static void ask_segment_rim(prober *queue, const curve *line, rim a, pair_tag tag) {
    const double inputs[] = {a.centre.x, a.centre.y,    a.radius,      a.u.x,       a.u.y,      a.v.x,
                             a.v.y,      line->start.x, line->start.y, line->end.x, line->end.y};
    ask(queue, SEGMENT_ARC, inputs, LENGTH_OF(inputs), tag);
}

static void ask_rim_rim(prober *queue, rim a, rim b, pair_tag tag) {
    const double inputs[] = {a.centre.x, a.centre.y, a.radius, a.u.x, a.u.y, a.v.x, a.v.y,
                             b.centre.x, b.centre.y, b.radius, b.u.x, b.u.y, b.v.x, b.v.y};
    ask(queue, ARC_ARC, inputs, LENGTH_OF(inputs), tag);
}

static void ask_path_rim(prober *queue, const curve *path, rim other, pair_tag tag) {
    if (is_round(path))
        ask_rim_rim(queue, rim_of(path), other, tag);
    else
        ask_segment_rim(queue, path, other, tag);
}

static void ask_sweep(prober *queue, const curve *line, const curve *other, double reach, pair_tag tag) {
    vec2 travel = vec2_sub(line->end, line->start);
    const double inputs[] = {line->start.x,  line->start.y,  reach,        travel.x,    travel.y,
                             other->start.x, other->start.y, other->end.x, other->end.y};
    ask(queue, SWEEP_SEGMENT, inputs, LENGTH_OF(inputs), tag);
}

static void ask_near_point(prober *queue, const curve *path, vec2 point, double reach, pair_tag tag) {
    vec2 travel = vec2_sub(path->end, path->start);
    const double inputs[] = {path->start.x, path->start.y, travel.x, travel.y, 1, point.x, point.y, reach};
    if (vec2_distance(path->start, point) < reach)
        queue->answer(queue->context, tag, path->start);
    else if (is_round(path))
        ask_rim_rim(queue, rim_of(path), whole_rim(point, reach), tag);
    else if (!vec2_equal(path->start, path->end))
        ask(queue, RAY_CIRCLE, inputs, LENGTH_OF(inputs), tag);
}

void probe_crossing(prober *queue, const curve *first, const curve *second, pair_tag tag) {
    if (is_round(second))
        ask_path_rim(queue, first, rim_of(second), tag);
    else if (is_round(first))
        ask_path_rim(queue, second, rim_of(first), tag);
    else
        ask_sweep(queue, first, second, 0, tag);
}

/* The ground within reach of an arc is bounded by two arcs about its centre and a disc at each end. A
 * path that enters it either crosses one of those, or starts there. */
static void ask_near_arc(prober *queue, const curve *path, const curve *arc, double reach, pair_tag tag) {
    ask_near_point(queue, arc, path->start, reach, tag);
    if (curve_is_point(path))
        return;
    ask_near_point(queue, path, arc->start, reach, tag);
    ask_near_point(queue, path, arc->end, reach, tag);
    rim outer = rim_of(arc), inner = outer;
    outer.radius += reach;
    inner.radius -= reach;
    ask_path_rim(queue, path, outer, tag);
    if (inner.radius > 0)
        ask_path_rim(queue, path, inner, tag);
}

void probe_nearness(prober *queue, const curve *first, const curve *second, double reach, pair_tag tag) {
    if (is_round(second))
        ask_near_arc(queue, first, second, reach, tag);
    else if (is_round(first))
        ask_near_arc(queue, second, first, reach, tag);
    else if (vec2_equal(second->start, second->end))
        ask_near_point(queue, first, second->start, reach, tag);
    else if (vec2_equal(first->start, first->end))
        ask_near_point(queue, second, first->start, reach, tag);
    else
        ask_sweep(queue, first, second, reach, tag);
}

#include "gcode/write/trace.h"

#include "common/progress.h"
#include "gcode/read/rules.h"

enum { MOST_CHORDS = 1 << 16 };

static const double chord_error = 0.001;

static vec2 from_above(const step *move, vec2 point, double depth, double *z) {
    double place[3] = {0};
    place[step_axis(move, 0)] = point.x;
    place[step_axis(move, 1)] = point.y;
    place[step_axis(move, 2)] = depth;
    *z = place[2];
    return (vec2){place[0], place[1]};
}

vec2 trace_end(const step *move) { return from_above(move, move->path.end, move->end_depth, &(double){0}); }

static void trace_chords(const step *arc, traced_edge_visitor *visit, void *context) {
    double wanted = fabs(arc->path.turning) * sqrt(curve_radius(&arc->path) / (8 * chord_error));
    int chords = (int)fmin(wanted + 1, MOST_CHORDS);
    traced_edge next = {.move = arc};
    next.path.end = from_above(arc, arc->path.start, arc->start_depth, &next.end_z);
    for (int i = 1; i <= chords; i++) {
        double fraction = (double)i / chords;
        double depth = arc->start_depth + fraction * (arc->end_depth - arc->start_depth);
        next.path.start = next.path.end;
        next.start_z = next.end_z;
        next.path.end = from_above(arc, curve_point(&arc->path, fraction), depth, &next.end_z);
        visit(context, &next);
    }
}

void trace_step(const step *move, traced_edge_visitor *visit, void *context) {
    if (!step_has_path(move))
        return;
    if (step_is_in_xy(move))
        visit(context, &(traced_edge){move->path, move->start_depth, move->end_depth, move});
    else
        trace_chords(move, visit, context);
}

static void trace_stroke(const stroke *next, const step *move, traced_edge_visitor *visit, void *context) {
    if (!step_is_in_xy(move)) {
        trace_step(move, visit, context);
        return;
    }
    double start_z = next->role == STROKE_AFTER ? move->end_depth : move->start_depth;
    double end_z = next->role == STROKE_BEFORE ? move->start_depth : move->end_depth;
    visit(context, &(traced_edge){next->path, start_z, end_z, move});
}

void trace_program(const program *source, const stroke_list *strokes, traced_edge_visitor *visit,
                   void *context) {
    size_t at = 0;
    for (size_t index = 0; index < source->count; index++) {
        const step *move = &source->steps[index];
        if (at == strokes->count || strokes->items[at].step != index)
            trace_step(move, visit, context);
        for (; at < strokes->count && strokes->items[at].step == index; at++)
            trace_stroke(&strokes->items[at], move, visit, context);
        progress_step(index, source->count, "moves followed");
    }
}

#include "gcode/write/travel.h"

enum { MOST_CHORDS = 1 << 12 };

static const double chord_error = 0.001;

typedef struct traveller {
    const program *source;
    passage_visitor *visit;
    void *context;
    const step *next_step;
    size_t next_waypoint;
} traveller;

static const double *shift_at(const program *source, const step *move) {
    static const double none[3];
    size_t low = 0, high = source->noted.shift_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (source->noted.shifts[middle].line <= move->line)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? source->noted.shifts[low - 1].by : none;
}

unsigned travel_placed_axes(const program *source, const step *move) {
    const double *by = shift_at(source, move);
    return (isnan(by[0]) ? 0 : AXIS_X) | (isnan(by[1]) ? 0 : AXIS_Y) | (isnan(by[2]) ? 0 : AXIS_Z);
}

traced_edge travel_place(const program *source, traced_edge way) {
    const double *by = shift_at(source, way.move);
    vec2 across = {isnan(by[0]) ? 0 : by[0], isnan(by[1]) ? 0 : by[1]};
    way.path.start = vec2_add(way.path.start, across);
    way.path.end = vec2_add(way.path.end, across);
    way.path.centre = vec2_add(way.path.centre, across);
    if (fabs(by[2]) > 0) {
        way.start_z = on_grid(way.start_z + by[2]);
        way.end_z = on_grid(way.end_z + by[2]);
    }
    return way;
}

static void pass(const traveller *tool, passage next) {
    if (tool->source->noted.shift_count) {
        unsigned placed = travel_placed_axes(tool->source, next.way.move);
        next.way = travel_place(tool->source, next.way);
        next.known_at_start &= placed;
        next.known_at_end &= placed;
    }
    tool->visit(tool->context, &next);
}

static passage_kind feed_kind(const step *move) {
    return move->flags & STEP_TOOL_OFF ? PASSAGE_TOOL_OFF : PASSAGE_CUT;
}

static void pass_move(const traveller *tool, const traced_edge *way, bool has_shape) {
    const step *move = way->move;
    pass(tool, (passage){*way, move->motion == MOTION_RAPID ? PASSAGE_RAPID : feed_kind(move), has_shape,
                         move->known_at_start, move->known_at_end});
}

static vec2 point_of(const waypoint *point) { return (vec2){point->at[0], point->at[1]}; }

static void pass_between(const traveller *tool, const step *move, const waypoint *from, const waypoint *to) {
    passage_kind kind = to->arrival == BY_FEED ? feed_kind(move) : PASSAGE_RAPID;
    pass(tool, (passage){{curve_line(point_of(from), point_of(to)), from->at[2], to->at[2], move},
                         to->arrival == BY_DRILLING ? PASSAGE_HOLE : kind,
                         to->arrival != BY_UNKNOWN_WAY && !(to->unknown_axes & AXES_XY),
                         from->known,
                         to->known});
}

/* From the first of four points to the last. */
static void pass_spline(const traveller *tool, const step *move, const waypoint *points) {
    double bend = 0;
    for (size_t i = 0; i < 2; i++)
        bend = fmax(bend, vec2_distance(vec2_sub(point_of(&points[i + 2]), point_of(&points[i + 1])),
                                        vec2_sub(point_of(&points[i + 1]), point_of(&points[i]))));
    int chords = points[3].unknown_axes ? 1 : (int)fmin(sqrt(0.75 * bend / chord_error) + 1, MOST_CHORDS);
    waypoint from = points[0], to = points[3];
    for (int i = 1; i < chords; i++, from = to) {
        double t = (double)i / chords, s = 1 - t;
        for (size_t axis = 0; axis < 2; axis++)
            to.at[axis] = s * s * (s * points[0].at[axis] + 3 * t * points[1].at[axis]) +
                          t * t * (3 * s * points[2].at[axis] + t * points[3].at[axis]);
        pass_between(tool, move, &from, &to);
    }
    pass_between(tool, move, &from, &points[3]);
}

static void pass_repeats(const traveller *tool, const step *move, const waypoint *last) {
    waypoint from = *last;
    for (unsigned i = 0; i < 3U * last->repeats; i++) {
        waypoint to = (last - 2)[i % 3];
        unsigned holes = i / 3 + 1;
        for (size_t axis = 0; axis < 3; axis++)
            to.at[axis] = on_grid(to.at[axis] + holes * (last->at[axis] - last[-3].at[axis]));
        pass_between(tool, move, &from, &to);
        from = to;
    }
}

static void pass_route(traveller *tool, const step *move) {
    const records *noted = &tool->source->noted;
    for (; tool->next_waypoint < noted->waypoint_count; tool->next_waypoint++) {
        const waypoint *to = &noted->waypoints[tool->next_waypoint];
        if (to->line != move->line)
            return;
        if (to->arrival == AT_START || to->arrival == AT_CONTROL)
            continue;
        if (to[-1].arrival == AT_CONTROL)
            pass_spline(tool, move, to - 3);
        else
            pass_between(tool, move, to - 1, to);
        pass_repeats(tool, move, to);
    }
}

/* Visits the steps before `stop` that have no path of their own, such as jumps and cycles. */
static void catch_up(traveller *tool, const step *stop) {
    for (; tool->next_step < stop; tool->next_step++) {
        const step *move = tool->next_step;
        if (move->kind == STEP_MOVE) {
            bool is_in_xy = step_is_in_xy(move);
            double end_z = move->plane == PLANE_ZX ? move->path.end.x : move->path.end.y;
            traced_edge ends = {curve_line(trace_end(move), trace_end(move)),
                                is_in_xy ? move->start_depth : -INFINITY, is_in_xy ? move->end_depth : end_z,
                                move};
            pass_move(tool, &ends, false);
        } else if (move->kind != STEP_NOTE) {
            pass_route(tool, move);
        }
    }
}

static void take_edge(void *context, const traced_edge *way) {
    traveller *tool = context;
    catch_up(tool, way->move);
    if (way->move->kind != STEP_MOVE)
        return;
    tool->next_step = way->move + 1;
    pass_move(tool, way, true);
}

void travel_follow(const program *source, const stroke_list *strokes, passage_visitor *visit, void *context) {
    traveller tool = {source, visit, context, source->steps, 0};
    trace_program(source, strokes, take_edge, &tool);
    catch_up(&tool, source->steps + source->count);
}

#include "dxf/shapes.h"

#include "dxf/spline.h"

enum { CLOSED = 1, IN_SPACE = 8 };

static vec3 point_of(const dxf_trace *trace, int code) {
    return graze_dxf_point(trace->document, trace->entity, code, NAN);
}

static void enter_own_plane(dxf_trace *trace) {
    trace->frame = graze_dxf_frame_of_normal(&trace->frame, graze_dxf_normal(trace->document, trace->entity));
}

/* 1 if the frame's circles stay circles, -1 if they are mirrored too, and 0 if they become ellipses. */
static int handedness(const dxf_frame *frame) {
    double allowed = 1e-9 * hypot(frame->x.x, frame->x.y);
    if (hypot(frame->x.x - frame->y.y, frame->x.y + frame->y.x) <= allowed)
        return 1;
    return hypot(frame->x.x + frame->y.y, frame->x.y - frame->y.x) <= allowed ? -1 : 0;
}

/* An arc of at most a quarter turn is a rational quadratic Bézier curve, and stays one in any frame. */
static bool trace_squashed_arc(dxf_trace *trace, edge2 arc, double height) {
    double b = arc.bulge;
    if (fabs(b) > 0.42)
        return trace_squashed_arc(trace, edge_slice(arc, 0, 0.5), height) &&
               trace_squashed_arc(trace, edge_slice(arc, 0.5, 1), height);
    double weight = (1 - b * b) / (1 + b * b), out = b / (1 - b * b);
    vec3 corner = {(arc.start.x + arc.end.x) / 2 + out * (arc.end.y - arc.start.y),
                   (arc.start.y + arc.end.y) / 2 - out * (arc.end.x - arc.start.x), height};
    vec2 start = graze_dxf_trace_project(trace, (vec3){arc.start.x, arc.start.y, height});
    vec2 middle = graze_dxf_trace_project(trace, corner);
    vec2 end = graze_dxf_trace_project(trace, (vec3){arc.end.x, arc.end.y, height});
    return graze_dxf_trace_curve(
        trace, &(bezier){2, {weighted(start, 1), weighted(middle, weight), weighted(end, 1)}});
}

static bool trace_edge(dxf_trace *trace, vec3 start, vec3 end, double bulge) {
    int sign = bulge == 0 ? 1 : handedness(&trace->frame);
    if (!sign)
        return trace_squashed_arc(trace, (edge2){{start.x, start.y}, {end.x, end.y}, bulge}, start.z);
    graze_dxf_trace_to(trace, graze_dxf_trace_project(trace, end), sign * bulge);
    return true;
}

/* An arc of over half a turn becomes two, since a short chord fixes a long arc poorly. */
static bool trace_arc(dxf_trace *trace, vec3 centre, double radius, double from, double to, double degrees) {
    int pieces = degrees > 180 ? 2 : 1;
    double angles[] = {from, pieces == 2 ? from + degrees / 2 : to, to};
    double bulge = degrees == 180 * pieces ? 1 : tan(degrees / pieces * (PI / 720));
    vec3 points[3];
    for (int i = 0; i <= pieces; i++) {
        vec2 direction = graze_dxf_direction(degrees == 360 && i == pieces ? from : angles[i]);
        points[i] = vec3_add(centre, radius, (vec3){direction.x, direction.y, 0});
    }
    graze_dxf_trace_to(trace, graze_dxf_trace_project(trace, points[0]), 0);
    return trace_edge(trace, points[0], points[1], bulge) &&
           (pieces == 1 || trace_edge(trace, points[1], points[2], bulge));
}

/* From 0 to 360. A whole turn may have been rounded, as 6.28319 radians is. */
static double degrees_between(double from, double to) {
    double degrees = fmod(to - from, 360);
    if (fabs(fabs(to - from) - 360) < 1e-3 && (to > from || degrees == 0))
        return 360;
    return degrees < 0 ? degrees + 360 : degrees;
}

static bool trace_round(dxf_trace *trace) {
    bool is_whole = trace->entity->type == DXF_CIRCLE;
    double from = is_whole ? 0 : dxf_trace_value(trace, 50, 0),
           to = is_whole ? 360 : dxf_trace_value(trace, 51, 360);
    double radius = dxf_trace_value(trace, 40, NAN);
    if (!(radius >= 0))
        return graze_dxf_trace_fail(trace, isnan(radius) ? "has no radius" : "has a negative radius");
    enter_own_plane(trace);
    return trace_arc(trace, point_of(trace, 10), radius, from, to, degrees_between(from, to));
}

/* It is a circle of radius 1 in the frame of its two axes. */
static bool trace_ellipse(dxf_trace *trace) {
    vec3 major = point_of(trace, 11);
    vec3 minor = vec3_scaled(dxf_trace_value(trace, 40, 1),
                             vec3_cross(graze_dxf_normal(trace->document, trace->entity), major));
    double from = dxf_trace_value(trace, 41, 0) / PI * 180,
           to = dxf_trace_value(trace, 42, 2 * PI) / PI * 180;
    const dxf_frame *outer = &trace->frame;
    trace->frame = (dxf_frame){graze_dxf_frame_point(outer, point_of(trace, 10)),
                               graze_dxf_frame_vector(outer, major),
                               graze_dxf_frame_vector(outer, minor),
                               {0, 0, 0}};
    return trace_arc(trace, (vec3){0}, 1, from, to, from == to ? 360 : degrees_between(from, to));
}

static bool trace_polyline(dxf_trace *trace) {
    bool is_flat = trace->entity->type == DXF_LWPOLYLINE || !dxf_trace_has_flag(trace, IN_SPACE);
    double elevation = dxf_trace_value(trace, 38, 0);
    if (is_flat)
        enter_own_plane(trace);
    dxf_vertex first = {0}, last = {0}, next;
    size_t at = trace->entity->first, count = 0;
    for (; graze_dxf_next_vertex(trace, &at, 10, is_flat ? 42 : -1, &next); count++) {
        next.point.z = is_flat ? elevation : next.point.z;
        first = count ? first : next;
        if (!trace_edge(trace, last.point, next.point, last.extra))
            return false;
        last = next;
    }
    return !count || !dxf_trace_has_flag(trace, CLOSED) ||
           trace_edge(trace, last.point, first.point, last.extra);
}

bool graze_dxf_trace_shape(dxf_trace *trace) {
    switch (trace->entity->type) {
    case DXF_LINE:
        graze_dxf_trace_to(trace, graze_dxf_trace_project(trace, point_of(trace, 10)), 0);
        graze_dxf_trace_to(trace, graze_dxf_trace_project(trace, point_of(trace, 11)), 0);
        return true;
    case DXF_ARC:
    case DXF_CIRCLE: return trace_round(trace);
    case DXF_ELLIPSE: return trace_ellipse(trace);
    case DXF_SPLINE: return graze_dxf_trace_spline(trace);
    default: return trace_polyline(trace);
    }
}

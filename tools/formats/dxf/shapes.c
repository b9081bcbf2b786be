#include "formats/dxf/shapes.h"

#include "formats/dxf/spline.h"

enum { CLOSED = 1, IN_SPACE = 8 };

static xyz point_of(const dxf_trace *trace, int code) {
    return dxf_point(trace->document, trace->entity, code, NAN);
}

static void enter_own_plane(dxf_trace *trace) {
    trace->frame = dxf_frame_of_normal(&trace->frame, dxf_normal(trace->document, trace->entity));
}

/* 1 if the frame's circles stay circles, -1 if they are mirrored too, and 0 if they become ellipses. */
static int handedness(const dxf_frame *frame) {
    double allowed = 1e-9 * hypot(frame->x.x, frame->x.y);
    if (hypot(frame->x.x - frame->y.y, frame->x.y + frame->y.x) <= allowed)
        return 1;
    return hypot(frame->x.x + frame->y.y, frame->x.y - frame->y.x) <= allowed ? -1 : 0;
}

/* An arc of at most a quarter turn is a quadratic curve, in any frame. */
static bool trace_squashed_arc(dxf_trace *trace, outline_edge arc, double height) {
    double b = arc.bulge;
    if (fabs(b) > 0.42)
        return trace_squashed_arc(trace, outline_edge_part(arc, 0, 0.5), height) &&
               trace_squashed_arc(trace, outline_edge_part(arc, 0.5, 1), height);
    double weight = (1 - b * b) / (1 + b * b), out = b / (1 - b * b);
    xyz corner = {(arc.start.x + arc.end.x) / 2 + out * (arc.end.y - arc.start.y),
                  (arc.start.y + arc.end.y) / 2 - out * (arc.end.x - arc.start.x), height};
    xy start = dxf_trace_project(trace, (xyz){arc.start.x, arc.start.y, height});
    xy middle = dxf_trace_project(trace, corner);
    xy end = dxf_trace_project(trace, (xyz){arc.end.x, arc.end.y, height});
    return dxf_trace_curve(
        trace,
        &(bezier){
            2, {{start.x, start.y, 1}, {weight * middle.x, weight * middle.y, weight}, {end.x, end.y, 1}}});
}

static bool trace_edge(dxf_trace *trace, xyz start, xyz end, double bulge) {
    int sign = bulge == 0 ? 1 : handedness(&trace->frame);
    if (!sign)
        return trace_squashed_arc(trace, (outline_edge){{start.x, start.y}, {end.x, end.y}, bulge}, start.z);
    dxf_trace_to(trace, dxf_trace_project(trace, end), sign * bulge);
    return true;
}

/* In halves if it turns by more than half, since a short chord does not fix a long arc well. */
static bool trace_arc(dxf_trace *trace, xyz centre, double radius, double from, double to, double degrees) {
    int pieces = degrees > 180 ? 2 : 1;
    double angles[] = {from, pieces == 2 ? from + degrees / 2 : to, to};
    double bulge = degrees == 180 * pieces ? 1 : tan(degrees / pieces * (M_PI / 720));
    xyz points[3];
    for (int i = 0; i <= pieces; i++) {
        xy direction = dxf_direction(degrees == 360 && i == pieces ? from : angles[i]);
        points[i] = xyz_add(centre, radius, (xyz){direction.x, direction.y, 0});
    }
    dxf_trace_to(trace, dxf_trace_project(trace, points[0]), 0);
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
        return dxf_trace_fail(trace, isnan(radius) ? "has no radius" : "has a negative radius");
    enter_own_plane(trace);
    return trace_arc(trace, point_of(trace, 10), radius, from, to, degrees_between(from, to));
}

/* It is a circle of radius 1 in the frame of its two axes. */
static bool trace_ellipse(dxf_trace *trace) {
    xyz major = point_of(trace, 11);
    xyz minor = xyz_scaled(dxf_trace_value(trace, 40, 1),
                           xyz_cross(dxf_normal(trace->document, trace->entity), major));
    double from = dxf_trace_value(trace, 41, 0) / M_PI * 180,
           to = dxf_trace_value(trace, 42, 2 * M_PI) / M_PI * 180;
    const dxf_frame *outer = &trace->frame;
    trace->frame = (dxf_frame){dxf_frame_point(outer, point_of(trace, 10)),
                               dxf_frame_vector(outer, major),
                               dxf_frame_vector(outer, minor),
                               {0, 0, 0}};
    return trace_arc(trace, (xyz){0}, 1, from, to, from == to ? 360 : degrees_between(from, to));
}

static bool trace_polyline(dxf_trace *trace) {
    bool is_flat = trace->entity->type == DXF_LWPOLYLINE || !dxf_trace_has_flag(trace, IN_SPACE);
    double elevation = dxf_trace_value(trace, 38, 0);
    if (is_flat)
        enter_own_plane(trace);
    dxf_vertex first = {0}, last = {0}, next;
    size_t at = trace->entity->first, count = 0;
    for (; dxf_next_vertex(trace, &at, 10, is_flat ? 42 : -1, &next); count++) {
        next.point.z = is_flat ? elevation : next.point.z;
        first = count ? first : next;
        if (!trace_edge(trace, last.point, next.point, last.extra))
            return false;
        last = next;
    }
    return !count || !dxf_trace_has_flag(trace, CLOSED) ||
           trace_edge(trace, last.point, first.point, last.extra);
}

bool dxf_trace_shape(dxf_trace *trace) {
    switch (trace->entity->type) {
    case DXF_LINE:
        dxf_trace_to(trace, dxf_trace_project(trace, point_of(trace, 10)), 0);
        dxf_trace_to(trace, dxf_trace_project(trace, point_of(trace, 11)), 0);
        return true;
    case DXF_ARC:
    case DXF_CIRCLE: return trace_round(trace);
    case DXF_ELLIPSE: return trace_ellipse(trace);
    case DXF_SPLINE: return dxf_trace_spline(trace);
    default: return trace_polyline(trace);
    }
}

#include "gcode/geometry/curve.h"

static double angle_between(const curve *arc, vec2 from, vec2 to) {
    return curve_sense(arc) * vec2_angle(vec2_sub(from, arc->centre), vec2_sub(to, arc->centre));
}

curve curve_arc(vec2 start, vec2 end, vec2 centre, double sense) {
    curve arc = {start, end, centre, sense};
    double angle = angle_between(&arc, start, end);
    arc.turning = sense * (angle > 0 ? angle : angle + 2 * PI);
    return arc;
}

curve curve_from_edge(edge2 edge) {
    vec2 chord = edge_chord(edge), middle = vec2_along(edge.start, chord, 0.5);
    double apothem = edge.bulge == 0 ? 0 : (1 / edge.bulge - edge.bulge) / 4;
    return (curve){edge.start, edge.end, vec2_along(middle, vec2_left(chord), apothem), 4 * atan(edge.bulge)};
}

double curve_radius(const curve *arc) {
    return (vec2_distance(arc->start, arc->centre) + vec2_distance(arc->end, arc->centre)) / 2;
}

double curve_length(const curve *path) {
    return curve_is_arc(path) ? fabs(path->turning) * curve_radius(path)
                              : vec2_distance(path->start, path->end);
}

double curve_curvature(const curve *path) {
    return curve_is_arc(path) ? curve_sense(path) / curve_radius(path) : 0;
}

vec2 curve_direction(const curve *path, vec2 at) {
    vec2 direction = curve_is_arc(path) ? vec2_scale(vec2_left(vec2_sub(at, path->centre)), curve_sense(path))
                                        : vec2_sub(path->end, path->start);
    double length = vec2_length(direction);
    return length > 0 ? (vec2){direction.x / length, direction.y / length} : direction;
}

double curve_turn(const curve *before, const curve *after) {
    return vec2_angle(curve_direction(before, before->end), curve_direction(after, after->start));
}

double curve_advance(const curve *path, vec2 from, vec2 to) {
    return curve_is_arc(path) ? angle_between(path, from, to) * curve_radius(path)
                              : vec2_dot(vec2_sub(to, from), curve_direction(path, from));
}

vec2 curve_point(const curve *path, double fraction) {
    if (fraction <= 0 || fraction >= 1)
        return fraction <= 0 ? path->start : path->end;
    if (!curve_is_arc(path))
        return vec2_along(path->start, vec2_sub(path->end, path->start), fraction);
    vec2 radial = vec2_sub(path->start, path->centre);
    double first_radius = vec2_length(radial);
    if (first_radius > 0)
        radial =
            vec2_scale(radial, 1 + fraction * (vec2_distance(path->end, path->centre) / first_radius - 1));
    double angle = fraction * path->turning;
    return vec2_along(vec2_along(path->centre, radial, cos(angle)), vec2_left(radial), sin(angle));
}

curve curve_part(const curve *path, double from, double to) {
    return (curve){curve_point(path, from), curve_point(path, to), path->centre, path->turning * (to - from)};
}

double curve_fraction_nearest(const curve *path, vec2 point) {
    double length = curve_length(path);
    if (length == 0)
        return 0;
    double ahead = curve_advance(path, path->start, point);
    if (curve_is_arc(path)) {
        double circumference = 2 * PI * curve_radius(path);
        if (ahead < 0)
            ahead += circumference;
        if (ahead - length > circumference - ahead)
            ahead = 0;
    }
    return fmin(fmax(ahead / length, 0), 1);
}

double curve_distance(const curve *path, vec2 point) {
    return vec2_distance(point, curve_point(path, curve_fraction_nearest(path, point)));
}

double curve_length_between(const curve *path, vec2 start, vec2 end) {
    return curve_length(path) - curve_advance(path, path->start, start) - curve_advance(path, end, path->end);
}

curve curve_between(const curve *path, vec2 start, vec2 end) {
    double length = curve_is_arc(path) ? curve_length_between(path, start, end) : 0;
    return length > 0 ? (curve){start, end, path->centre, length * curve_curvature(path)}
                      : curve_line(start, end);
}

curve curve_recentred(const curve *arc) {
    vec2 chord = vec2_sub(arc->end, arc->start);
    vec2 to_middle = vec2_sub(vec2_along(arc->start, chord, 0.5), arc->centre);
    vec2 centre = vec2_along(arc->centre, chord, vec2_dot(to_middle, chord) / vec2_dot(chord, chord));
    curve moved = curve_arc(arc->start, arc->end, centre, curve_sense(arc));
    moved.turning += 2 * PI * round((arc->turning - moved.turning) / (2 * PI));
    return moved;
}

double curve_area(const curve *path, vec2 origin) {
    double radius = curve_is_arc(path) ? curve_radius(path) : 0;
    double triangle = vec2_cross(vec2_sub(path->start, origin), vec2_sub(path->end, origin));
    return (triangle + radius * radius * (path->turning - sin(path->turning))) / 2;
}

bool curve_bend_to_start(curve *arc, vec2 start) {
    vec2 inward = vec2_scale(vec2_left(curve_direction(arc, arc->end)), curve_sense(arc));
    vec2 back = vec2_sub(start, arc->end);
    double across = vec2_dot(back, inward);
    if (across < 1e-6)
        return false;
    vec2 centre = vec2_along(arc->end, inward, vec2_dot(back, back) / (2 * across));
    *arc = curve_arc(start, arc->end, centre, curve_sense(arc));
    return true;
}

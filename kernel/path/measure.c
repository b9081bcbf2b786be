#include "path/measure.h"

static double chord_length(span edge) { return hypot(edge.to.x - edge.from.x, edge.to.y - edge.from.y); }

static double length_of(span edge) {
    const double chord = chord_length(edge), b = fabs(edge.bulge);
    return b < 0x1p-30 ? chord : (chord / b + chord * b) * atan(b);
}

/* Between the chord and the arc. For a flat arc the closed form cancels, so its series is taken. */
static double segment_area(span edge) {
    const double chord = chord_length(edge), b = edge.bulge, b2 = b * b;
    if (fabs(b) < 0x1p-5)
        return chord * b * chord *
               (1.0 / 3 + b2 * (1.0 / 15 - b2 * (1.0 / 105 - b2 * (1.0 / 315 - b2 / 693))));
    const double radius = (chord / b + chord * b) / 4, apothem = (chord / b - chord * b) / 4;
    return 2 * radius * radius * atan(b) - chord * apothem / 2;
}

double graze_span_area(span edge, vector pivot) {
    const double triangle = outer(minus(edge.from, pivot), chord_of(edge)) / 2;
    return edge.bulge == 0 ? triangle : triangle + segment_area(edge);
}

void graze_measure_paths(const graze_paths_f64 *paths, const graze_path_measures_f64 *measures) {
    for (size_t path = 0; path < paths->count; path++) {
        const size_t first = paths->starts[path];
        double length = 0, area = 0;
        for (size_t point = first; point + 1 < paths->starts[path + 1]; point++) {
            length += length_of(span_at(paths, point));
            area += graze_span_area(span_at(paths, point), point_at(paths, first));
        }
        if (measures->length)
            measures->length[path] = length;
        if (measures->area)
            measures->area[path] = area;
    }
}

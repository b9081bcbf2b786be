// GEOS, with the arcs flattened and its geometries made before the timing.
#include "outline.hpp"

#include <geos_c.h>

#include <cmath>
#include <stdexcept>

namespace bench {
namespace {

// How many chords keep within 0.001 of an arc.
int chords_for(double sweep, double radius) {
    return static_cast<int>(std::ceil(std::abs(sweep) / (2 * std::acos(1 - 0.001 / radius))));
}

std::vector<double> flattened(const Outline &outline) {
    std::vector<double> xy = {outline.x[0], outline.y[0]};
    for (size_t k = 0; k < outline.edges(); k++) {
        const double dx = outline.x[k + 1] - outline.x[k], dy = outline.y[k + 1] - outline.y[k];
        const double half = 2 * std::atan(outline.bulge[k]);
        const int chords =
            half == 0 ? 1 : chords_for(2 * half, std::hypot(dx, dy) / 2 / std::abs(std::sin(half)));
        for (int step = 1; step < chords; step++) {
            const double part = half * step / chords, scale = std::sin(part) / std::sin(half);
            const double c = scale * std::cos(part - half), s = scale * std::sin(part - half);
            xy.insert(xy.end(), {outline.x[k] + c * dx - s * dy, outline.y[k] + s * dx + c * dy});
        }
        xy.insert(xy.end(), {outline.x[k + 1], outline.y[k + 1]});
    }
    return xy;
}

using Context = std::shared_ptr<GEOSContextHandle_HS>;
using Geometry = std::shared_ptr<GEOSGeometry>;

Geometry owned(const Context &context, GEOSGeometry *made) {
    if (!made)
        throw std::runtime_error("GEOS could not make a geometry");
    return {made, [context](GEOSGeometry *each) { GEOSGeom_destroy_r(context.get(), each); }};
}

Geometry polygon_of(const Context &context, const Outline &outline) {
    const std::vector<double> xy = flattened(outline);
    GEOSContextHandle_t handle = context.get();
    GEOSCoordSequence *points = GEOSCoordSeq_copyFromBuffer_r(handle, xy.data(), xy.size() / 2, 0, 0);
    return owned(context,
                 GEOSGeom_createPolygon_r(handle, GEOSGeom_createLinearRing_r(handle, points), nullptr, 0));
}

double area_if(bool is_wanted, const Context &context, GEOSGeometry *made) {
    const Geometry result = owned(context, made);
    double area = 0;
    if (is_wanted)
        GEOSArea_r(context.get(), made, &area);
    return area;
}

} // namespace

Work geos_buffer(const Outline &outline) {
    const Context context(GEOS_init_r(), GEOS_finish_r);
    return [context, polygon = polygon_of(context, outline), distance = outline.distance](bool wants_area) {
        return area_if(wants_area, context,
                       GEOSBuffer_r(context.get(), polygon.get(), distance, chords_for(pi / 2, distance)));
    };
}

Work geos_union(const Outline &a, const Outline &b) {
    const Context context(GEOS_init_r(), GEOS_finish_r);
    return [context, first = polygon_of(context, a), second = polygon_of(context, b)](bool wants_area) {
        return area_if(wants_area, context, GEOSUnion_r(context.get(), first.get(), second.get()));
    };
}

// The polygon is prepared, and its index built, before the timing too.
Work geos_contains(const Outline &outline, const Outline &points) {
    const Context context(GEOS_init_r(), GEOS_finish_r);
    const Geometry polygon = polygon_of(context, outline);
    const std::shared_ptr<const GEOSPreparedGeometry> prepared(
        GEOSPrepare_r(context.get(), polygon.get()), [context, polygon](const GEOSPreparedGeometry *each) {
            GEOSPreparedGeom_destroy_r(context.get(), each);
        });
    std::vector<Geometry> probes;
    for (size_t k = 0; k < points.x.size(); k++)
        probes.push_back(
            owned(context, GEOSGeom_createPointFromXY_r(context.get(), points.x[k], points.y[k])));
    Work count = [context, prepared, probes](bool /*wants_count*/) {
        double inside = 0;
        for (const Geometry &probe : probes)
            inside += GEOSPreparedContains_r(context.get(), prepared.get(), probe.get());
        return inside;
    };
    count(false);
    return count;
}

} // namespace bench

// The buffer of GEOS, with the outline's arcs flattened before the timing.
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

} // namespace

Grower geos_buffer(const Outline &outline) {
    std::shared_ptr<GEOSContextHandle_HS> context(GEOS_init_r(), GEOS_finish_r);
    const std::vector<double> xy = flattened(outline);
    GEOSContextHandle_t handle = context.get();
    GEOSCoordSequence *points = GEOSCoordSeq_copyFromBuffer_r(handle, xy.data(), xy.size() / 2, 0, 0);
    std::shared_ptr<GEOSGeometry> polygon(
        GEOSGeom_createPolygon_r(handle, GEOSGeom_createLinearRing_r(handle, points), nullptr, 0),
        [context](GEOSGeometry *each) { GEOSGeom_destroy_r(context.get(), each); });
    return [handle, polygon, distance = outline.distance](bool wants_area) {
        GEOSGeometry *grown = GEOSBuffer_r(handle, polygon.get(), distance, chords_for(pi / 2, distance));
        if (!grown)
            throw std::runtime_error("GEOS could not buffer an outline");
        double area = 0;
        if (wants_area)
            GEOSArea_r(handle, grown, &area);
        GEOSGeom_destroy_r(handle, grown);
        return area;
    };
}

} // namespace bench

// The STRtree of GEOS. It is given a plain function for the distance, which is quicker than its own between
// geometries, and its points are made before the timing.
#include "peers.hpp"

#include <geos_c.h>

#include <numeric>

namespace bench {
namespace {

// The tree's items, and the probe, are pointers to row numbers.
struct Index {
    const World<float> &world;
    std::shared_ptr<GEOSContextHandle_HS> context{GEOS_init_r(), GEOS_finish_r};
    std::vector<std::shared_ptr<GEOSGeometry>> boxes = {}, points = {};
    std::shared_ptr<GEOSSTRtree> tree = {};
    std::vector<uint32_t> rows = {}, found = {};
    uint32_t probe = 0;

    std::shared_ptr<GEOSGeometry> owned(GEOSGeometry *geometry) const {
        return {geometry, [handle = context.get()](GEOSGeometry *each) { GEOSGeom_destroy_r(handle, each); }};
    }
};

GEOSGeometry *box_of(GEOSContextHandle_t handle, const World<float> &w, size_t k) {
    if (w.r.empty())
        return GEOSGeom_createRectangle_r(handle, std::min(w.sx[k], w.ex[k]), std::min(w.sy[k], w.ey[k]),
                                          std::max(w.sx[k], w.ex[k]), std::max(w.sy[k], w.ey[k]));
    return GEOSGeom_createRectangle_r(handle, w.cx[k] - w.r[k], w.cy[k] - w.r[k], w.cx[k] + w.r[k],
                                      w.cy[k] + w.r[k]);
}

double distance_to(const World<float> &w, size_t k, double x, double y) {
    auto length = [](double dx, double dy) { return std::sqrt(dx * dx + dy * dy); };
    if (!w.r.empty())
        return std::max(0.0, length(x - w.cx[k], y - w.cy[k]) - w.r[k]);
    double dx = w.ex[k] - w.sx[k], dy = w.ey[k] - w.sy[k], wx = x - w.sx[k], wy = y - w.sy[k];
    double fraction = std::clamp((wx * dx + wy * dy) / (dx * dx + dy * dy), 0.0, 1.0);
    return length(wx - fraction * dx, wy - fraction * dy);
}

int measure_item(const void *first, const void *second, double *distance, void *context) {
    const Index &index = *static_cast<const Index *>(context);
    uint32_t member = *static_cast<const uint32_t *>(first == &index.probe ? second : first);
    *distance = distance_to(index.world, member, index.world.ox[index.probe], index.world.oy[index.probe]);
    return 1;
}

} // namespace

Finder geos_nearest(const World<float> &world) {
    constexpr size_t usual_node_capacity = 10;
    auto index = std::make_shared<Index>(Index{world});
    GEOSContextHandle_t handle = index->context.get();
    index->tree.reset(GEOSSTRtree_create_r(handle, usual_node_capacity),
                      [handle](GEOSSTRtree *tree) { GEOSSTRtree_destroy_r(handle, tree); });
    index->rows.resize(world.size());
    std::iota(index->rows.begin(), index->rows.end(), 0);
    for (uint32_t &row : index->rows) {
        index->boxes.push_back(index->owned(box_of(handle, world, row)));
        GEOSSTRtree_insert_r(handle, index->tree.get(), index->boxes.back().get(), &row);
    }
    for (size_t k = 0; k < probe_count; k++)
        index->points.push_back(index->owned(GEOSGeom_createPointFromXY_r(handle, world.ox[k], world.oy[k])));
    index->found.resize(probe_count);

    auto find = [index, handle] {
        for (uint32_t &k = index->probe = 0; k < probe_count; k++)
            index->found[k] = *static_cast<const uint32_t *>(GEOSSTRtree_nearest_generic_r(
                handle, index->tree.get(), &k, index->points[k].get(), measure_item, index.get()));
    };
    find(); // The first search builds the tree.
    return {find, [index](size_t probe) { return index->found[probe]; }};
}

} // namespace bench

// Paths, and the work on them that graze and GEOS both do.
#pragma once

#include "harness.hpp"

namespace bench {

struct Outline {
    std::vector<double> x, y, bulge;
    std::vector<size_t> starts = {0};
    double distance = 0; // How far to grow it.

    size_t edges() const { return x.size() - (starts.size() - 1); }
    graze_paths_f64 view() const {
        return {x.data(), y.data(), bulge.data(), starts.data(), starts.size() - 1};
    }
};

// Does the work, and gives a measure of the result if asked: its area, or the number of points inside.
using Work = std::function<double(bool wants_measure)>;

// Each outline is one closed path, and the points are an outline's.
Work geos_buffer(const Outline &outline);
Work geos_union(const Outline &a, const Outline &b);
Work geos_contains(const Outline &outline, const Outline &points);

} // namespace bench

// One closed path, and how far to grow it.
#pragma once

#include "harness.hpp"

namespace bench {

struct Outline {
    std::vector<double> x, y, bulge;
    double distance = 0;

    size_t edges() const { return x.size() - 1; }
};

// Grows the outline, and gives the area of the result.
using Grower = std::function<double(bool wants_area)>;

Grower geos_buffer(const Outline &outline);

} // namespace bench

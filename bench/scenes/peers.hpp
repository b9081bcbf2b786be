// What other libraries do in place of a scene. Each takes a world of circles alone or of walls alone.
#pragma once

#include "world.hpp"

namespace bench {

using Pair = std::pair<uint32_t, uint32_t>;

// Finds a member for each ray, or for each probe.
struct Finder {
    std::function<void()> run;
    std::function<uint32_t(size_t row)> index_found; // GRAZE_NO_INDEX for none.
};

// For 1, 4, 8 or 16 rays at a time.
template <size_t width> Finder embree_caster(const World<float> &world);

Finder box2d_wall_caster(const World<float> &world);
Finder geos_nearest(const World<float> &world);

// Builds a tree, and lists the pairs i < j that touch, in any order.
void box2d_pairs(const World<float> &world, std::vector<Pair> &pairs);

// Adds those that do this work, and were found when the benchmarks were built.
void add_peers(Name name, Plan plan, bool in_default_set);

} // namespace bench

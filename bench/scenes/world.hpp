// The circles and rays that every contender for a scene gets.
#pragma once

#include "harness.hpp"

#include <cmath>

namespace bench {

constexpr size_t ray_count = 65536;

// Circles of radius 0.5 to 1.5 that cover a tenth of a square, and unit rays from anywhere in it.
template <class Real> struct World {
    std::vector<Real> cx, cy, r;
    std::vector<Real> ox, oy, dx, dy;

    explicit World(size_t circle_count) {
        constexpr double mean_area = pi * 13 / 12;
        double side = std::sqrt(10 * mean_area * static_cast<double>(circle_count));
        Random random;
        auto push = [](std::vector<Real> &column, double value) {
            column.push_back(static_cast<Real>(value));
        };
        for (size_t k = 0; k < circle_count; k++) {
            push(cx, random.uniform(0, side));
            push(cy, random.uniform(0, side));
            push(r, random.uniform(0.5, 1.5));
        }
        for (size_t k = 0; k < ray_count; k++) {
            double angle = random.uniform(0, 2 * pi);
            push(ox, random.uniform(0, side));
            push(oy, random.uniform(0, side));
            push(dx, std::cos(angle));
            push(dy, std::sin(angle));
        }
    }

    typename Api<Real>::Circles circles() const { return {cx.data(), cy.data(), r.data(), r.size()}; }

    typename Api<Real>::Rays rays(size_t first = 0, size_t count = ray_count) const {
        return {&ox[first], &oy[first], &dx[first], &dy[first], nullptr, nullptr, nullptr, count, nullptr};
    }
};

using Pair = std::pair<uint32_t, uint32_t>;

struct Caster {
    std::function<void()> cast;
    std::function<uint32_t(size_t ray)> index_hit; // GRAZE_NO_INDEX for a miss.
};

// For 1, 4, 8 or 16 rays at a time.
template <size_t width> Caster embree_caster(const World<float> &world);

// Builds a tree, and lists the pairs i < j that touch, in any order.
void box2d_pairs(const World<float> &world, std::vector<Pair> &pairs);

} // namespace bench

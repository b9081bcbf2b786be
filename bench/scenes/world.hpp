// The circles, walls and rays that every contender for a scene gets.
#pragma once

#include "harness.hpp"

#include <algorithm>
#include <cmath>

namespace bench {

constexpr size_t ray_count = 65536, probe_count = 16384;

// Circles of radius 0.5 to 1.5 that cover a tenth of a square, straight walls of length 2 to 6, walls that
// run from near one corner to near the opposite one, and unit rays from anywhere in it.
struct Plan {
    size_t circles, walls, diagonals;
};

template <class Real> struct World {
    std::vector<Real> cx, cy, r;
    std::vector<Real> sx, sy, ex, ey;
    std::vector<Real> ox, oy, dx, dy;
    double side;

    explicit World(Plan plan) {
        constexpr double mean_area = pi * 13 / 12;
        side = std::sqrt(10 * mean_area * static_cast<double>(std::max(plan.circles, plan.walls)));
        Random random;
        auto push = [](std::vector<Real> &column, double value) {
            column.push_back(static_cast<Real>(value));
        };
        for (size_t k = 0; k < plan.circles; k++) {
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
        for (size_t k = 0; k < plan.walls; k++) {
            double angle = random.uniform(0, 2 * pi), length = random.uniform(2, 6);
            push(sx, random.uniform(0, side));
            push(sy, random.uniform(0, side));
            push(ex, sx.back() + length * std::cos(angle));
            push(ey, sy.back() + length * std::sin(angle));
        }
        auto near_end = [&](bool is_far) { return side * (random.uniform(0, 0.2) + (is_far ? 0.8 : 0)); };
        for (size_t k = 0; k < plan.diagonals; k++) {
            push(sx, near_end(false));
            push(sy, near_end(k % 2 == 0));
            push(ex, near_end(true));
            push(ey, near_end(k % 2 == 1));
        }
    }

    typename Api<Real>::Circles circles() const { return {cx.data(), cy.data(), r.data(), r.size()}; }

    typename Api<Real>::Edges walls() const {
        return {sx.data(), sy.data(), ex.data(), ey.data(), nullptr, sx.size()};
    }

    size_t size() const { return r.size() + sx.size(); }

    typename Api<Real>::Rays rays(size_t first = 0, size_t count = ray_count) const {
        return {&ox[first], &oy[first], &dx[first], &dy[first], nullptr, nullptr, nullptr, count, nullptr};
    }
};

} // namespace bench

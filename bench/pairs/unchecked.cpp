// The loops that a user would write instead: graze's outputs with no check of their rounding, written for
// the vectoriser and compiled with -Ofast -march=native. .ci/run checks that each does vectorise.
#include "batch.hpp"

#include <array>
#include <cmath>
#include <limits>

namespace bench {
namespace {

template <class Real, size_t count> struct Answer {
    int status;
    std::array<Real, count> values;
};

template <class Real> struct Loops {
    template <size_t count> using Row = std::array<Real, count>;

    // A miss gets its NaN from a root, and passes it on to every value.
    static Real root_if(bool exists, Real square) { return std::sqrt(exists ? square : Real(-1)); }

    static Answer<Real, 6> line_circle(const Row<7> &in) {
        auto [ox, oy, dx, dy, cx, cy, r] = in;
        Real wx = cx - ox, wy = cy - oy, length2 = dx * dx + dy * dy;
        Real offset = dx * wy - dy * wx, along = dx * wx + dy * wy;
        Real discriminant = r * r * length2 - offset * offset;
        Real root = std::sqrt(discriminant), inverse = 1 / length2;
        Real t1 = (along - root) * inverse, t2 = (along + root) * inverse;
        return {(discriminant >= 0) + (discriminant > 0),
                {t1, ox + t1 * dx, oy + t1 * dy, t2, ox + t2 * dx, oy + t2 * dy}};
    }

    static Answer<Real, 2> line_circle_t(const Row<7> &in) {
        auto [status, values] = line_circle(in);
        return {status, {values[0], values[3]}};
    }

    static Answer<Real, 4> circle_circle(const Row<6> &in) {
        auto [cx1, cy1, r1, cx2, cy2, r2] = in;
        Real vx = cx2 - cx1, vy = cy2 - cy1, distance2 = vx * vx + vy * vy, sum = r1 + r2,
             difference = r1 - r2;
        Real discriminant = (sum * sum - distance2) * (distance2 - difference * difference);
        Real scale = Real(0.5) / distance2, along = (distance2 + sum * difference) * scale;
        Real across = std::sqrt(discriminant) * scale, x = cx1 + along * vx, y = cy1 + along * vy;
        return {(discriminant >= 0) + (discriminant > 0),
                {x - across * vy, y + across * vx, x + across * vy, y - across * vx}};
    }

    static Answer<Real, 5> circle_contact(const Row<6> &in) {
        auto [cx1, cy1, r1, cx2, cy2, r2] = in;
        Real vx = cx2 - cx1, vy = cy2 - cy1, distance2 = vx * vx + vy * vy;
        bool touches = distance2 <= (r1 + r2) * (r1 + r2);
        Real distance = root_if(touches, distance2), nx = vx / distance, ny = vy / distance;
        Real way = (distance + r1 - r2) / 2;
        return {touches, {r1 + r2 - distance, cx1 + way * nx, cy1 + way * ny, nx, ny}};
    }

    static Answer<Real, 5> sweep_circle_circle(const Row<11> &in) {
        auto [cx1, cy1, r1, vx1, vy1, cx2, cy2, r2, vx2, vy2, tmax] = in;
        Real wx = cx2 - cx1, wy = cy2 - cy1, vx = vx1 - vx2, vy = vy1 - vy2, r = r1 + r2;
        Real speed2 = vx * vx + vy * vy, along = vx * wx + vy * wy, offset = vx * wy - vy * wx;
        Real discriminant = r * r * speed2 - offset * offset;
        Real arrival = (along - std::sqrt(std::max(discriminant, Real(0)))) / speed2;
        bool inside = wx * wx + wy * wy < r * r;
        int hits = int{inside} | (int{discriminant >= 0} & int{along > 0} & int{arrival <= tmax});
        Real t = inside ? 0 : arrival, ex = t * vx - wx, ey = t * vy - wy;
        Real scale = 1 / root_if(hits, ex * ex + ey * ey), nx = ex * scale, ny = ey * scale;
        return {hits + 2 * inside,
                {hits ? t : std::numeric_limits<Real>::quiet_NaN(), cx1 + t * vx1 - r1 * nx,
                 cy1 + t * vy1 - r1 * ny, nx, ny}};
    }

    static Answer<Real, 5> ray_circle(const Row<8> &in) {
        auto [ox, oy, dx, dy, tmax, cx, cy, r] = in;
        return sweep_circle_circle({ox, oy, 0, dx, dy, cx, cy, r, 0, 0, tmax});
    }

    static Answer<Real, 1> ray_circle_t(const Row<8> &in) {
        auto [status, values] = ray_circle(in);
        return {status, {values[0]}};
    }
};

template <auto formula, size_t shared, class Real, size_t... input, size_t... output>
[[gnu::noinline, gnu::flatten]] void unchecked_loop(const Batch<Real> &batch,
                                                    std::index_sequence<input...> /*unused*/,
                                                    std::index_sequence<output...> /*unused*/) {
    const std::array<const Real *, sizeof...(input)> from = {batch.inputs[input]...};
    const std::array<Real, sizeof...(input)> first = {from[input][0]...};
    const std::array<Real *, sizeof...(output)> to = {batch.outputs[output]...};
    uint8_t *status = batch.status;
    const size_t count = batch.count;
#ifdef __clang__
#pragma clang loop vectorize(assume_safety)
#else
#pragma GCC ivdep
#endif
    for (size_t row = 0; row < count; row++) {
        auto answer = formula({(input < shared ? first[input] : from[input][row])...});
        status[row] = static_cast<uint8_t>(answer.status);
        ((to[output][row] = answer.values[output]), ...);
    }
}

template <auto formula, size_t shared, class Real, size_t inputs, size_t outputs>
Peer<Real> peer_with(const char *work,
                     Answer<Real, outputs> (* /*unused*/)(const std::array<Real, inputs> &)) {
    auto set_up = [](const Batch<Real> &batch) -> Runner {
        return {[batch] {
                    unchecked_loop<formula, shared>(batch, std::make_index_sequence<inputs>(),
                                                    std::make_index_sequence<outputs>());
                },
                {}};
    };
    return {"unchecked", work, set_up};
}

template <auto formula, size_t shared = 0> auto peer(const char *work) {
    return peer_with<formula, shared>(work, formula);
}

} // namespace

template <class Real> Peers<Real> unchecked_loops() {
    using L = Loops<Real>;
    return {peer<L::line_circle>("line-circle"),
            peer<L::line_circle_t>("line-circle:t"),
            peer<L::circle_circle>("circle-circle"),
            peer<L::circle_contact>("circle-contact"),
            peer<L::ray_circle>("ray-circle"),
            peer<L::sweep_circle_circle>("sweep-circle-circle"),
            peer<L::ray_circle_t, 5>("ray-circle:one-ray-t")};
}

template Peers<float> unchecked_loops();
template Peers<double> unchecked_loops();

} // namespace bench

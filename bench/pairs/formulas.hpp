// The queries as plain scalar code, with branches and no care for rounding or bad input. Each takes
// one row's inputs, fills those outputs that it has an answer for, and returns the status.
#pragma once

#include <graze/core.h>

#include <array>
#include <cmath>

namespace bench {

template <class Real> struct Formulas {
    template <size_t count> using Values = std::array<Real, count>;

    struct Vec {
        Real x, y;
        Vec operator+(Vec v) const { return {x + v.x, y + v.y}; }
        Vec operator-(Vec v) const { return {x - v.x, y - v.y}; }
        Vec operator*(Real factor) const { return {x * factor, y * factor}; }
    };

    static Real dot(Vec v, Vec w) { return v.x * w.x + v.y * w.y; }
    static Real cross(Vec v, Vec w) { return v.x * w.y - v.y * w.x; }
    static Vec left(Vec v) { return {-v.y, v.x}; }
    static graze_status one_or_two(Real discriminant) { return discriminant > 0 ? GRAZE_TWO : GRAZE_ONE; }

    static Values<4> either_side(Vec middle, Vec half) {
        return {middle.x + half.x, middle.y + half.y, middle.x - half.x, middle.y - half.y};
    }

    static graze_status line_circle_t(const Values<7> &in, Values<2> &out) {
        auto [ox, oy, dx, dy, cx, cy, r] = in;
        Vec d = {dx, dy}, w = {cx - ox, cy - oy};
        Real length2 = dot(d, d), offset = cross(d, w), discriminant = r * r * length2 - offset * offset;
        if (discriminant < 0)
            return GRAZE_NONE;
        Real root = std::sqrt(discriminant), inverse = 1 / length2;
        out = {(dot(d, w) - root) * inverse, (dot(d, w) + root) * inverse};
        return one_or_two(discriminant);
    }

    // The quadratic formula as it is taught.
    static graze_status school_line_circle_t(const Values<7> &in, Values<2> &out) {
        auto [ox, oy, dx, dy, cx, cy, r] = in;
        Vec d = {dx, dy}, w = {ox - cx, oy - cy};
        Real a = dot(d, d), b = 2 * dot(d, w), c = dot(w, w) - r * r, discriminant = b * b - 4 * a * c;
        if (discriminant < 0)
            return GRAZE_NONE;
        Real root = std::sqrt(discriminant);
        out = {(-b - root) / (2 * a), (-b + root) / (2 * a)};
        return one_or_two(discriminant);
    }

    static graze_status line_circle(const Values<7> &in, Values<6> &out) {
        Values<2> t;
        graze_status status = line_circle_t(in, t);
        if (status == GRAZE_NONE)
            return status;
        Vec origin = {in[0], in[1]}, d = {in[2], in[3]}, first = origin + d * t[0],
            second = origin + d * t[1];
        out = {t[0], first.x, first.y, t[1], second.x, second.y};
        return status;
    }

    static graze_status implicit_line_circle(const Values<6> &in, Values<4> &out) {
        auto [a, b, c, cx, cy, r] = in;
        Vec n = {a, b}, centre = {cx, cy};
        Real length2 = dot(n, n), offset = dot(n, centre) + c,
             discriminant = r * r * length2 - offset * offset;
        if (discriminant < 0)
            return GRAZE_NONE;
        Real inverse = 1 / length2;
        out = either_side(centre - n * (offset * inverse), Vec{b, -a} * (std::sqrt(discriminant) * inverse));
        return one_or_two(discriminant);
    }

    static graze_status circle_circle(const Values<6> &in, Values<4> &out) {
        auto [cx1, cy1, r1, cx2, cy2, r2] = in;
        Vec v = {cx2 - cx1, cy2 - cy1};
        Real distance2 = dot(v, v), sum = r1 + r2, difference = r1 - r2;
        Real discriminant = (sum * sum - distance2) * (distance2 - difference * difference);
        if (discriminant < 0)
            return GRAZE_NONE;
        if (distance2 == 0)
            return GRAZE_INFINITE;
        Real inverse = 1 / (2 * distance2);
        out = either_side(Vec{cx1, cy1} + v * ((distance2 + difference * sum) * inverse),
                          left(v) * (std::sqrt(discriminant) * inverse));
        return one_or_two(discriminant);
    }

    static graze_status radical_line(const Values<6> &in, Values<3> &out) {
        auto [cx1, cy1, r1, cx2, cy2, r2] = in;
        Vec v = {cx2 - cx1, cy2 - cy1};
        Real distance2 = dot(v, v);
        if (distance2 == 0)
            return r1 == r2 ? GRAZE_INFINITE : GRAZE_NONE;
        Real inverse = 1 / std::sqrt(distance2);
        Vec n = v * inverse;
        out = {n.x, n.y, -dot(n, {cx1, cy1}) - (distance2 + (r1 - r2) * (r1 + r2)) * inverse / 2};
        return GRAZE_ONE;
    }

    static graze_status point_in_circle(const Values<5> &in, Values<0> & /*unused*/) {
        auto [px, py, cx, cy, r] = in;
        Vec v = {px - cx, py - cy};
        if (dot(v, v) < r * r)
            return GRAZE_INSIDE;
        return dot(v, v) > r * r ? GRAZE_OUTSIDE : GRAZE_ON;
    }

    static graze_status circle_at_angle(const Values<4> &in, Values<2> &out) {
        auto [cx, cy, r, angle] = in;
        out = {cx + r * std::cos(angle), cy + r * std::sin(angle)};
        return GRAZE_ONE;
    }

    static graze_status circle_at_half_angle(const Values<4> &in, Values<2> &out) {
        auto [cx, cy, r, t] = in;
        Real scale = r / (1 + t * t);
        out = {cx + scale * (1 - t * t), cy + scale * 2 * t};
        return GRAZE_ONE;
    }

    static graze_status tangents_between_circles(const Values<6> &in, Values<14> &out) {
        auto [cx1, cy1, r1, cx2, cy2, r2] = in;
        Vec v = {cx2 - cx1, cy2 - cy1};
        Real distance2 = dot(v, v), growth = r2 - r1, discriminant = distance2 - growth * growth;
        if (discriminant < 0)
            return GRAZE_NONE;
        if (distance2 == 0)
            return GRAZE_INFINITE;
        Real inverse = 1 / distance2;
        auto [a1, b1, a2, b2] =
            either_side(v * (growth * inverse), left(v) * (-std::sqrt(discriminant) * inverse));
        out = {a1, b1, r1 - a1 * cx1 - b1 * cy1, cx1 - r1 * a1, cy1 - r1 * b1, cx2 - r2 * a1, cy2 - r2 * b1,
               a2, b2, r1 - a2 * cx1 - b2 * cy1, cx1 - r1 * a2, cy1 - r1 * b2, cx2 - r2 * a2, cy2 - r2 * b2};
        return one_or_two(discriminant);
    }

    static graze_status tangents_from_point(const Values<5> &in, Values<10> &out) {
        auto [px, py, cx, cy, r] = in;
        Values<14> all;
        graze_status status = tangents_between_circles({px, py, 0, cx, cy, r}, all);
        if (status == GRAZE_ONE || status == GRAZE_TWO)
            out = {all[0], all[1], all[2], all[5], all[6], all[7], all[8], all[9], all[12], all[13]};
        return status;
    }

    static graze_status tangents_normal_to_line(const Values<6> &in, Values<10> &out) {
        auto [a, b, c, cx, cy, r] = in;
        Vec n = Vec{b, -a} * (1 / std::sqrt(a * a + b * b));
        Real offset = dot(n, {cx, cy});
        out = {n.x,  n.y,  r - offset, cx - r * n.x, cy - r * n.y,
               -n.x, -n.y, r + offset, cx + r * n.x, cy + r * n.y};
        return GRAZE_TWO;
    }

    static graze_status fit_circle_circle(const Values<7> &in, Values<4> &out) {
        auto [cx1, cy1, r1, cx2, cy2, r2, radius] = in;
        return circle_circle({cx1, cy1, std::abs(radius + r1), cx2, cy2, std::abs(radius + r2)}, out);
    }

    static graze_status fit_point_circle(const Values<6> &in, Values<4> &out) {
        auto [px, py, cx, cy, r, radius] = in;
        return circle_circle({px, py, radius, cx, cy, std::abs(radius + r)}, out);
    }

    static graze_status fit_point_point(const Values<5> &in, Values<4> &out) {
        auto [px1, py1, px2, py2, radius] = in;
        return circle_circle({px1, py1, radius, px2, py2, radius}, out);
    }

    // Where the line with the unit normal n, `offset` behind the centre, cuts a circle.
    static graze_status cut(Vec centre, Real r, Vec n, Real offset, Values<4> &out) {
        Real discriminant = r * r - offset * offset;
        if (discriminant < 0)
            return GRAZE_NONE;
        out = either_side(centre - n * offset, Vec{n.y, -n.x} * std::sqrt(discriminant));
        return one_or_two(discriminant);
    }

    static graze_status fit_line_circle(const Values<7> &in, Values<4> &out) {
        auto [a, b, c, cx, cy, r, radius] = in;
        Real inverse = 1 / std::sqrt(a * a + b * b);
        return cut({cx, cy}, radius + r, Vec{a, b} * inverse, (a * cx + b * cy + c) * inverse - radius, out);
    }

    static graze_status fit_point_line(const Values<6> &in, Values<4> &out) {
        auto [px, py, a, b, c, radius] = in;
        Real side = a * px + b * py + c, inverse = std::copysign(1 / std::sqrt(a * a + b * b), side);
        if (side != 0)
            return cut({px, py}, radius, Vec{a, b} * inverse, side * inverse - radius, out);
        out = either_side({px, py}, Vec{a, b} * (radius * inverse));
        return one_or_two(radius);
    }

    static graze_status fit_line_line(const Values<7> &in, Values<2> &out) {
        auto [a1, b1, c1, a2, b2, c2, radius] = in;
        Real determinant = a1 * b2 - a2 * b1;
        if (determinant == 0)
            return GRAZE_NONE;
        Real first = radius * std::sqrt(a1 * a1 + b1 * b1) - c1,
             second = radius * std::sqrt(a2 * a2 + b2 * b2) - c2;
        Real inverse = 1 / determinant;
        out = {(first * b2 - second * b1) * inverse, (second * a1 - first * a2) * inverse};
        return GRAZE_ONE;
    }

    static graze_status ray_circle_status(const Values<8> &in, Values<0> & /*unused*/) {
        auto [ox, oy, dx, dy, tmax, cx, cy, r] = in;
        Vec d = {dx, dy}, w = {cx - ox, cy - oy};
        if (dot(w, w) < r * r)
            return GRAZE_INSIDE;
        Real along = dot(d, w), offset = cross(d, w), discriminant = r * r * dot(d, d) - offset * offset;
        if (along <= 0 || discriminant < 0)
            return GRAZE_NONE;
        return along - std::sqrt(discriminant) <= tmax * dot(d, d) ? GRAZE_ONE : GRAZE_NONE;
    }
};

} // namespace bench

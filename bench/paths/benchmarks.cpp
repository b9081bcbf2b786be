// Offsets and unions of whole outlines, and points in them. The count is that of the edges.
#include "outline.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace bench {
namespace {

void add_point(Outline &outline, double x, double y, double bulge) {
    outline.x.push_back(x);
    outline.y.push_back(y);
    outline.bulge.push_back(bulge);
}

void end_path(Outline &outline) { outline.starts.push_back(outline.x.size()); }

// Teeth 4 apart and 4 high, with tips and roots 1 wide, grown by more than half the gap between two tips.
Outline gear(size_t edges) {
    Outline outline;
    const double radius = static_cast<double>(edges) / (2 * pi), bulges[] = {0, 0.75, 0, -0.75};
    for (size_t k = 0; k <= edges; k++) {
        const double angle = static_cast<double>(k % edges) / radius;
        const double far = radius + (k % 4 == 1 || k % 4 == 2 ? 2 : -2);
        add_point(outline, far * std::cos(angle), far * std::sin(angle), bulges[k % 4]);
    }
    end_path(outline);
    outline.distance = 1.6;
    return outline;
}

// A wavy ring of lines with three decimals. The waves are 5 long and the lines about 2 pi radius / edges.
Outline tracing(size_t edges, double radius, double distance) {
    Outline outline;
    for (size_t k = 0; k <= edges; k++) {
        const double angle = 2 * pi * static_cast<double>(k % edges) / static_cast<double>(edges);
        const double far = radius + 0.5 * std::sin(std::round(2 * pi * radius / 5) * angle);
        add_point(outline, std::round(1000 * far * std::cos(angle)) / 1000,
                  std::round(1000 * far * std::sin(angle)) / 1000, 0);
    }
    end_path(outline);
    outline.distance = distance;
    return outline;
}

// Lines of 0.05, however many there are.
Outline traced(size_t edges, double distance) {
    return tracing(edges, 0.05 * static_cast<double>(edges) / (2 * pi), distance);
}

// A rectangle with round corners.
Outline plate(size_t /*edges*/) {
    const double q = std::sqrt(2) - 1;
    return {{5, 95, 100, 100, 95, 5, 0, 0, 5},
            {0, 0, 5, 55, 60, 60, 55, 5, 0},
            {0, q, 0, q, 0, q, 0, q, 0},
            {0, 9},
            1};
}

// Lines across a square, at a slant or level, whose offsets stay apart.
Outline hatch(size_t edges, double angle) {
    Outline outline;
    const double c = 0.1 * std::cos(angle), s = 0.1 * std::sin(angle), length = static_cast<double>(edges);
    for (size_t k = 0; k < edges; k++) {
        for (double along : {0.0, length})
            add_point(outline, along * c - static_cast<double>(k) * s, along * s + static_cast<double>(k) * c,
                      0);
        end_path(outline);
    }
    outline.distance = 0.03;
    return outline;
}

Outline rings(size_t edges) {
    Outline outline;
    for (size_t k = 1; k <= edges / 2; k++) {
        for (double side : {1, -1, 1})
            add_point(outline, side * static_cast<double>(k), 0, 1);
        end_path(outline);
    }
    outline.distance = 0.2;
    return outline;
}

Outline moved(Outline outline) {
    for (double &x : outline.x)
        x += 1.234;
    return outline;
}

// Points all over the outline's box.
Outline points_over(const Outline &outline, size_t count) {
    const double far = *std::max_element(outline.x.begin(), outline.x.end());
    std::mt19937_64 random(1);
    std::uniform_real_distribution<double> anywhere(-far, far);
    Outline points;
    for (size_t k = 0; k < count; k++) {
        const double x = anywhere(random);
        add_point(points, x, anywhere(random), 0);
    }
    return points;
}

double area_if(bool is_wanted, graze_path_set_f64 *set) {
    const graze_paths_f64 made = graze_path_set_view_f64(set);
    std::vector<double> areas(is_wanted ? made.count : 0);
    const graze_path_measures_f64 measures = {nullptr, areas.data(), areas.size()};
    if (is_wanted)
        check(graze_paths_measure_f64(&made, &measures, nullptr));
    graze_path_set_destroy_f64(set);
    return std::accumulate(areas.begin(), areas.end(), 0.0);
}

Work graze_offset(const Outline &outline) {
    return [outline](bool wants_area) {
        const graze_paths_f64 paths = outline.view();
        graze_path_set_f64 *set = nullptr;
        check(graze_paths_offset_f64(&paths, outline.distance, &set, nullptr));
        return area_if(wants_area, set);
    };
}

Work graze_union(const Outline &a, const Outline &b) {
    return [a, b](bool wants_area) {
        const graze_paths_f64 first = a.view(), second = b.view();
        graze_path_set_f64 *set = nullptr;
        check(graze_paths_boolean_f64(&first, &second, nullptr, &set, nullptr));
        return area_if(wants_area, set);
    };
}

Work graze_contains(const Outline &outline, const Outline &points) {
    return [outline, points, statuses = std::vector<uint8_t>(points.x.size())](bool wants_count) mutable {
        const graze_paths_f64 paths = outline.view();
        const graze_points_f64 probes = {points.x.data(), points.y.data(), statuses.size()};
        const graze_statuses answers = {statuses.data(), statuses.size()};
        check(graze_paths_locate_f64(&paths, &probes, GRAZE_FILL_EVENODD, &answers, nullptr));
        return wants_count ? static_cast<double>(std::count(statuses.begin(), statuses.end(), GRAZE_INSIDE))
                           : 0;
    };
}

using Maker = std::function<Outline(size_t)>;
using Setup = std::function<Work()>;

#ifdef GRAZE_HAS_GEOS
#define WITH_GEOS(work) [=] { return work; }
#else
#define WITH_GEOS(work) nullptr
#endif

void add_case(const std::string &work, const std::string &rows, size_t edges, size_t items, const Setup &own,
              const Setup &geos) {
    add({work, "f64", rows, graze_backend_name(graze_backend_at(0)), edges}, true,
        [=](benchmark::State &state) {
            const Work run = own();
            measure(state, items, [&] { run(false); });
        });
    if (geos)
        add({work, "f64", rows, "geos", edges}, true, [=](benchmark::State &state) {
            const Work run = geos();
            measure(state, items, [&] { run(false); });
            if (edges <= 1000)
                state.counters["other_area"] = std::abs(run(true) / own()(true) - 1);
        });
}

void add_offset(const std::string &rows, size_t edges, const Maker &make, bool has_peer = true) {
    const Setup geos = WITH_GEOS(geos_buffer(make(edges)));
    add_case(
        "path-offset", rows, edges, edges, [=] { return graze_offset(make(edges)); },
        has_peer ? geos : nullptr);
}

void add_regions(const std::string &rows, size_t edges, const Maker &make) {
    const size_t points = 1 << 17;
    add_case(
        "path-union", rows, edges, edges,
        [=] { return graze_union(make(edges / 2), moved(make(edges / 2))); },
        WITH_GEOS(geos_union(make(edges / 2), moved(make(edges / 2)))));
    if (edges != 10000)
        add_case(
            "path-contains", rows, edges, points,
            [=] { return graze_contains(make(edges), points_over(make(edges), points)); },
            WITH_GEOS(geos_contains(make(edges), points_over(make(edges), points))));
}

} // namespace

void add_path_benchmarks() {
    add_offset("plate", 8, plate);
    for (size_t edges : {1000, 10000, 100000}) {
        add_offset("gear", edges, gear);
        add_offset("traced-kerf", edges, [](size_t count) { return traced(count, 0.1); });
        add_offset("traced-cutter", edges, [](size_t count) { return traced(count, 3); });
        add_offset("traced-finer", edges, [](size_t count) { return tracing(count, 50, 1); });
        add_regions("gear", edges, gear);
        add_regions("traced", edges, [](size_t count) { return traced(count, 0); });
    }
    for (size_t edges : {1000, 10000}) {
        add_offset(
            "level-hatch", edges, [](size_t count) { return hatch(count, 0); }, false);
        add_offset(
            "slanted-hatch", edges, [](size_t count) { return hatch(count, pi / 4); }, false);
        add_offset("rings", edges, rings, false);
    }
}

} // namespace bench

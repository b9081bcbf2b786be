// Offsets of whole outlines. The count, and an item, is an edge of the outline.
#include "outline.hpp"

#include <cmath>
#include <numeric>

namespace bench {
namespace {

void add_point(Outline &outline, double x, double y, double bulge) {
    outline.x.push_back(x);
    outline.y.push_back(y);
    outline.bulge.push_back(bulge);
}

// Teeth 4 apart and 4 high, with tips and roots 1 wide, grown by more than half the gap between two tips.
Outline gear(size_t edges) {
    Outline outline;
    const double radius = static_cast<double>(edges) / (2 * pi), bulges[] = {0, 0.75, 0, -0.75};
    for (size_t k = 0; k <= edges; k++) {
        const double angle = static_cast<double>(k % edges) / radius;
        const double far = radius + (k % 4 == 1 || k % 4 == 2 ? 2 : -2);
        add_point(outline, far * std::cos(angle), far * std::sin(angle), bulges[k % 4]);
    }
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
    outline.distance = distance;
    return outline;
}

Grower graze_offset(const Outline &outline) {
    return [&outline](bool wants_area) {
        const size_t starts[] = {0, outline.x.size()};
        const graze_paths_f64 paths = {outline.x.data(), outline.y.data(), outline.bulge.data(), starts, 1};
        graze_path_set_f64 *set = nullptr;
        check(graze_paths_offset_f64(&paths, outline.distance, &set, nullptr));
        const graze_paths_f64 grown = graze_path_set_view_f64(set);
        std::vector<double> areas(wants_area ? grown.count : 0);
        const graze_path_measures_f64 measures = {nullptr, areas.data(), areas.size()};
        if (wants_area)
            check(graze_paths_measure_f64(&grown, &measures, nullptr));
        graze_path_set_destroy_f64(set);
        return std::accumulate(areas.begin(), areas.end(), 0.0);
    };
}

void add_case(const std::string &rows, size_t edges, Outline (*make)(size_t)) {
    add({"path-offset", "f64", rows, graze_backend_name(graze_backend_at(0)), edges}, true,
        [=](benchmark::State &state) {
            const Outline outline = make(edges);
            const Grower grow = graze_offset(outline);
            measure(state, edges, [&] { grow(false); });
        });
#ifdef GRAZE_HAS_GEOS
    add({"path-offset", "f64", rows, "geos", edges}, true, [=](benchmark::State &state) {
        const Outline outline = make(edges);
        const Grower grow = geos_buffer(outline);
        measure(state, edges, [&] { grow(false); });
        if (edges <= 1000)
            state.counters["other_area"] = std::abs(grow(true) / graze_offset(outline)(true) - 1);
    });
#endif
}

// Lines of 0.05, however many there are.
double radius_for(size_t edges) { return 0.05 * static_cast<double>(edges) / (2 * pi); }

} // namespace

void add_path_benchmarks() {
    for (size_t edges : {1000, 10000, 100000}) {
        add_case("gear", edges, gear);
        add_case("traced-kerf", edges, [](size_t count) { return tracing(count, radius_for(count), 0.1); });
        add_case("traced-cutter", edges, [](size_t count) { return tracing(count, radius_for(count), 3); });
        add_case("traced-finer", edges, [](size_t count) { return tracing(count, 50, 1); });
    }
}

} // namespace bench

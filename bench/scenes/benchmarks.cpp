// Building and changing scenes, and querying them. The count is that of the circles, or of the short walls
// where there are no circles. An item is a ray or a probe, and otherwise a member.
#include "calls.hpp"
#include "peers.hpp"

#include <numeric>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace bench {
namespace {

template <class Real>
void cast(benchmark::State &state, const World<Real> &world, const graze_options &options) {
    auto scene = create_scene(world, options);
    Casts<Real> casts;
    measure(state, ray_count, [&] { casts.run(scene.get(), world, options); });
}

// One call for each ray, as game code casts.
template <class Real>
void cast_singly(benchmark::State &state, const World<Real> &world, const graze_options &options) {
    auto scene = create_scene(world, options);
    Casts<Real> casts;
    measure(state, ray_count, [&] {
        for (size_t ray = 0; ray < ray_count; ray++)
            casts.run(scene.get(), world, options, ray, 1);
    });
}

template <class Real>
void cast_any(benchmark::State &state, const World<Real> &world, const graze_options &options) {
    auto scene = create_scene(world, options);
    auto rays = world.rays();
    std::vector<uint8_t> status(ray_count);
    graze_statuses statuses = {status.data(), ray_count};
    measure(state, ray_count, [&] { check(Api<Real>::cast_any(scene.get(), &rays, &statuses, &options)); });
}

template <class Real>
void build(benchmark::State &state, const World<Real> &world, const graze_options &options) {
    measure(state, world.size(), [&] { create_scene(world, options); });
#ifdef __GLIBC__
    auto bytes_in_use = [] { return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd); };
    double before = bytes_in_use();
    auto scene = create_scene(world, options);
    double bytes = bytes_in_use() - before;
    state.counters["bytes_per_member"] = bytes / static_cast<double>(world.size());
#endif
}

template <class Real>
void refit(benchmark::State &state, const World<Real> &world, const graze_options &options) {
    auto scene = create_scene(world, options);
    auto circles = world.circles();
    measure(state, world.r.size(), [&] { check(Api<Real>::refit(scene.get(), &circles, &options)); });
}

template <class Real>
void find_pairs(benchmark::State &state, const World<Real> &world, const graze_options &options) {
    auto scene = create_scene(world, options);
    Pairs<Real> pairs(world);
    measure(state, world.r.size(), [&] { pairs.run(scene.get(), options); });
}

template <class Real>
void build_and_find_pairs(benchmark::State &state, const World<Real> &world, const graze_options &options) {
    Pairs<Real> pairs(world);
    measure(state, world.r.size(), [&] { pairs.run(create_scene(world, options).get(), options); });
}

// The discs sway to and fro. There are frames enough for the scene's own rebuilds to count.
void frame(benchmark::State &state, const World<float> &world, const graze_options &options) {
    constexpr size_t frames = 128;
    auto scene = create_scene(world, options);
    World<float> moved = world;
    for (size_t k = 0; k < world.r.size(); k++) {
        moved.cx[k] += world.dx[k % ray_count] / 4;
        moved.cy[k] += world.dy[k % ray_count] / 4;
    }
    Pairs<float> pairs(world);
    measure(state, frames * world.r.size(), [&] {
        for (size_t n = 0; n < frames; n++) {
            auto circles = (n % 2 ? world : moved).circles();
            check(graze_scene_refit_f32(scene.get(), &circles, &options));
            pairs.run(scene.get(), options);
        }
    });
}

// Each round removes 1% of the circles, and adds as many elsewhere. The time is that of one round, and is
// the mean of a hundred, so that the scene's own rebuilds count.
void replace(benchmark::State &state, const World<float> &world, const graze_options &options) {
    constexpr size_t rounds = 100;
    const size_t count = world.r.size(), per_round = count / rounds;
    auto scene = create_scene(world, options);
    std::vector<uint32_t> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    std::vector<float> x = world.cx, y = world.cy;
    measure(state, rounds * count, [&] {
        std::rotate(x.begin(), x.begin() + 1, x.end());
        std::swap(x, y);
        for (size_t first = 0; first < rounds * per_round; first += per_round) {
            graze_circles_f32 circles = {&x[first], &y[first], &world.r[first], per_round};
            check(graze_scene_remove_f32(scene.get(), &indices[first], per_round, &options));
            check(graze_scene_add_circles_f32(scene.get(), &circles, nullptr, &indices[first], &options));
        }
    });
}

void nearest(benchmark::State &state, const World<float> &world, const graze_options &options) {
    auto scene = create_scene(world, options);
    Neighbours neighbours;
    measure(state, probe_count, [&] { neighbours.run(scene.get(), world, options); });
}

enum class Members { circles, walls, circles_among_walls };

template <class Real> struct SceneWork {
    const char *name;
    void (*body)(benchmark::State &, const World<Real> &, const graze_options &);
    bool takes_threads;
    std::vector<size_t> default_counts;
    Members members = Members::circles;
};

template <class Real> void add_case(const SceneWork<Real> &work, size_t count, size_t diagonals) {
    const Plan plans[] = {{count, 0, 0}, {0, count, diagonals}, {count, count / 25, diagonals}};
    const Plan plan = plans[static_cast<size_t>(work.members)];
    Name name = {work.name, Api<Real>::name, diagonals > 0 ? "diagonals" : "scattered", "", count};
    bool in_default_set = std::count(work.default_counts.begin(), work.default_counts.end(), count) > 0;
    for (const Setting &setting : settings()) {
        // The reference would test every member against every ray.
        if (setting.options.backend == GRAZE_BACKEND_REFERENCE ||
            (setting.is_threaded() && !work.takes_threads))
            continue;
        name.contender = setting.name;
        add(
            name, in_default_set && setting.is_best(),
            [=](benchmark::State &state) { work.body(state, world_of<Real>(plan), setting.options); },
            setting.clock());
    }
    if (std::is_same_v<Real, float>)
        add_peers(name, plan, in_default_set);
}

template <class Real> void add_works(const std::vector<SceneWork<Real>> &works) {
    for (const SceneWork<Real> &work : works) {
        for (size_t count : {1024, 10000, 16384, 100000, 1000000}) {
            add_case(work, count, 0);
            if (work.members != Members::circles)
                add_case(work, count, 8);
        }
    }
}

template <class Real> std::vector<SceneWork<Real>> works_of_both_precisions() {
    return {
        {"scene-cast", cast<Real>, true, {1024, 16384}},
        {"scene-cast-singly", cast_singly<Real>, false, {1024, 16384}},
        {"scene-cast-any", cast_any<Real>, true, {16384}},
        {"scene-cast-walls", cast<Real>, false, {16384}, Members::walls},
        {"scene-build", build<Real>, false, {100000, 1000000}},
        {"scene-refit", refit<Real>, false, {16384}},
        {"scene-pairs", find_pairs<Real>, true, {100000}},
        {"scene-build-and-pairs", build_and_find_pairs<Real>, false, {16384}},
    };
}

} // namespace

void add_scene_benchmarks() {
    add_works(works_of_both_precisions<float>());
    add_works<float>({
        {"scene-replace", replace, false, {100000}},
        {"scene-frame", frame, false, {10000}},
        {"scene-frame-walls", frame, false, {10000}, Members::circles_among_walls},
        {"scene-nearest", nearest, false, {16384}},
        {"scene-nearest-walls", nearest, false, {16384}, Members::walls},
        {"scene-build-walls", build<float>, false, {1000000}, Members::walls},
    });
    add_works(works_of_both_precisions<double>());
}

} // namespace bench

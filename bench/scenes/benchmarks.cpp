// Building scenes, casting rays into them and finding their pairs. The count is that of the circles.
// An item is a ray for the casts, and otherwise a circle.
#include "world.hpp"

#include <algorithm>
#include <iterator>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace bench {
namespace {

template <class Real> const World<Real> &world_of(size_t count) {
    static Latest<World<Real>> latest;
    return latest.get(std::to_string(count), [&] { return World<Real>(count); });
}

template <class Real> auto create_scene(const World<Real> &world, const graze_options &options) {
    typename Api<Real>::Scene *scene = nullptr;
    auto circles = world.circles();
    check(Api<Real>::create(&circles, &scene, &options));
    return std::unique_ptr<typename Api<Real>::Scene, decltype(Api<Real>::destroy)>(scene,
                                                                                    Api<Real>::destroy);
}

// The columns that Embree gives too: which circle, when, and the normal.
template <class Real> struct Casts {
    std::vector<uint8_t> status = std::vector<uint8_t>(ray_count);
    std::vector<uint32_t> index = std::vector<uint32_t>(ray_count);
    std::vector<Real> t = std::vector<Real>(ray_count), nx = t, ny = t;

    void run(const typename Api<Real>::Scene *scene, const World<Real> &world, const graze_options &options,
             size_t first = 0, size_t count = ray_count) {
        auto rays = world.rays(first, count);
        typename Api<Real>::Hits hits = {&status[first], &index[first], &t[first],  nullptr,
                                         nullptr,        &nx[first],    &ny[first], count};
        check(Api<Real>::cast(scene, &rays, &hits, &options));
    }
};

// There is room for a pair for each circle; these worlds have about a fifth of that.
template <class Real> struct Pairs {
    std::vector<uint32_t> i, j;
    size_t found = 0;

    explicit Pairs(const World<Real> &world) : i(world.r.size()), j(world.r.size()) {}

    void run(const typename Api<Real>::Scene *scene, const graze_options &options) {
        typename Api<Real>::Pairs pairs = {};
        pairs.i = i.data();
        pairs.j = j.data();
        pairs.capacity = i.size();
        check(Api<Real>::find_pairs(scene, &pairs, &found, &options));
    }
};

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
    measure(state, world.r.size(), [&] { create_scene(world, options); });
#ifdef __GLIBC__
    auto bytes_in_use = [] { return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd); };
    double before = bytes_in_use();
    auto scene = create_scene(world, options);
    double bytes = bytes_in_use() - before;
    state.counters["bytes_per_circle"] = bytes / static_cast<double>(world.r.size());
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

// A ray that starts inside a circle hits it at once in graze, and on the way out in Embree. Such
// rays are left out of the count.
[[maybe_unused]] void cast_with_peer(benchmark::State &state, const World<float> &world,
                                     const Caster &caster) {
    measure(state, ray_count, caster.cast);
    Casts<float> expected;
    expected.run(create_scene(world, {}).get(), world, {});
    double differing = 0;
    for (size_t ray = 0; ray < ray_count; ray++)
        differing += expected.status[ray] != GRAZE_INSIDE && expected.index[ray] != caster.index_hit(ray);
    state.counters["other_circle"] = differing / ray_count;
}

[[maybe_unused]] void count_other_pairs(benchmark::State &state, const World<float> &world,
                                        std::vector<Pair> &found) {
    Pairs<float> pairs(world);
    pairs.run(create_scene(world, {}).get(), {});
    std::vector<Pair> expected, differing;
    for (size_t k = 0; k < pairs.found; k++)
        expected.emplace_back(pairs.i[k], pairs.j[k]);
    std::sort(found.begin(), found.end());
    std::set_symmetric_difference(found.begin(), found.end(), expected.begin(), expected.end(),
                                  std::back_inserter(differing));
    state.counters["other_pairs"] =
        static_cast<double>(differing.size()) / static_cast<double>(expected.size());
}

void add_peers([[maybe_unused]] const std::string &work, [[maybe_unused]] size_t count,
               [[maybe_unused]] bool in_default_set) {
#ifdef GRAZE_HAS_EMBREE
    for (auto peer : {std::pair("embree-1", &embree_caster<1>), std::pair("embree-4", &embree_caster<4>),
                      std::pair("embree-8", &embree_caster<8>), std::pair("embree-16", &embree_caster<16>)})
        if (work == "scene-cast" || (work == "scene-cast-singly" && peer.second == &embree_caster<1>))
            add({work, "f32", "scattered", peer.first, count}, in_default_set, [=](benchmark::State &state) {
                const World<float> &world = world_of<float>(count);
                cast_with_peer(state, world, peer.second(world));
            });
#endif
#ifdef GRAZE_HAS_BOX2D
    if (work == "scene-build-and-pairs")
        add({work, "f32", "scattered", "box2d", count}, in_default_set, [=](benchmark::State &state) {
            const World<float> &world = world_of<float>(count);
            std::vector<Pair> found;
            measure(state, count, [&] { box2d_pairs(world, found); });
            count_other_pairs(state, world, found);
        });
#endif
}

template <class Real> struct SceneWork {
    const char *name;
    void (*body)(benchmark::State &, const World<Real> &, const graze_options &);
    bool takes_threads;
    std::vector<size_t> default_counts;
};

template <class Real> void add_work(const SceneWork<Real> &work, size_t count) {
    bool in_default_set = std::count(work.default_counts.begin(), work.default_counts.end(), count) > 0;
    for (const Setting &setting : settings()) {
        // The reference would test every circle against every ray.
        if (setting.options.backend == GRAZE_BACKEND_REFERENCE ||
            (setting.is_threaded() && !work.takes_threads))
            continue;
        add(
            {work.name, Api<Real>::name, "scattered", setting.name, count},
            in_default_set && setting.is_best(),
            [=](benchmark::State &state) { work.body(state, world_of<Real>(count), setting.options); },
            setting.clock());
    }
    if (std::is_same_v<Real, float>)
        add_peers(work.name, count, in_default_set);
}

template <class Real> void add_works() {
    const SceneWork<Real> all[] = {
        {"scene-cast", cast<Real>, true, {1024, 16384}},
        {"scene-cast-singly", cast_singly<Real>, false, {1024, 16384}},
        {"scene-cast-any", cast_any<Real>, true, {16384}},
        {"scene-build", build<Real>, false, {100000, 1000000}},
        {"scene-refit", refit<Real>, false, {16384}},
        {"scene-pairs", find_pairs<Real>, true, {100000}},
        {"scene-build-and-pairs", build_and_find_pairs<Real>, false, {16384}},
    };
    for (const SceneWork<Real> &work : all)
        for (size_t count : {1024, 16384, 100000, 1000000})
            add_work(work, count);
}

} // namespace

void add_scene_benchmarks() {
    add_works<float>();
    add_works<double>();
}

} // namespace bench

// The calls to graze that are timed, and that the peers are held against.
#pragma once

#include "world.hpp"

namespace bench {

template <class Real> const World<Real> &world_of(Plan plan) {
    static Latest<World<Real>> latest;
    return latest.get(std::to_string(plan.circles) + " " + std::to_string(plan.walls) + " " +
                          std::to_string(plan.diagonals),
                      [&] { return World<Real>(plan); });
}

template <class Real> auto create_scene(const World<Real> &world, const graze_options &options) {
    typename Api<Real>::Scene *scene = nullptr;
    auto circles = world.circles();
    check(Api<Real>::create(&circles, &scene, &options));
    std::unique_ptr<typename Api<Real>::Scene, decltype(Api<Real>::destroy)> owner(scene, Api<Real>::destroy);
    auto walls = world.walls();
    check(Api<Real>::add_edges(scene, &walls, nullptr, nullptr, &options));
    return owner;
}

// The columns that Embree gives too: which member, when, and the normal.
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

// The nearest member to the origin of each ray, with its distance and its nearest point.
struct Neighbours {
    std::vector<uint32_t> index = std::vector<uint32_t>(probe_count);
    std::vector<float> distance = std::vector<float>(probe_count), x = distance, y = distance;

    void run(const graze_scene_f32 *scene, const World<float> &world, const graze_options &options) {
        graze_probes_f32 probes = {world.ox.data(), world.oy.data(), nullptr, nullptr, nullptr, probe_count};
        graze_scene_neighbours_f32 found = {nullptr,  index.data(), distance.data(),
                                            x.data(), y.data(),     probe_count};
        check(graze_scene_nearest_f32(scene, &probes, 1, &found, &options));
    }
};

} // namespace bench

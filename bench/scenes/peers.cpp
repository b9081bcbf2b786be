// Times the peers, and counts where they answer otherwise than graze.
#include "peers.hpp"

#include "calls.hpp"

#include <iterator>

namespace bench {
namespace {

// A ray that starts inside a circle hits it at once in graze, and on the way out in Embree. Such
// rays are left out of the count.
[[maybe_unused]] void cast_with(benchmark::State &state, const World<float> &world, const Finder &peer) {
    measure(state, ray_count, peer.run);
    Casts<float> expected;
    expected.run(create_scene(world, {}).get(), world, {});
    double differing = 0;
    for (size_t ray = 0; ray < ray_count; ray++)
        differing += expected.status[ray] != GRAZE_INSIDE && expected.index[ray] != peer.index_found(ray);
    state.counters["other_member"] = differing / ray_count;
}

// Of several discs that hold a probe, any will do.
[[maybe_unused]] void find_nearest_with(benchmark::State &state, const World<float> &world,
                                        const Finder &peer) {
    measure(state, probe_count, peer.run);
    Neighbours expected;
    expected.run(create_scene(world, {}).get(), world, {});
    double differing = 0;
    for (size_t k = 0; k < probe_count; k++) {
        uint32_t found = peer.index_found(k);
        bool holds = found < world.r.size() && std::hypot(world.cx[found] - world.ox[k],
                                                          world.cy[found] - world.oy[k]) <= world.r[found];
        differing += found != expected.index[k] && !holds;
    }
    state.counters["other_member"] = differing / probe_count;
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

} // namespace

void add_peers(Name name, Plan plan, bool in_default_set) {
    [[maybe_unused]] auto add_peer = [&](const char *peer, auto body) {
        name.contender = peer;
        add(name, in_default_set, [=](benchmark::State &state) { body(state, world_of<float>(plan)); });
    };
    [[maybe_unused]] auto add_finder = [&](const char *peer, auto work,
                                           Finder (*make)(const World<float> &)) {
        add_peer(peer, [=](benchmark::State &state, const World<float> &world) {
            work(state, world, make(world));
        });
    };
#ifdef GRAZE_HAS_EMBREE
    bool casts_in_bulk = name.work == "scene-cast" || name.work == "scene-cast-walls";
    if (casts_in_bulk || name.work == "scene-cast-singly")
        add_finder("embree-1", cast_with, embree_caster<1>);
    if (casts_in_bulk) {
        add_finder("embree-4", cast_with, embree_caster<4>);
        add_finder("embree-8", cast_with, embree_caster<8>);
        add_finder("embree-16", cast_with, embree_caster<16>);
    }
#endif
#ifdef GRAZE_HAS_BOX2D
    if (name.work == "scene-cast-walls")
        add_finder("box2d", cast_with, box2d_wall_caster);
    if (name.work == "scene-build-and-pairs")
        add_peer("box2d", [](benchmark::State &state, const World<float> &world) {
            std::vector<Pair> found;
            measure(state, world.size(), [&] { box2d_pairs(world, found); });
            count_other_pairs(state, world, found);
        });
#endif
#ifdef GRAZE_HAS_GEOS
    if (name.work == "scene-nearest" || name.work == "scene-nearest-walls")
        add_finder("geos", find_nearest_with, geos_nearest);
#endif
}

} // namespace bench

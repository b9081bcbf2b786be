// Box2D's dynamic tree: for the pairs of circles, and for casts at its own edge shapes.
#include "peers.hpp"

#include <box2d/b2_dynamic_tree.h>
#include <box2d/b2_edge_shape.h>

namespace bench {
namespace {

b2AABB box_around(const World<float> &world, size_t k, float margin) {
    b2Vec2 centre(world.cx[k], world.cy[k]), reach(world.r[k] + margin, world.r[k] + margin);
    return {centre - reach, centre + reach};
}

struct Search {
    const World<float> &world;
    const b2DynamicTree &tree;
    std::vector<Pair> &pairs;
    uint32_t i;

    bool QueryCallback(int32 proxy) {
        auto j = static_cast<uint32_t>(static_cast<const float *>(tree.GetUserData(proxy)) - world.r.data());
        if (i < j) {
            b2Vec2 apart(world.cx[j] - world.cx[i], world.cy[j] - world.cy[i]);
            float reach = world.r[i] + world.r[j];
            if (apart.LengthSquared() <= reach * reach)
                pairs.emplace_back(i, j);
        }
        return true;
    }
};

struct Walls {
    b2DynamicTree tree;
    std::vector<b2EdgeShape> shapes;
    b2Transform unmoved;
    std::vector<uint32_t> hits = std::vector<uint32_t>(ray_count);
    size_t ray = 0;

    // The fraction that it returns shortens the ray.
    float RayCastCallback(const b2RayCastInput &input, int32 proxy) {
        const auto *shape = static_cast<const b2EdgeShape *>(tree.GetUserData(proxy));
        b2RayCastOutput hit = {};
        if (!shape->RayCast(&hit, input, unmoved, 0))
            return input.maxFraction;
        hits[ray] = static_cast<uint32_t>(shape - shapes.data());
        return hit.fraction;
    }
};

} // namespace

Finder box2d_wall_caster(const World<float> &world) {
    auto walls = std::make_shared<Walls>();
    walls->unmoved.SetIdentity();
    walls->shapes.resize(world.size());
    for (size_t k = 0; k < world.size(); k++) {
        b2Vec2 start(world.sx[k], world.sy[k]), end(world.ex[k], world.ey[k]),
            margin(b2_aabbExtension, b2_aabbExtension);
        walls->shapes[k].SetTwoSided(start, end);
        walls->tree.CreateProxy({b2Min(start, end) + margin, b2Max(start, end) - margin}, &walls->shapes[k]);
    }
    auto cast = [walls, &world] {
        // Its rays must end somewhere: beyond the far corner.
        const auto length = static_cast<float>(1.5 * world.side);
        for (size_t k = 0; k < ray_count; k++) {
            b2Vec2 origin(world.ox[k], world.oy[k]);
            walls->ray = k;
            walls->hits[k] = GRAZE_NO_INDEX;
            walls->tree.RayCast(walls.get(), {origin, origin + length * b2Vec2(world.dx[k], world.dy[k]), 1});
        }
    };
    return {cast, [walls](size_t ray) { return walls->hits[ray]; }};
}

void box2d_pairs(const World<float> &world, std::vector<Pair> &pairs) {
    b2DynamicTree tree;
    // The tree fattens each box for moving bodies. These do not move, so that is taken off again.
    for (size_t k = 0; k < world.r.size(); k++)
        tree.CreateProxy(box_around(world, k, -b2_aabbExtension), const_cast<float *>(&world.r[k]));
    pairs.clear();
    for (Search search = {world, tree, pairs, 0}; search.i < world.r.size(); search.i++)
        tree.Query(&search, box_around(world, search.i, 0));
}

} // namespace bench

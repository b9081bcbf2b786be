// Box2D's dynamic tree: every circle is inserted, and then looked up.
#include "world.hpp"

#include <box2d/b2_dynamic_tree.h>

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

} // namespace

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

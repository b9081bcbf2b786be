/* Keeps the boxes true as members come, go and move, compiled for each back end. */
#include "scene/backend_parts.h"
#include "scene/bvh/fit.h"
#include "scene/bvh/growth.h"
#include "scene/leaf_lanes.h"

enum { STRAYS_AT_ONCE = 128 };

INLINE box box_of_members(member_kind kind, const scene *world, const leaf *group) {
    box all = empty_box();
    EACH_VECTOR (at)
        all = joined(boxes_of(lanes_of(world, kind, group, at)), all);
    return across_lanes(all);
}

static void fit_leaf_upward(const scene *world, member_kind kind, size_t number) {
    const grove *members = &world->groves[kind];
    fit_upward(&members->woods, *home_of_leaf(&members->woods, number),
               FOR_KIND(kind, box_of_members, world, leaf_at(members, kind, number)));
}

static void list_boxes(const scene *world, member_kind kind, size_t number, box_set *each) {
    EACH_VECTOR (at) {
        box b = boxes_of(lanes_of(world, kind, leaf_at(&world->groves[kind], kind, number), at));
        for (int side = 0; side < SIDE_COUNT; side++)
            real_store(each->sides[side] + at, b.sides[side]);
    }
}

static void settle_in(scene *world, member_kind kind, size_t place, const member *given) {
    put_member(&world->groves[kind], kind, place, given);
    *place_of(&world->indices, given->index) = (uint32_t)place;
}

static uint32_t split_leaf(scene *world, member_kind kind, box_tree *tree, uint32_t full) {
    grove *members = &world->groves[kind];
    box_set each;
    list_boxes(world, kind, full, &each);
    const unsigned upper = upper_half(&each);
    const uint32_t twin = new_leaf_beside(&members->woods, tree, full);
    members->leaves.count++;
    for (size_t slot = 0; slot < FAN_OUT; slot++)
        put_member(members, kind, (size_t)twin * FAN_OUT + slot, &nobody);
    EACH_SLOT (slot, upper) {
        member moved = member_at(members, kind, full * FAN_OUT + slot);
        settle_in(world, kind, twin * FAN_OUT + slot, &moved);
        put_member(members, kind, full * FAN_OUT + slot, &nobody);
    }
    fit_leaf_upward(world, kind, full);
    fit_leaf_upward(world, kind, twin);
    return twin;
}

static unsigned free_slots(const leaf *group) {
    unsigned taken = 0;
    EACH_VECTOR (at)
        taken |= lanes_at(less_equal(real_load(group->columns[0] + at), real_splat(INFINITY)), at);
    return ~taken % (1U << FAN_OUT);
}

/* For up to STRAYS_AT_ONCE insertions, which are too few to raise a tall tree by two levels. */
static bool reserve_insertions(grove *members, member_kind kind, size_t count) {
    const box_tree *trees = members->woods.trees;
    return trees[USUAL].root_level < MAX_LEVELS - 1 && trees[OUTSIZED].root_level < MAX_LEVELS - 1 &&
           reserve_links(&members->woods, count * MAX_LEVELS, count) &&
           graze_pool_reserve(&members->leaves, count, leaf_size(kind));
}

static void insert_reserved(scene *world, member_kind kind, const member *given) {
    grove *members = &world->groves[kind];
    forest *woods = &members->woods;
    box_tree *tree = &woods->trees[tree_for(members, centre_of(kind, given))];
    const box own = boxes_of(in_every_lane(kind, given));
    uint32_t number = cheapest_leaf(woods, tree, own);
    if (!free_slots(leaf_at(members, kind, number))) {
        uint32_t twin = split_leaf(world, kind, tree, number);
        if (any(less(cost_of_joining(own, box_at_home(woods, *home_of_leaf(woods, twin))),
                     cost_of_joining(own, box_at_home(woods, *home_of_leaf(woods, number))))))
            number = twin;
    }
    settle_in(world, kind,
              number * FAN_OUT + (uint32_t)__builtin_ctz(free_slots(leaf_at(members, kind, number))), given);
    fit_leaf_upward(world, kind, number);
    tree->members++;
    members->worn.turnover++;
}

static bool insert(scene *world, member_kind kind, const member *given) {
    if (!reserve_insertions(&world->groves[kind], kind, 1))
        return false;
    insert_reserved(world, kind, given);
    return true;
}

/* A leaf that is left empty stays until the next rebuild. */
static void take_out(scene *world, member_kind kind, uint32_t place) {
    grove *members = &world->groves[kind];
    put_member(members, kind, place, &nobody);
    fit_leaf_upward(world, kind, place / FAN_OUT);
    members->woods.trees[tree_of_leaf(&members->woods, place / FAN_OUT)].members--;
    members->worn.turnover++;
}

/* A member that makes a large leaf larger looks for a better one, so that small steps cannot add up. */
static void fit_one(scene *world, member_kind kind, uint32_t place) {
    grove *members = &world->groves[kind];
    const uint32_t home = *home_of_leaf(&members->woods, place / FAN_OUT);
    const real before = girth(box_at_home(&members->woods, home));
    fit_leaf_upward(world, kind, place / FAN_OUT);
    const real allowed = real_max(before, real_splat(members->largest_usual));
    if (any(less(allowed, girth(box_at_home(&members->woods, home)))) &&
        reserve_insertions(members, kind, 1)) {
        const member stray = member_at(members, kind, place);
        take_out(world, kind, place);
        insert_reserved(world, kind, &stray);
    }
}

/* Members that are out of their trees, and have room reserved to go back in. */
typedef struct strays {
    member waiting[STRAYS_AT_ONCE];
    size_t count;
    size_t allowed; /* Beyond this many, a rebuild is cheaper. */
} strays;

static void rehome(scene *world, member_kind kind, strays *found) {
    while (found->count > 0)
        insert_reserved(world, kind, &found->waiting[--found->count]);
}

/* Takes out those that are far outside the box that their leaf had. */
static void evict(scene *world, member_kind kind, size_t number, strays *found) {
    grove *members = &world->groves[kind];
    const box was = box_at_home(&members->woods, *home_of_leaf(&members->woods, number));
    box_set each;
    list_boxes(world, kind, number, &each);
    unsigned far = 0;
    EACH_VECTOR (at)
        far |=
            lanes_at(less(girth(was), mul(girth(joined(boxes_at(&each, at), was)), real_splat(0.75F))), at);
    EACH_SLOT (slot, far) {
        uint32_t place = (uint32_t)number * FAN_OUT + slot;
        if (found->allowed == 0 || !reserve_insertions(members, kind, found->count + 1)) {
            found->allowed = 0;
            break;
        }
        found->allowed--;
        found->waiting[found->count++] = member_at(members, kind, place);
        take_out(world, kind, place);
    }
    fit_leaf_upward(world, kind, number);
    if (found->count > STRAYS_AT_ONCE - FAN_OUT)
        rehome(world, kind, found);
}

INLINE void fit_leaves(member_kind kind, scene *world, strays *found) {
    const grove *members = &world->groves[kind];
    for (size_t number = 0; number < members->leaves.count; number++) {
        const uint32_t home = *home_of_leaf(&members->woods, number);
        const box now = box_of_members(kind, world, leaf_at(members, kind, number));
        if (found->allowed > 0 &&
            real_first(girth(now)) > 2 * real_first(girth(box_at_home(&members->woods, home))))
            evict(world, kind, number, found);
        else
            put_box(&members->woods, home, now);
    }
}

static void fit_all(scene *world, member_kind kind, bool rehomes) {
    const forest *woods = &world->groves[kind].woods;
    strays found;
    found.count = 0;
    found.allowed = rehomes ? world->groves[kind].count / FAN_OUT : 0;
    FOR_KIND(kind, fit_leaves, world, &found);
    for (const box_tree *tree = woods->trees; tree < woods->trees + TREE_COUNT; tree++)
        fit_below(woods, node_at(woods, tree->root), tree->root_level);
    rehome(world, kind, &found);
}

const scene_upkeep BACKEND_PART(upkeep) = {insert, take_out, fit_one, fit_all, extent_of, bulk_of};

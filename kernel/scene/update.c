/* Inserts, removes and refits members in the BVH. Compiled for each back end. */
#include "scene/backend_parts.h"
#include "scene/bvh/insert.h"
#include "scene/bvh/refit.h"
#include "scene/leaf_lanes.h"

enum { EVICTED_AT_ONCE = 128 };

INLINE box box_of_members(member_kind kind, const scene *world, const leaf *group) {
    box all = empty_box();
    EACH_VECTOR (at)
        all = union_of(boxes_of(lanes_of(world, kind, group, at)), all);
    return across_lanes(all);
}

static void refit_leaf_upward(const scene *world, member_kind kind, size_t number) {
    const member_store *members = &world->stores[kind];
    refit_upward(&members->hierarchy, *parent_slot_of_leaf(&members->hierarchy, number),
                 FOR_KIND(kind, box_of_members, world, leaf_at(members, kind, number)));
}

static void list_boxes(const scene *world, member_kind kind, size_t number, box_set *each) {
    EACH_VECTOR (at) {
        box b = boxes_of(lanes_of(world, kind, leaf_at(&world->stores[kind], kind, number), at));
        for (int side = 0; side < SIDE_COUNT; side++)
            real_store(each->sides[side] + at, b.sides[side]);
    }
}

static void store_member(scene *world, member_kind kind, size_t place, const member *given) {
    put_member(&world->stores[kind], kind, place, given);
    *place_of(&world->indices, given->index) = (uint32_t)place;
}

static uint32_t split_leaf(scene *world, member_kind kind, bvh_tree *tree, uint32_t full) {
    member_store *members = &world->stores[kind];
    box_set each;
    list_boxes(world, kind, full, &each);
    const unsigned upper = upper_half(&each);
    const uint32_t sibling = new_leaf_beside(&members->hierarchy, tree, full);
    members->leaves.count++;
    for (size_t slot = 0; slot < FAN_OUT; slot++)
        put_member(members, kind, (size_t)sibling * FAN_OUT + slot, &no_member);
    EACH_SLOT (slot, upper) {
        member moved = member_at(members, kind, full * FAN_OUT + slot);
        store_member(world, kind, sibling * FAN_OUT + slot, &moved);
        put_member(members, kind, full * FAN_OUT + slot, &no_member);
    }
    refit_leaf_upward(world, kind, full);
    refit_leaf_upward(world, kind, sibling);
    return sibling;
}

static unsigned free_slots(const leaf *group) {
    unsigned taken = 0;
    EACH_VECTOR (at)
        taken |= lanes_at(less_equal(real_load(group->columns[0] + at), real_splat(INFINITY)), at);
    return ~taken % (1U << FAN_OUT);
}

/* For up to EVICTED_AT_ONCE insertions, which are too few to raise a tall tree by two levels. */
static bool reserve_insertions(member_store *members, member_kind kind, size_t count) {
    const bvh_tree *trees = members->hierarchy.trees;
    return trees[USUAL].root_level < MAX_LEVELS - 1 && trees[OUTSIZED].root_level < MAX_LEVELS - 1 &&
           reserve_links(&members->hierarchy, count * MAX_LEVELS, count) &&
           graze_aligned_array_reserve(&members->leaves, count, leaf_size(kind));
}

static void insert_reserved(scene *world, member_kind kind, const member *given) {
    member_store *members = &world->stores[kind];
    bvh *hierarchy = &members->hierarchy;
    bvh_tree *tree = &hierarchy->trees[tree_for(members, centre_of(kind, given))];
    const box own = boxes_of(in_every_lane(kind, given));
    uint32_t number = cheapest_leaf(hierarchy, tree, own);
    if (!free_slots(leaf_at(members, kind, number))) {
        uint32_t sibling = split_leaf(world, kind, tree, number);
        if (any(less(
                cost_of_joining(own, box_at_parent_slot(hierarchy, *parent_slot_of_leaf(hierarchy, sibling))),
                cost_of_joining(own,
                                box_at_parent_slot(hierarchy, *parent_slot_of_leaf(hierarchy, number))))))
            number = sibling;
    }
    store_member(world, kind,
                 number * FAN_OUT + (uint32_t)__builtin_ctz(free_slots(leaf_at(members, kind, number))),
                 given);
    refit_leaf_upward(world, kind, number);
    tree->members++;
    members->estimate.turnover++;
}

static bool insert(scene *world, member_kind kind, const member *given) {
    if (!reserve_insertions(&world->stores[kind], kind, 1))
        return false;
    insert_reserved(world, kind, given);
    return true;
}

/* A leaf that is left empty stays until the next rebuild. */
static void remove_at(scene *world, member_kind kind, uint32_t place) {
    member_store *members = &world->stores[kind];
    put_member(members, kind, place, &no_member);
    refit_leaf_upward(world, kind, place / FAN_OUT);
    members->hierarchy.trees[tree_of_leaf(&members->hierarchy, place / FAN_OUT)].members--;
    members->estimate.turnover++;
}

/* A member that makes a large leaf larger still is reinserted, so that many small moves cannot add up to a
 * huge box. */
static void refit_one(scene *world, member_kind kind, uint32_t place) {
    member_store *members = &world->stores[kind];
    const uint32_t parent_slot = *parent_slot_of_leaf(&members->hierarchy, place / FAN_OUT);
    const real before = half_perimeter(box_at_parent_slot(&members->hierarchy, parent_slot));
    refit_leaf_upward(world, kind, place / FAN_OUT);
    const real allowed = real_max(before, real_splat(members->largest_usual));
    if (any(less(allowed, half_perimeter(box_at_parent_slot(&members->hierarchy, parent_slot)))) &&
        reserve_insertions(members, kind, 1)) {
        const member moved = member_at(members, kind, place);
        remove_at(world, kind, place);
        insert_reserved(world, kind, &moved);
    }
}

/* Members that are out of their trees, and have room reserved to go back in. */
typedef struct evicted_members {
    member waiting[EVICTED_AT_ONCE];
    size_t count;
    size_t allowed; /* Beyond this many, a rebuild is cheaper. */
} evicted_members;

static void reinsert_all(scene *world, member_kind kind, evicted_members *found) {
    while (found->count > 0)
        insert_reserved(world, kind, &found->waiting[--found->count]);
}

/* Removes the members that are far outside the box that their leaf had. */
static void evict(scene *world, member_kind kind, size_t number, evicted_members *found) {
    member_store *members = &world->stores[kind];
    const box was =
        box_at_parent_slot(&members->hierarchy, *parent_slot_of_leaf(&members->hierarchy, number));
    box_set each;
    list_boxes(world, kind, number, &each);
    unsigned far = 0;
    EACH_VECTOR (at)
        far |= lanes_at(less(half_perimeter(was),
                             mul(half_perimeter(union_of(boxes_at(&each, at), was)), real_splat(0.75F))),
                        at);
    EACH_SLOT (slot, far) {
        uint32_t place = (uint32_t)number * FAN_OUT + slot;
        if (found->allowed == 0 || !reserve_insertions(members, kind, found->count + 1)) {
            found->allowed = 0;
            break;
        }
        found->allowed--;
        found->waiting[found->count++] = member_at(members, kind, place);
        remove_at(world, kind, place);
    }
    refit_leaf_upward(world, kind, number);
    if (found->count > EVICTED_AT_ONCE - FAN_OUT)
        reinsert_all(world, kind, found);
}

INLINE void refit_leaves(member_kind kind, scene *world, evicted_members *found) {
    const member_store *members = &world->stores[kind];
    for (size_t number = 0; number < members->leaves.count; number++) {
        const uint32_t parent_slot = *parent_slot_of_leaf(&members->hierarchy, number);
        const box now = box_of_members(kind, world, leaf_at(members, kind, number));
        if (found->allowed > 0 &&
            real_first(half_perimeter(now)) >
                2 * real_first(half_perimeter(box_at_parent_slot(&members->hierarchy, parent_slot))))
            evict(world, kind, number, found);
        else
            put_box(&members->hierarchy, parent_slot, now);
    }
}

static void refit_all(scene *world, member_kind kind, bool may_reinsert) {
    const bvh *hierarchy = &world->stores[kind].hierarchy;
    evicted_members found;
    found.count = 0;
    found.allowed = may_reinsert ? world->stores[kind].count / FAN_OUT : 0;
    FOR_KIND(kind, refit_leaves, world, &found);
    for (const bvh_tree *tree = hierarchy->trees; tree < hierarchy->trees + TREE_COUNT; tree++)
        refit_below(hierarchy, node_at(hierarchy, tree->root), tree->root_level);
    reinsert_all(world, kind, &found);
}

const bvh_updater BACKEND_PART(update) = {insert, remove_at, refit_one, refit_all, extent_of, traversal_cost};

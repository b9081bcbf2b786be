#include "scene/build.h"

#include <stdlib.h>

#include "scene/bvh/links.h"

void TYPED(graze_grove_free)(grove *members) {
    free(members->woods.nodes.block);
    free(members->woods.leaf_homes.block);
    free(members->leaves.block);
}

/* Until it has a place, the roster holds the row of a new member. */
static inline member source_of(member_kind kind, const scene *world, const member_rows *added,
                               uint32_t index) {
    return kind_of(&world->indices, index) == kind
               ? member_of(world, kind, index)
               : member_in_row(added, kind, *place_of(&world->indices, index), index);
}

static inline void list_centres(member_kind kind, const scene *world, const member_rows *added,
                                centre *centres) {
    const grove *old = &world->groves[kind];
    for (size_t place = 0; place < old->leaves.count * FAN_OUT; place++) {
        member kept = member_at(old, kind, place);
        if (kept.index != GRAZE_NO_INDEX)
            *centres++ = centre_of(kind, &kept);
    }
    roll_call free_indices = call_roll(&world->indices, KIND_COUNT);
    for (size_t row = 0; row < added->count; row++) {
        member new_one = member_in_row(added, kind, row, next_index(&free_indices));
        *place_of(&world->indices, new_one.index) = (uint32_t)row;
        *centres++ = centre_of(kind, &new_one);
    }
}

/* The order of the leaves is no order in the caller's columns. Unless it is inlined early, gcc drops this as
 * having no effect. */
__attribute__((always_inline)) static inline void prefetch_source(member_kind kind, const scene *world,
                                                                  const member_rows *added, uint32_t index) {
    if (kind_of(&world->indices, index) == kind)
        return;
    const uint32_t row = *place_of(&world->indices, index);
    for (int column = 0; column < columns_of(kind); column++)
        if (added->columns[column])
            __builtin_prefetch(added->columns[column] + row);
}

static size_t leaves_for(size_t count) { return count > 0 ? groups_of(count) : 1; }

/* Plants a tree over the centres that belong in it. The others leave gaps, and move to the front. */
static inline void fill_tree(member_kind kind, const scene *world, const member_rows *added, grove *fresh,
                             size_t tree, centre *centres, size_t count) {
    const size_t first = fresh->leaves.count * FAN_OUT, leaves = leaves_for(count);
    size_t others = 0;
    for (size_t k = 0; k < leaves * FAN_OUT; k++) {
        if (k + FAN_OUT < count)
            prefetch_source(kind, world, added, centres[k + FAN_OUT].index);
        if (k < count && tree_for(fresh, centres[k]) == tree) {
            member placed = source_of(kind, world, added, centres[k].index);
            put_member(fresh, kind, first + k, &placed);
            *place_of(&world->indices, placed.index) = (uint32_t)(first + k);
        } else {
            put_member(fresh, kind, first + k, &nobody);
            if (k < count)
                centres[others++] = centres[k];
        }
    }
    fresh->leaves.count += leaves;
    fresh->woods.trees[tree] = plant_tree(&fresh->woods, leaves);
    fresh->woods.trees[tree].members = count - others;
}

static inline bool fill_grove(member_kind kind, const scene *world, const member_rows *added, grove *fresh,
                              centre *centres) {
    list_centres(kind, world, added, centres);
    TYPED(graze_tree_order)(centres, fresh->count);
    fresh->largest_usual = TYPED(graze_tree_largest_usual)(centres, fresh->count);
    size_t counts[TREE_COUNT] = {[USUAL] = fresh->count};
    for (size_t k = 0; k < fresh->count; k++)
        counts[OUTSIZED] += tree_for(fresh, centres[k]) == OUTSIZED;

    const size_t usual = leaves_for(counts[USUAL]), outsized = leaves_for(counts[OUTSIZED]);
    if (!reserve_links(&fresh->woods, nodes_over(usual) + nodes_over(outsized), usual + outsized) ||
        !graze_pool_reserve(&fresh->leaves, usual + outsized, leaf_size(kind)))
        return false;
    for (size_t tree = 0; tree < TREE_COUNT; tree++) {
        if (tree == OUTSIZED)
            TYPED(graze_tree_order)(centres, counts[tree]);
        fill_tree(kind, world, added, fresh, tree, centres, counts[tree]);
    }
    return true;
}

static void start_wear(grove *members, const scene_upkeep *upkeep) {
    /* Points that all coincide have no size but that of their boxes' slack. */
    scalar leaf_girth = members->largest_usual > 0 ? members->largest_usual
                                                   : 64 * (members->extent * UNIT_ROUNDOFF + SMALLEST_NORMAL);
    scalar region = leaf_girth * BY_PRECISION(sqrtf, sqrt)((scalar)members->leaves.count);
    scalar bulk = upkeep->bulk(&members->woods, region);
    members->worn = (wear){.region = region, .bulk_when_built = bulk, .bulk_when_reviewed = bulk};
}

__attribute__((flatten)) bool TYPED(graze_scene_rebuild)(scene *world, const member_rows *added,
                                                         const scene_upkeep *upkeep) {
    grove *members = &world->groves[added->kind], fresh = {.count = members->count + added->count};
    centre *centres =
        fresh.count < SIZE_MAX / sizeof(centre) ? malloc((fresh.count + 1) * sizeof(centre)) : NULL;
    bool is_filled = centres && (added->kind == CIRCLES ? fill_grove(CIRCLES, world, added, &fresh, centres)
                                                        : fill_grove(EDGES, world, added, &fresh, centres));
    free(centres);
    TYPED(graze_grove_free)(is_filled ? members : &fresh);
    if (!is_filled)
        return false;
    *members = fresh;
    upkeep->fit_all(world, added->kind, false);
    members->extent = upkeep->extent(&members->woods);
    start_wear(members, upkeep);
    return true;
}

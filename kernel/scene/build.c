#include "scene/build.h"

#include <stdlib.h>

#include "scene/bvh/links.h"

void TYPED(graze_member_store_free)(member_store *members) {
    aligned_array_free(&members->hierarchy.nodes);
    aligned_array_free(&members->hierarchy.leaf_parent_slots);
    aligned_array_free(&members->leaves);
}

/* Until a new member has a place, the index map holds its row instead. */
static inline member source_of(member_kind kind, const scene *world, const member_rows *added,
                               uint32_t index) {
    return kind_of(&world->indices, index) == kind
               ? member_of(world, kind, index)
               : member_in_row(added, kind, *place_of(&world->indices, index), index);
}

static inline void list_centres(member_kind kind, const scene *world, const member_rows *added,
                                centre *centres) {
    const member_store *old = &world->stores[kind];
    for (size_t place = 0; place < old->leaves.count * FAN_OUT; place++) {
        member kept = member_at(old, kind, place);
        if (kept.index != GRAZE_NO_INDEX)
            *centres++ = centre_of(kind, &kept);
    }
    index_iterator free_indices = iterate_indices(&world->indices, KIND_COUNT);
    for (size_t row = 0; row < added->count; row++) {
        member new_one = member_in_row(added, kind, row, next_index(&free_indices));
        *place_of(&world->indices, new_one.index) = (uint32_t)row;
        *centres++ = centre_of(kind, &new_one);
    }
}

/* Leaves read the caller's columns in random order, so rows are prefetched. Unless this is inlined early, gcc
 * drops it as having no effect. */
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

/* Builds a tree over the centres that belong in it. Those of the other tree leave empty slots, and are moved
 * to the front of `centres`. */
static inline void fill_tree(member_kind kind, const scene *world, const member_rows *added,
                             member_store *fresh, size_t tree, centre *centres, size_t count) {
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
            put_member(fresh, kind, first + k, &no_member);
            if (k < count)
                centres[others++] = centres[k];
        }
    }
    fresh->leaves.count += leaves;
    fresh->hierarchy.trees[tree] = build_empty_tree(&fresh->hierarchy, leaves);
    fresh->hierarchy.trees[tree].members = count - others;
}

static inline bool fill_store(member_kind kind, const scene *world, const member_rows *added,
                              member_store *fresh, centre *centres) {
    list_centres(kind, world, added, centres);
    TYPED(graze_bvh_order)(centres, fresh->count);
    fresh->largest_usual = TYPED(graze_bvh_largest_usual)(centres, fresh->count);
    size_t counts[TREE_COUNT] = {[USUAL] = fresh->count};
    for (size_t k = 0; k < fresh->count; k++)
        counts[OUTSIZED] += tree_for(fresh, centres[k]) == OUTSIZED;

    const size_t usual = leaves_for(counts[USUAL]), outsized = leaves_for(counts[OUTSIZED]);
    if (!reserve_links(&fresh->hierarchy, nodes_over(usual) + nodes_over(outsized), usual + outsized) ||
        !graze_aligned_array_reserve(&fresh->leaves, usual + outsized, leaf_size(kind)))
        return false;
    for (size_t tree = 0; tree < TREE_COUNT; tree++) {
        if (tree == OUTSIZED)
            TYPED(graze_bvh_order)(centres, counts[tree]);
        fill_tree(kind, world, added, fresh, tree, centres, counts[tree]);
    }
    return true;
}

static void reset_rebuild_estimate(member_store *members, const bvh_updater *update) {
    /* Points that all coincide have no size but that of their boxes' slack. */
    scalar leaf_half_perimeter = members->largest_usual > 0
                                     ? members->largest_usual
                                     : 64 * (members->extent * UNIT_ROUNDOFF + SMALLEST_NORMAL);
    scalar region = leaf_half_perimeter * BY_PRECISION(sqrtf, sqrt)((scalar)members->leaves.count);
    scalar cost = update->cost(&members->hierarchy, region);
    members->estimate =
        (rebuild_estimate){.region = region, .cost_when_built = cost, .cost_when_checked = cost};
}

__attribute__((flatten)) bool TYPED(graze_scene_rebuild)(scene *world, const member_rows *added,
                                                         const bvh_updater *update) {
    member_store *members = &world->stores[added->kind], fresh = {.count = members->count + added->count};
    centre *centres =
        fresh.count < SIZE_MAX / sizeof(centre) ? malloc((fresh.count + 1) * sizeof(centre)) : NULL;
    bool is_filled = centres && (added->kind == CIRCLES ? fill_store(CIRCLES, world, added, &fresh, centres)
                                                        : fill_store(EDGES, world, added, &fresh, centres));
    free(centres);
    TYPED(graze_member_store_free)(is_filled ? members : &fresh);
    if (!is_filled)
        return false;
    *members = fresh;
    update->refit_all(world, added->kind, false);
    members->extent = update->extent(&members->hierarchy);
    reset_rebuild_estimate(members, update);
    return true;
}

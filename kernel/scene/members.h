/* How a scene stores its members: each kind in leaves of 16, under a BVH of its own. */
#ifndef GRAZE_SCENE_MEMBERS_H
#define GRAZE_SCENE_MEMBERS_H

#include <graze/scene.h>

#include "scene/bvh/order.h"

typedef enum member_kind { CIRCLES, EDGES, KIND_COUNT } member_kind;

/* The columns of each kind. */
enum { CIRCLE_X, CIRCLE_Y, CIRCLE_R, CIRCLE_COLUMNS };
enum { EDGE_SX, EDGE_SY, EDGE_EX, EDGE_EY, EDGE_BULGE, EDGE_COLUMNS };
static inline int columns_of(member_kind kind) { return kind == CIRCLES ? CIRCLE_COLUMNS : EDGE_COLUMNS; }

typedef struct member {
    scalar shape[EDGE_COLUMNS];
    uint32_t index, layers, mask;
} member;

/* What a free slot holds. NaN fails every test. */
static const member no_member = {{NAN, NAN, NAN, NAN, NAN}, GRAZE_NO_INDEX, 0, 0};

typedef struct leaf {
    uint32_t layers[FAN_OUT], mask[FAN_OUT], index[FAN_OUT];
    scalar columns[][FAN_OUT];
} leaf;

/* What tells when a rebuild would pay. */
typedef struct rebuild_estimate {
    size_t changes;  /* Members that were moved, added or removed since the last check. */
    size_t turnover; /* Insertions and removals since the build. */
    scalar region, cost_when_built, cost_when_checked;
    scalar lost_frames; /* Work that queries have lost since the build, in frames. */
} rebuild_estimate;

/* The members of one kind. A zeroed store is one that has never had any. */
typedef struct member_store {
    bvh hierarchy;
    aligned_array leaves;
    size_t count;
    scalar largest_usual;
    scalar extent; /* The largest coordinate of any box. */
    rebuild_estimate estimate;
} member_store;

static inline size_t leaf_size(member_kind kind) {
    return sizeof(leaf) + (size_t)columns_of(kind) * sizeof(scalar[FAN_OUT]);
}

static inline leaf *leaf_at(const member_store *members, member_kind kind, size_t number) {
    return (leaf *)((char *)members->leaves.items + number * leaf_size(kind));
}

static inline member member_in(const leaf *group, member_kind kind, size_t slot) {
    member found = {.index = group->index[slot], .layers = group->layers[slot], .mask = group->mask[slot]};
    for (int column = 0; column < columns_of(kind); column++)
        found.shape[column] = group->columns[column][slot];
    return found;
}

/* A place is 16 times a leaf's number, plus a slot in that leaf. */
static inline member member_at(const member_store *members, member_kind kind, size_t place) {
    return member_in(leaf_at(members, kind, place / FAN_OUT), kind, place % FAN_OUT);
}

static inline void put_shape(const member_store *members, member_kind kind, size_t place,
                             const scalar *shape) {
    leaf *group = leaf_at(members, kind, place / FAN_OUT);
    for (int column = 0; column < columns_of(kind); column++)
        group->columns[column][place % FAN_OUT] = shape[column];
}

static inline void put_member(const member_store *members, member_kind kind, size_t place,
                              const member *given) {
    leaf *group = leaf_at(members, kind, place / FAN_OUT);
    group->index[place % FAN_OUT] = given->index;
    group->layers[place % FAN_OUT] = given->layers;
    group->mask[place % FAN_OUT] = given->mask;
    put_shape(members, kind, place, given->shape);
}

/* An approximate centre and size, which is enough to choose a tree and a leaf. */
static inline centre centre_of(member_kind kind, const member *given) {
    const scalar *at = given->shape;
    if (kind == CIRCLES)
        return (centre){{at[CIRCLE_X], at[CIRCLE_Y]}, magnitude_of(2 * at[CIRCLE_R]), given->index};
    scalar width = BY_PRECISION(fabsf, fabs)(at[EDGE_EX] - at[EDGE_SX]);
    scalar height = BY_PRECISION(fabsf, fabs)(at[EDGE_EY] - at[EDGE_SY]);
    scalar size = (width > height ? width : height) * (1 + BY_PRECISION(fabsf, fabs)(at[EDGE_BULGE]) / 2);
    return (centre){{at[EDGE_SX] / 2 + at[EDGE_EX] / 2, at[EDGE_SY] / 2 + at[EDGE_EY] / 2},
                    magnitude_of(size),
                    given->index};
}

static inline size_t tree_for(const member_store *members, centre given) {
    return given.size > magnitude_of(members->largest_usual) ? OUTSIZED : USUAL;
}

#endif

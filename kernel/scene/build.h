/* Rebuilds the BVH of one kind of member. */
#ifndef GRAZE_SCENE_BUILD_H
#define GRAZE_SCENE_BUILD_H

#include "scene/backend_parts.h"

/* Checked rows of one kind. */
typedef struct member_rows {
    member_kind kind;
    const scalar *columns[EDGE_COLUMNS]; /* A bulge may be NULL. */
    graze_filters filters;
    size_t count;
} member_rows;

static inline void take_filter(member *given, const graze_filters *filters, size_t row) {
    row = filters->count == 1 ? 0 : row;
    given->layers = filters->layers ? filters->layers[row] : UINT32_MAX;
    given->mask = filters->mask ? filters->mask[row] : UINT32_MAX;
}

static inline member member_in_row(const member_rows *rows, member_kind kind, size_t row, uint32_t index) {
    member found = {.index = index};
    for (int column = 0; column < columns_of(kind); column++)
        found.shape[column] = column != EDGE_BULGE || rows->columns[column] ? rows->columns[column][row] : 0;
    take_filter(&found, &rows->filters, row);
    return found;
}

/* Rebuilds over the present members of the rows' kind and the added rows. Those get the lowest free indices,
 * which the caller must then mark as used. False if out of memory, and then the members are as they were. */
bool TYPED(graze_scene_rebuild)(scene *world, const member_rows *added, const bvh_updater *update);

void TYPED(graze_member_store_free)(member_store *members);

#endif

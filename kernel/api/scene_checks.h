/* The checks of the shapes and indices that a scene is given. The options' report gets the row at fault. */
#ifndef GRAZE_API_SCENE_CHECKS_H
#define GRAZE_API_SCENE_CHECKS_H

#include "scene/build.h"

/* So that no index is GRAZE_NO_INDEX. */
#define MOST_MEMBERS (GRAZE_NO_INDEX - FAN_OUT)

/* A missing view gives missing columns. */
static inline member_rows rows_of_circles(const TYPED(graze_circles) *view) {
    return view ? (member_rows){CIRCLES, {view->x, view->y, view->r}, .count = view->count}
                : (member_rows){CIRCLES, .count = 1};
}

static inline member_rows rows_of_edges(const TYPED(graze_edges) *view) {
    return view ? (member_rows){EDGES,
                                {view->sx, view->sy, view->ex, view->ey, view->bulge},
                                .count = view->count}
                : (member_rows){EDGES, .count = 1};
}

graze_error TYPED(graze_check_shapes)(const member_rows *rows, size_t most, const graze_options *options);

/* Checks that the indices are distinct, and name members of this kind, or with KIND_COUNT of either. */
graze_error TYPED(graze_check_indices)(index_map *list, const uint32_t *indices, size_t count,
                                       member_kind kind, const graze_options *options);

#endif

/* Adding, removing and moving members, once the call has been checked. */
#ifndef GRAZE_SCENE_CHANGE_H
#define GRAZE_SCENE_CHANGE_H

#include "batch/parallel_for.h"
#include "scene/build.h"

typedef struct change {
    scene *world;
    member_rows rows;        /* Removing reads only their count. */
    const uint32_t *indices; /* The members to remove or move. NULL moves all of the kind. */
    uint32_t *new_indices;   /* May be NULL. */
    const bvh_updater *update;
    bool out_of_memory;
} change;

/* Each takes a change, and all its rows at once. */
range_work TYPED(graze_scene_add_rows), TYPED(graze_scene_remove_rows), TYPED(graze_scene_move_rows),
    TYPED(graze_scene_filter_rows);

#endif

/* The library's calls over tables, in either precision. */
#ifndef GRAZE_CLI_SOLVER_H
#define GRAZE_CLI_SOLVER_H

#include "cli/table.h"

/* Some rows of a table. */
typedef struct slice {
    const table *rows;
    size_t first, count;
} slice;

/* A scene is a graze_scene_f32 or _f64. The rows of the answers count from a slice's first. */
typedef struct solver {
    /* These make room for their answers. */
    graze_error (*run)(const graze_query *query, const table *rows, answers *found,
                       const graze_options *options);
    graze_error (*solve_all)(const graze_query *query, const table *rows, answers *found,
                             const graze_options *options);
    graze_error (*cast)(const void *scene, const table *rays, answers *found, const graze_options *options);
    /* Gives `k` answers for each point, and no rows. */
    graze_error (*find_nearest)(const void *scene, slice points, size_t k, answers *found,
                                const graze_options *options);
    /* These do not: with GRAZE_ERROR_NO_ROOM, found->count is the room needed. */
    graze_error (*cast_all)(const void *scene, slice rays, answers *found, const graze_options *options);
    graze_error (*find_pairs)(const void *scene, slice circles, answers *found, const graze_options *options);
    /* One row, with options that are known to be good. */
    graze_status (*run_row)(const graze_query *query, const real_row *inputs, real_row *outputs,
                            const graze_options *options);
    /* Destroy the scene even if this fails. */
    graze_error (*create_scene)(members held, void **scene, const graze_options *options);
    void (*destroy_scene)(void *scene);
} solver;

const solver *solver_for(bool is_f32);

#endif

/* The calls that make and change a scene, compiled for each precision. */
#include <stdlib.h>

#include "api/options.h"
#include "api/scene_checks.h"
#include "scene/change.h"

static graze_error open_change(change *job, const graze_filters *filters, const graze_options *options,
                               graze_options *checked) {
    if (!job->world)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    const backend *with = NULL;
    graze_error error = check_options(options, checked, &with);
    if (error)
        return error;
    job->update = parts_of(with)->update;
    if (!filters)
        return GRAZE_OK;
    job->rows.filters = *filters;
    bool has_columns = filters->layers || filters->mask;
    return has_columns && filters->count != 1 && filters->count != job->rows.count
               ? GRAZE_ERROR_COUNT_MISMATCH
               : GRAZE_OK;
}

static graze_error make_change(range_work *work, change *job) {
    if (job->rows.count > 0)
        graze_parallel_for(work, job, job->rows.count, 1, 1, &(graze_report){0});
    return job->out_of_memory ? GRAZE_ERROR_OUT_OF_MEMORY : GRAZE_OK;
}

static graze_error add(change job, const graze_filters *filters, const graze_options *options) {
    graze_options checked;
    graze_error error = open_change(&job, filters, options, &checked);
    if (error)
        return error;
    const member_store *stores = job.world->stores;
    error = TYPED(graze_check_shapes)(&job.rows, MOST_MEMBERS - stores[CIRCLES].count - stores[EDGES].count,
                                      &checked);
    return error ? error : make_change(TYPED(graze_scene_add_rows), &job);
}

graze_error TYPED(graze_scene_add_circles)(TYPED(graze_scene) *world, const TYPED(graze_circles) *circles,
                                           const graze_filters *filters, uint32_t *indices,
                                           const graze_options *options) {
    return add((change){world, rows_of_circles(circles), .new_indices = indices}, filters, options);
}

graze_error TYPED(graze_scene_add_edges)(TYPED(graze_scene) *world, const TYPED(graze_edges) *edges,
                                         const graze_filters *filters, uint32_t *indices,
                                         const graze_options *options) {
    return add((change){world, rows_of_edges(edges), .new_indices = indices}, filters, options);
}

graze_error TYPED(graze_scene_create)(const TYPED(graze_circles) *circles, TYPED(graze_scene) **created,
                                      const graze_options *options) {
    if (!created)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    scene *world = calloc(1, sizeof *world);
    graze_error error = world ? TYPED(graze_scene_add_circles)(world, circles, NULL, NULL, options)
                              : GRAZE_ERROR_OUT_OF_MEMORY;
    if (error)
        TYPED(graze_scene_destroy)(world);
    *created = error ? NULL : world;
    return error;
}

void TYPED(graze_scene_destroy)(TYPED(graze_scene) *world) {
    if (!world)
        return;
    for (member_kind kind = CIRCLES; kind < KIND_COUNT; kind++)
        TYPED(graze_member_store_free)(&world->stores[kind]);
    aligned_array_free(&world->indices.pages);
    free(world);
}

/* Rows of KIND_COUNT have no shapes, and are for members of either kind. */
static graze_error change_listed(range_work *work, change job, const graze_filters *filters,
                                 const graze_options *options) {
    graze_options checked;
    graze_error error = open_change(&job, filters, options, &checked);
    if (!error && job.rows.kind != KIND_COUNT)
        error = TYPED(graze_check_shapes)(&job.rows, MOST_MEMBERS, &checked);
    if (!error)
        error = TYPED(graze_check_indices)(&job.world->indices, job.indices, job.rows.count, job.rows.kind,
                                           &checked);
    return error ? error : make_change(work, &job);
}

graze_error TYPED(graze_scene_remove)(TYPED(graze_scene) *world, const uint32_t *indices, size_t count,
                                      const graze_options *options) {
    return change_listed(TYPED(graze_scene_remove_rows),
                         (change){world, {KIND_COUNT, .count = count}, .indices = indices}, NULL, options);
}

graze_error TYPED(graze_scene_move_circles)(TYPED(graze_scene) *world, const uint32_t *indices,
                                            const TYPED(graze_circles) *circles,
                                            const graze_options *options) {
    return change_listed(TYPED(graze_scene_move_rows),
                         (change){world, rows_of_circles(circles), .indices = indices}, NULL, options);
}

graze_error TYPED(graze_scene_move_edges)(TYPED(graze_scene) *world, const uint32_t *indices,
                                          const TYPED(graze_edges) *edges, const graze_options *options) {
    return change_listed(TYPED(graze_scene_move_rows),
                         (change){world, rows_of_edges(edges), .indices = indices}, NULL, options);
}

graze_error TYPED(graze_scene_set_filters)(TYPED(graze_scene) *world, const uint32_t *indices, size_t count,
                                           const graze_filters *filters, const graze_options *options) {
    if (!filters)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    return change_listed(TYPED(graze_scene_filter_rows),
                         (change){world, {KIND_COUNT, .count = count}, .indices = indices}, filters, options);
}

graze_error TYPED(graze_scene_refit)(TYPED(graze_scene) *world, const TYPED(graze_circles) *circles,
                                     const graze_options *options) {
    if (!world || !circles)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    if (circles->count != world->stores[CIRCLES].count)
        return GRAZE_ERROR_COUNT_MISMATCH;
    change job = {.world = world, .rows = rows_of_circles(circles)};
    graze_options checked;
    graze_error error = open_change(&job, NULL, options, &checked);
    if (!error)
        error = TYPED(graze_check_shapes)(&job.rows, MOST_MEMBERS, &checked);
    return error ? error : make_change(TYPED(graze_scene_move_rows), &job);
}

/* The library's calls for a slice of each operation on a scene. Included once for each meaning of TYPED. */
#include "scene.h"

static graze_error TYPED(create)(scene_handle *handle) {
    TYPED(graze_scene) *scene = NULL;
    const graze_error error = TYPED(graze_scene_create)(&(TYPED(graze_circles)){0}, &scene, NULL);
    handle->scene = scene;
    return error;
}

static void TYPED(count_members)(scene_handle *handle) {
    handle->circles = TYPED(graze_scene_circle_count)(handle->scene);
    handle->edges = TYPED(graze_scene_edge_count)(handle->scene);
}

static TYPED(graze_circles) TYPED(circles_in)(const slice *rows, size_t first) {
    const void *const *in = rows->in + first;
    return (TYPED(graze_circles)){in[0], in[1], in[2], rows->count};
}

static TYPED(graze_edges) TYPED(edges_in)(const slice *rows, size_t first) {
    const void *const *in = rows->in + first;
    return (TYPED(graze_edges)){in[0], in[1], in[2], in[3], in[4], rows->count};
}

static TYPED(graze_rays) TYPED(rays_in)(const slice *rows) {
    const void *const *in = rows->in;
    return (TYPED(graze_rays)){in[0], in[1], in[2], in[3], in[4], in[5], in[6], rows->count, in[7]};
}

static TYPED(graze_scene_pairs) TYPED(pairs_in)(const slice *rows) {
    void *const *out = rows->out;
    return (TYPED(graze_scene_pairs)){out[0], out[1], out[2], out[3],    out[4],
                                      out[5], out[6], out[7], rows->room};
}

static graze_error TYPED(cast)(const call *job, slice *rows) {
    void *const *out = rows->out;
    const TYPED(graze_rays) rays = TYPED(rays_in)(rows);
    const TYPED(graze_scene_hits) hits = {out[0], out[1], out[2], out[3],
                                          out[4], out[5], out[6], rows->count};
    return TYPED(graze_scene_cast)(job->scene, &rays, &hits, &job->options);
}

static graze_error TYPED(cast_any)(const call *job, slice *rows) {
    const TYPED(graze_rays) rays = TYPED(rays_in)(rows);
    const graze_statuses statuses = {rows->out[0], rows->count};
    return TYPED(graze_scene_cast_any)(job->scene, &rays, &statuses, &job->options);
}

static graze_error TYPED(cast_all)(const call *job, slice *rows) {
    void *const *out = rows->out;
    const TYPED(graze_rays) rays = TYPED(rays_in)(rows);
    const TYPED(graze_scene_all_hits) hits = {out[0], out[1], out[2], out[3],    out[4],
                                              out[5], out[6], out[7], rows->room};
    return TYPED(graze_scene_cast_all)(job->scene, &rays, &hits, &rows->found, &job->options);
}

static graze_error TYPED(nearest)(const call *job, slice *rows) {
    const void *const *in = rows->in;
    void *const *out = rows->out;
    const TYPED(graze_probes) probes = {in[0], in[1], in[2], in[3], in[4], rows->count};
    const TYPED(graze_scene_neighbours) neighbours = {out[0], out[1], out[2], out[3], out[4], rows->count};
    const size_t k = job->k < 0 ? 1 : (size_t)job->k;
    return TYPED(graze_scene_nearest)(job->scene, &probes, k, &neighbours, &job->options);
}

static graze_error TYPED(find_pairs)(const call *job, slice *rows) {
    const TYPED(graze_scene_pairs) pairs = TYPED(pairs_in)(rows);
    return TYPED(graze_scene_find_pairs)(job->scene, &pairs, &rows->found, &job->options);
}

static graze_error TYPED(find_pairs_with)(const call *job, slice *rows) {
    const TYPED(graze_circles) circles = TYPED(circles_in)(rows, 0);
    const TYPED(graze_scene_pairs) pairs = TYPED(pairs_in)(rows);
    return TYPED(graze_scene_find_pairs_with)(job->scene, &circles, &pairs, &rows->found, &job->options);
}

static graze_error TYPED(add_circles)(const call *job, slice *rows) {
    const TYPED(graze_circles) circles = TYPED(circles_in)(rows, 0);
    const graze_filters filters = {rows->in[3], rows->in[4], rows->count};
    return TYPED(graze_scene_add_circles)(job->scene, &circles, &filters, rows->out[0], &job->options);
}

static graze_error TYPED(add_edges)(const call *job, slice *rows) {
    const TYPED(graze_edges) edges = TYPED(edges_in)(rows, 0);
    const graze_filters filters = {rows->in[5], rows->in[6], rows->count};
    return TYPED(graze_scene_add_edges)(job->scene, &edges, &filters, rows->out[0], &job->options);
}

static graze_error TYPED(remove)(const call *job, slice *rows) {
    return TYPED(graze_scene_remove)(job->scene, rows->in[0], rows->count, &job->options);
}

static graze_error TYPED(move_circles)(const call *job, slice *rows) {
    const TYPED(graze_circles) circles = TYPED(circles_in)(rows, 1);
    return TYPED(graze_scene_move_circles)(job->scene, rows->in[0], &circles, &job->options);
}

static graze_error TYPED(move_edges)(const call *job, slice *rows) {
    const TYPED(graze_edges) edges = TYPED(edges_in)(rows, 1);
    return TYPED(graze_scene_move_edges)(job->scene, rows->in[0], &edges, &job->options);
}

static graze_error TYPED(set_filters)(const call *job, slice *rows) {
    const graze_filters filters = {rows->in[1], rows->in[2], rows->count};
    return TYPED(graze_scene_set_filters)(job->scene, rows->in[0], rows->count, &filters, &job->options);
}

static graze_error TYPED(refit)(const call *job, slice *rows) {
    const TYPED(graze_circles) circles = TYPED(circles_in)(rows, 0);
    return TYPED(graze_scene_refit)(job->scene, &circles, &job->options);
}

static graze_error TYPED(get_circles)(const call *job, slice *rows) {
    void *const *out = rows->out;
    const TYPED(graze_scene_circles) circles = {out[0], out[1], out[2], out[3], out[4], out[5], rows->room};
    rows->found = TYPED(graze_scene_circle_count)(job->scene);
    return TYPED(graze_scene_get_circles)(job->scene, &circles);
}

static graze_error TYPED(get_edges)(const call *job, slice *rows) {
    void *const *out = rows->out;
    const TYPED(graze_scene_edges) edges = {out[0], out[1], out[2], out[3],    out[4],
                                            out[5], out[6], out[7], rows->room};
    rows->found = TYPED(graze_scene_edge_count)(job->scene);
    return TYPED(graze_scene_get_edges)(job->scene, &edges);
}

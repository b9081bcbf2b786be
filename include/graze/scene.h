/* Scenes: an index over many circles and edges, which are its members. The index never changes an
 * answer: each is, bit for bit, what the pair queries give over all members.
 *
 * Circles and edges share one range of indices. A member keeps its index until it is removed, and a
 * new one gets the lowest that is free, so with no removals they count up from 0.
 *
 * A call that changes a scene may allocate, and now and then rebuilds the tree to keep queries fast.
 * If it fails, the scene is unchanged. Only creating and adding can fail for lack of memory.
 *
 * Queries allocate nothing. Any number of threads may query one scene at once, while none changes or
 * destroys it. */
#ifndef GRAZE_SCENE_H
#define GRAZE_SCENE_H

#include <graze/shapes.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The index where there is no member. An `ignore` that is this, or any other number that is no
 * index of the scene, passes in silence and ignores nothing. */
#define GRAZE_NO_INDEX UINT32_MAX

typedef struct graze_scene_f32 graze_scene_f32;
typedef struct graze_scene_f64 graze_scene_f64;

/* Who sees whom. A ray or probe sees a member if its mask has a bit in common with the member's
 * layers. Two members are a pair only if each sees the other. A count of 1 is broadcast. */
typedef struct graze_filters {
    const uint32_t *layers, *mask; /* NULL means all ones. */
    size_t count;
} graze_filters;

/* ---- Making and changing a scene ----
 *
 * With GRAZE_ERROR_INVALID_CIRCLE, GRAZE_ERROR_INVALID_EDGE or GRAZE_ERROR_BAD_INDEX, the options'
 * report has the row at fault. */

/* Copies the circles, of which there may be none. Row i gets index i. On an error *scene is NULL. */
GRAZE_API graze_error graze_scene_create_f32(const graze_circles_f32 *circles, graze_scene_f32 **scene,
                                             const graze_options *options);
GRAZE_API graze_error graze_scene_create_f64(const graze_circles_f64 *circles, graze_scene_f64 **scene,
                                             const graze_options *options);

/* Takes NULL too. */
GRAZE_API void graze_scene_destroy_f32(graze_scene_f32 *scene);
GRAZE_API void graze_scene_destroy_f64(graze_scene_f64 *scene);

/* Copies the rows into the scene, and writes the index of each to `indices`. `filters` and `indices`
 * may be NULL. */
GRAZE_API graze_error graze_scene_add_circles_f32(graze_scene_f32 *scene, const graze_circles_f32 *circles,
                                                  const graze_filters *filters, uint32_t *indices,
                                                  const graze_options *options);
GRAZE_API graze_error graze_scene_add_circles_f64(graze_scene_f64 *scene, const graze_circles_f64 *circles,
                                                  const graze_filters *filters, uint32_t *indices,
                                                  const graze_options *options);
GRAZE_API graze_error graze_scene_add_edges_f32(graze_scene_f32 *scene, const graze_edges_f32 *edges,
                                                const graze_filters *filters, uint32_t *indices,
                                                const graze_options *options);
GRAZE_API graze_error graze_scene_add_edges_f64(graze_scene_f64 *scene, const graze_edges_f64 *edges,
                                                const graze_filters *filters, uint32_t *indices,
                                                const graze_options *options);

/* Removes members of either kind. An index that is no member's, or comes twice, is
 * GRAZE_ERROR_BAD_INDEX, here and in the three calls below. */
GRAZE_API graze_error graze_scene_remove_f32(graze_scene_f32 *scene, const uint32_t *indices, size_t count,
                                             const graze_options *options);
GRAZE_API graze_error graze_scene_remove_f64(graze_scene_f64 *scene, const uint32_t *indices, size_t count,
                                             const graze_options *options);

/* Gives member indices[i], which must be of this kind, the shape in row i. It keeps its filter. */
GRAZE_API graze_error graze_scene_move_circles_f32(graze_scene_f32 *scene, const uint32_t *indices,
                                                   const graze_circles_f32 *circles,
                                                   const graze_options *options);
GRAZE_API graze_error graze_scene_move_circles_f64(graze_scene_f64 *scene, const uint32_t *indices,
                                                   const graze_circles_f64 *circles,
                                                   const graze_options *options);
GRAZE_API graze_error graze_scene_move_edges_f32(graze_scene_f32 *scene, const uint32_t *indices,
                                                 const graze_edges_f32 *edges, const graze_options *options);
GRAZE_API graze_error graze_scene_move_edges_f64(graze_scene_f64 *scene, const uint32_t *indices,
                                                 const graze_edges_f64 *edges, const graze_options *options);

/* Gives member indices[i], of either kind, the filter in row i. */
GRAZE_API graze_error graze_scene_set_filters_f32(graze_scene_f32 *scene, const uint32_t *indices,
                                                  size_t count, const graze_filters *filters,
                                                  const graze_options *options);
GRAZE_API graze_error graze_scene_set_filters_f64(graze_scene_f64 *scene, const uint32_t *indices,
                                                  size_t count, const graze_filters *filters,
                                                  const graze_options *options);

/* Moves all circles, and no edge. It takes a row for each circle, in rising order of index. */
GRAZE_API graze_error graze_scene_refit_f32(graze_scene_f32 *scene, const graze_circles_f32 *circles,
                                            const graze_options *options);
GRAZE_API graze_error graze_scene_refit_f64(graze_scene_f64 *scene, const graze_circles_f64 *circles,
                                            const graze_options *options);

/* ---- Reading the members back ---- */

/* 0 for NULL. */
GRAZE_API size_t graze_scene_circle_count_f32(const graze_scene_f32 *scene);
GRAZE_API size_t graze_scene_circle_count_f64(const graze_scene_f64 *scene);
GRAZE_API size_t graze_scene_edge_count_f32(const graze_scene_f32 *scene);
GRAZE_API size_t graze_scene_edge_count_f64(const graze_scene_f64 *scene);

/* Room for members. Any column may be NULL. */
typedef struct graze_scene_circles_f32 {
    uint32_t *index;
    float *x, *y, *r;
    uint32_t *layers, *mask;
    size_t capacity;
} graze_scene_circles_f32;

typedef struct graze_scene_circles_f64 {
    uint32_t *index;
    double *x, *y, *r;
    uint32_t *layers, *mask;
    size_t capacity;
} graze_scene_circles_f64;

typedef struct graze_scene_edges_f32 {
    uint32_t *index;
    float *sx, *sy, *ex, *ey, *bulge;
    uint32_t *layers, *mask;
    size_t capacity;
} graze_scene_edges_f32;

typedef struct graze_scene_edges_f64 {
    uint32_t *index;
    double *sx, *sy, *ex, *ey, *bulge;
    uint32_t *layers, *mask;
    size_t capacity;
} graze_scene_edges_f64;

/* Writes all members of one kind, in rising order of index, or returns GRAZE_ERROR_NO_ROOM. */
GRAZE_API graze_error graze_scene_get_circles_f32(const graze_scene_f32 *scene,
                                                  const graze_scene_circles_f32 *circles);
GRAZE_API graze_error graze_scene_get_circles_f64(const graze_scene_f64 *scene,
                                                  const graze_scene_circles_f64 *circles);
GRAZE_API graze_error graze_scene_get_edges_f32(const graze_scene_f32 *scene,
                                                const graze_scene_edges_f32 *edges);
GRAZE_API graze_error graze_scene_get_edges_f64(const graze_scene_f64 *scene,
                                                const graze_scene_edges_f64 *edges);

/* ---- Casts ---- */

/* graze_hits, and which member was hit. Any column may be NULL. */
typedef struct graze_scene_hits_f32 {
    uint8_t *status;
    uint32_t *index;
    float *t, *x, *y, *nx, *ny;
    size_t count;
} graze_scene_hits_f32;

typedef struct graze_scene_hits_f64 {
    uint8_t *status;
    uint32_t *index;
    double *t, *x, *y, *nx, *ny;
    size_t count;
} graze_scene_hits_f64;

/* The nearest hit of each ray: the least t, and the lowest index on a tie. Circles answer as in
 * graze_ray_circle (graze_sweep_circle_circle if the rays have a radius column), and edges as in
 * graze_sweep_circle_edge. A hit that overflows has no t, and comes after all others. */
GRAZE_API graze_error graze_scene_cast_f32(const graze_scene_f32 *scene, const graze_rays_f32 *rays,
                                           const graze_scene_hits_f32 *hits, const graze_options *options);
GRAZE_API graze_error graze_scene_cast_f64(const graze_scene_f64 *scene, const graze_rays_f64 *rays,
                                           const graze_scene_hits_f64 *hits, const graze_options *options);

/* Whether each ray hits anything, which is quicker: ONE, NONE or INVALID. */
GRAZE_API graze_error graze_scene_cast_any_f32(const graze_scene_f32 *scene, const graze_rays_f32 *rays,
                                               const graze_statuses *statuses, const graze_options *options);
GRAZE_API graze_error graze_scene_cast_any_f64(const graze_scene_f64 *scene, const graze_rays_f64 *rays,
                                               const graze_statuses *statuses, const graze_options *options);

/* Room for hits, sorted by the ray's row, then t, then index. */
typedef struct graze_scene_all_hits_f32 {
    uint32_t *row, *index; /* These and t are needed, unless the capacity is 0. The rest may be NULL. */
    uint8_t *status;
    float *t, *x, *y, *nx, *ny;
    size_t capacity;
} graze_scene_all_hits_f32;

typedef struct graze_scene_all_hits_f64 {
    uint32_t *row, *index;
    uint8_t *status;
    double *t, *x, *y, *nx, *ny;
    size_t capacity;
} graze_scene_all_hits_f64;

/* The first touch of each ray with each member that it hits. A ray that misses has no entry, and a bad
 * ray has one: INVALID, with GRAZE_NO_INDEX. *found is the number of entries. If that is over the
 * capacity the call returns GRAZE_ERROR_NO_ROOM and the columns hold nothing of use: call again with
 * room for *found. */
GRAZE_API graze_error graze_scene_cast_all_f32(const graze_scene_f32 *scene, const graze_rays_f32 *rays,
                                               const graze_scene_all_hits_f32 *hits, size_t *found,
                                               const graze_options *options);
GRAZE_API graze_error graze_scene_cast_all_f64(const graze_scene_f64 *scene, const graze_rays_f64 *rays,
                                               const graze_scene_all_hits_f64 *hits, size_t *found,
                                               const graze_options *options);

/* ---- Pairs ---- */

/* Room for touching pairs, sorted by i and then j, with the graze_contacts of each. */
typedef struct graze_scene_pairs_f32 {
    uint32_t *i, *j; /* Needed, unless the capacity is 0. The other columns may be NULL. */
    uint8_t *status; /* ONE, or OVERFLOW. */
    float *depth, *x, *y, *nx, *ny;
    size_t capacity;
} graze_scene_pairs_f32;

typedef struct graze_scene_pairs_f64 {
    uint32_t *i, *j;
    uint8_t *status;
    double *depth, *x, *y, *nx, *ny;
    size_t capacity;
} graze_scene_pairs_f64;

/* All pairs of members that touch or overlap: circles i < j as in graze_circle_contact, and circle i
 * with edge j, whichever index is lower, as in graze_circle_edge_contact. Two edges are never a pair.
 * *found and GRAZE_ERROR_NO_ROOM are as in graze_scene_cast_all. */
GRAZE_API graze_error graze_scene_find_pairs_f32(const graze_scene_f32 *scene,
                                                 const graze_scene_pairs_f32 *pairs, size_t *found,
                                                 const graze_options *options);
GRAZE_API graze_error graze_scene_find_pairs_f64(const graze_scene_f64 *scene,
                                                 const graze_scene_pairs_f64 *pairs, size_t *found,
                                                 const graze_options *options);

/* The same between row i of `circles`, whose layers and mask are all ones, and member j. A bad row of
 * `circles` is GRAZE_ERROR_INVALID_CIRCLE. */
GRAZE_API graze_error graze_scene_find_pairs_with_f32(const graze_scene_f32 *scene,
                                                      const graze_circles_f32 *circles,
                                                      const graze_scene_pairs_f32 *pairs, size_t *found,
                                                      const graze_options *options);
GRAZE_API graze_error graze_scene_find_pairs_with_f64(const graze_scene_f64 *scene,
                                                      const graze_circles_f64 *circles,
                                                      const graze_scene_pairs_f64 *pairs, size_t *found,
                                                      const graze_options *options);

/* ---- The nearest members ---- */

/* Points to search from. A count of 1 is broadcast. */
typedef struct graze_probes_f32 {
    const float *x, *y;
    const float *max_distance; /* 0 or more, and may be +inf. NULL means +inf. */
    const uint32_t *ignore;    /* A member's index to pass over. May be NULL. */
    const uint32_t *mask;      /* The layers that it sees. NULL means all. */
    size_t count;
} graze_probes_f32;

typedef struct graze_probes_f64 {
    const double *x, *y;
    const double *max_distance;
    const uint32_t *ignore;
    const uint32_t *mask;
    size_t count;
} graze_probes_f64;

/* Room for k members for each of `count` probes: those of probe i start at i * k. Any column may be
 * NULL, but a k over 256 needs index and distance. */
typedef struct graze_scene_neighbours_f32 {
    uint8_t *status; /* ONE or OVERFLOW; NONE where members run out; INVALID for a bad probe. */
    uint32_t *index; /* GRAZE_NO_INDEX with NONE and INVALID. */
    float *distance;
    float *x, *y; /* The member's nearest point. */
    size_t count;
} graze_scene_neighbours_f32;

typedef struct graze_scene_neighbours_f64 {
    uint8_t *status;
    uint32_t *index;
    double *distance;
    double *x, *y;
    size_t count;
} graze_scene_neighbours_f64;

/* The k nearest members of each probe, up to and at its max_distance: by rising distance, and the
 * lowest index on a tie. They answer as in graze_nearest_in_circle and graze_nearest_on_edge, so inside
 * a disc the distance is 0 and the point is the probe's. A distance that overflows counts as +inf. */
GRAZE_API graze_error graze_scene_nearest_f32(const graze_scene_f32 *scene, const graze_probes_f32 *probes,
                                              size_t k, const graze_scene_neighbours_f32 *neighbours,
                                              const graze_options *options);
GRAZE_API graze_error graze_scene_nearest_f64(const graze_scene_f64 *scene, const graze_probes_f64 *probes,
                                              size_t k, const graze_scene_neighbours_f64 *neighbours,
                                              const graze_options *options);

#ifdef __cplusplus
}
#endif

#endif

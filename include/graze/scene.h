/* Scenes: an index over many circles. The index never changes an answer: each is, bit for bit,
 * what the pair queries of collide.h give over all circles.
 *
 * Only creating a scene allocates. Any number of threads may query one scene at once, while none
 * refits or destroys it. */
#ifndef GRAZE_SCENE_H
#define GRAZE_SCENE_H

#include <graze/shapes.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The index of a ray that hits nothing, and the `ignore` of one that ignores nothing. */
#define GRAZE_NO_INDEX UINT32_MAX

typedef struct graze_scene_f32 graze_scene_f32;
typedef struct graze_scene_f64 graze_scene_f64;

/* graze_hits, and which circle was hit. Any column may be NULL. */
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

/* Copies and indexes the circles, of which there may be none. On an error *scene is NULL. With
 * GRAZE_ERROR_INVALID_CIRCLE, the options' report has the circle's index. */
GRAZE_API graze_error graze_scene_create_f32(const graze_circles_f32 *circles, graze_scene_f32 **scene,
                                             const graze_options *options);
GRAZE_API graze_error graze_scene_create_f64(const graze_circles_f64 *circles, graze_scene_f64 **scene,
                                             const graze_options *options);

/* Takes NULL too. */
GRAZE_API void graze_scene_destroy_f32(graze_scene_f32 *scene);
GRAZE_API void graze_scene_destroy_f64(graze_scene_f64 *scene);

/* Gives the same number of circles new centres and radii. On an error the scene is unchanged.
 * Answers stay exact however far they move, but queries slow down as neighbours drift apart. */
GRAZE_API graze_error graze_scene_refit_f32(graze_scene_f32 *scene, const graze_circles_f32 *circles,
                                            const graze_options *options);
GRAZE_API graze_error graze_scene_refit_f64(graze_scene_f64 *scene, const graze_circles_f64 *circles,
                                            const graze_options *options);

/* The nearest hit of each ray: the least t that graze_ray_circle returns (graze_sweep_circle_circle
 * if the rays have a radius column), and the lowest index on a tie. A hit that overflows has no t,
 * and counts only where there is no other. */
GRAZE_API graze_error graze_scene_cast_f32(const graze_scene_f32 *scene, const graze_rays_f32 *rays,
                                           const graze_scene_hits_f32 *hits, const graze_options *options);
GRAZE_API graze_error graze_scene_cast_f64(const graze_scene_f64 *scene, const graze_rays_f64 *rays,
                                           const graze_scene_hits_f64 *hits, const graze_options *options);

/* Whether each ray hits anything, which is quicker: ONE, NONE or INVALID. */
GRAZE_API graze_error graze_scene_cast_any_f32(const graze_scene_f32 *scene, const graze_rays_f32 *rays,
                                               const graze_statuses *statuses, const graze_options *options);
GRAZE_API graze_error graze_scene_cast_any_f64(const graze_scene_f64 *scene, const graze_rays_f64 *rays,
                                               const graze_statuses *statuses, const graze_options *options);

/* All pairs i < j of the scene's circles that touch or overlap. *found is their number. If that is
 * over the capacity the call returns GRAZE_ERROR_NO_ROOM and the columns hold nothing of use: call
 * again with room for *found. */
GRAZE_API graze_error graze_scene_find_pairs_f32(const graze_scene_f32 *scene,
                                                 const graze_scene_pairs_f32 *pairs, size_t *found,
                                                 const graze_options *options);
GRAZE_API graze_error graze_scene_find_pairs_f64(const graze_scene_f64 *scene,
                                                 const graze_scene_pairs_f64 *pairs, size_t *found,
                                                 const graze_options *options);

/* The same between row i of `circles` and circle j of the scene. A bad row of `circles` is
 * GRAZE_ERROR_INVALID_CIRCLE. */
GRAZE_API graze_error graze_scene_find_pairs_with_f32(const graze_scene_f32 *scene,
                                                      const graze_circles_f32 *circles,
                                                      const graze_scene_pairs_f32 *pairs, size_t *found,
                                                      const graze_options *options);
GRAZE_API graze_error graze_scene_find_pairs_with_f64(const graze_scene_f64 *scene,
                                                      const graze_circles_f64 *circles,
                                                      const graze_scene_pairs_f64 *pairs, size_t *found,
                                                      const graze_options *options);

#ifdef __cplusplus
}
#endif

#endif

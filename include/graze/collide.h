/* Casts and contacts between pairs. graze.h has the rules that all queries share.
 *
 * A cast answers ONE with the first t in [0, tmax] at which the shapes touch; a graze is a touch.
 * If they overlap at the start it answers INSIDE, with t = 0 (but see skip_leaving in the options).
 * If they just touch at the start it answers ONE with t = 0 when they are closing, and NONE when
 * not, so a body can leave a surface. */
#ifndef GRAZE_COLLIDE_H
#define GRAZE_COLLIDE_H

#include <graze/shapes.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct graze_hits_f32 {
    uint8_t *status;
    float *t;
    float *x, *y;   /* On the mover's rim at time t. */
    float *nx, *ny; /* Of length 1, from the obstacle toward the mover. */
    size_t count;
} graze_hits_f32;

typedef struct graze_hits_f64 {
    uint8_t *status;
    double *t, *x, *y, *nx, *ny;
    size_t count;
} graze_hits_f64;

typedef struct graze_contacts_f32 {
    uint8_t *status;
    float *depth;   /* r1 + r2 less the distance of the centres; never negative. */
    float *x, *y;   /* Midway between C1 + r1 n and C2 - r2 n. */
    float *nx, *ny; /* Of length 1, from C1 to C2; (1, 0) with one centre. */
    size_t count;
} graze_contacts_f32;

typedef struct graze_contacts_f64 {
    uint8_t *status;
    double *depth, *x, *y, *nx, *ny;
    size_t count;
} graze_contacts_f64;

typedef struct graze_nearest_points_f32 {
    uint8_t *status; /* ONE, unless the row is INVALID or the distance overflows. */
    float *distance;
    float *x, *y;
    size_t count;
} graze_nearest_points_f32;

typedef struct graze_nearest_points_f64 {
    uint8_t *status;
    double *distance, *x, *y;
    size_t count;
} graze_nearest_points_f64;

/* The rays' columns for scenes must be NULL. */
GRAZE_API graze_error graze_ray_circle_f32(const graze_rays_f32 *rays, const graze_circles_f32 *circles,
                                           const graze_hits_f32 *hits, const graze_options *options);
GRAZE_API graze_error graze_ray_circle_f64(const graze_rays_f64 *rays, const graze_circles_f64 *circles,
                                           const graze_hits_f64 *hits, const graze_options *options);

/* ONE if the discs touch or overlap, else NONE. */
GRAZE_API graze_error graze_circle_contact_f32(const graze_circles_f32 *first,
                                               const graze_circles_f32 *second,
                                               const graze_contacts_f32 *contacts,
                                               const graze_options *options);
GRAZE_API graze_error graze_circle_contact_f64(const graze_circles_f64 *first,
                                               const graze_circles_f64 *second,
                                               const graze_contacts_f64 *contacts,
                                               const graze_options *options);

/* Both circles move. A NULL `tmax` means +inf. */
GRAZE_API graze_error graze_sweep_circle_circle_f32(const graze_moving_circles_f32 *movers,
                                                    const graze_moving_circles_f32 *obstacles,
                                                    const graze_column_f32 *tmax, const graze_hits_f32 *hits,
                                                    const graze_options *options);
GRAZE_API graze_error graze_sweep_circle_circle_f64(const graze_moving_circles_f64 *movers,
                                                    const graze_moving_circles_f64 *obstacles,
                                                    const graze_column_f64 *tmax, const graze_hits_f64 *hits,
                                                    const graze_options *options);

/* A NULL `tmax` means +inf. A point (r = 0) that hits from one side gets the segment's normal. */
GRAZE_API graze_error graze_sweep_circle_segment_f32(const graze_moving_circles_f32 *movers,
                                                     const graze_segments_f32 *segments,
                                                     const graze_column_f32 *tmax, const graze_hits_f32 *hits,
                                                     const graze_options *options);
GRAZE_API graze_error graze_sweep_circle_segment_f64(const graze_moving_circles_f64 *movers,
                                                     const graze_segments_f64 *segments,
                                                     const graze_column_f64 *tmax, const graze_hits_f64 *hits,
                                                     const graze_options *options);

/* The nearest point of a disc. Inside it the distance is 0, and the point is the one given. */
GRAZE_API graze_error graze_nearest_in_circle_f32(const graze_points_f32 *points,
                                                  const graze_circles_f32 *circles,
                                                  const graze_nearest_points_f32 *nearest,
                                                  const graze_options *options);
GRAZE_API graze_error graze_nearest_in_circle_f64(const graze_points_f64 *points,
                                                  const graze_circles_f64 *circles,
                                                  const graze_nearest_points_f64 *nearest,
                                                  const graze_options *options);

#ifdef __cplusplus
}
#endif

#endif

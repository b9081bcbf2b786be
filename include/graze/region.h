/* Regions: what closed paths bound. Their booleans, and the points and paths in them.
 *
 * Any paths are valid: they may cross, touch or repeat themselves and each other. Which parts are kept
 * follows from exact signs, and only the coordinates that come out are rounded. What is thinner than
 * GRAZE_SLIVER_WIDTH is then taken out. docs/accuracy.md has the method.
 *
 * A region that a call makes is closed paths with the material on their left. They may touch, but do not
 * cross. On an error *result is NULL. The rules of <graze/path.h> hold here too, and NULL or a zeroed struct
 * of settings means the defaults. */
#ifndef GRAZE_REGION_H
#define GRAZE_REGION_H

#include <graze/path.h>

#ifdef __cplusplus
extern "C" {
#endif

/* As a fraction of the input's size. */
#define GRAZE_SLIVER_WIDTH 3e-11

/* A call whose edges meet at more places than this, and than 4 for each edge, returns
 * GRAZE_ERROR_TOO_MANY_CROSSINGS. */
#define GRAZE_MAX_CROSSINGS 1000000

/* Which points closed paths bound. Open paths bound nothing. */
typedef enum graze_fill_rule {
    GRAZE_FILL_EVENODD = 0, /* Those that they go round an odd number of times. */
    GRAZE_FILL_NONZERO = 1  /* Those that they go round more often one way than the other. */
} graze_fill_rule;

typedef enum graze_boolean_operation {
    GRAZE_UNION = 0,
    GRAZE_INTERSECTION = 1,
    GRAZE_DIFFERENCE = 2, /* The first less the second. */
    GRAZE_SYMMETRIC_DIFFERENCE = 3
} graze_boolean_operation;

typedef struct graze_boolean_settings {
    graze_boolean_operation operation;
    graze_fill_rule fill; /* For each of the two. */
} graze_boolean_settings;

/* Each edge of the result is a part of one edge of the input. Shared sides vanish. */
GRAZE_API graze_error graze_paths_boolean_f64(const graze_paths_f64 *a, const graze_paths_f64 *b,
                                              const graze_boolean_settings *settings,
                                              graze_path_set_f64 **result, const graze_options *options);

/* Outlines that overlap become one, whatever their direction. An outline that is wholly inside another is its
 * hole, one inside a hole is an island, and so on. Open paths are left out. */
GRAZE_API graze_error graze_paths_weld_f64(const graze_paths_f64 *paths, graze_path_set_f64 **result,
                                           const graze_options *options);

/* parents[i] gets the number of the smallest closed path that holds all of closed path i, or UINT32_MAX. They
 * may touch. A path does not hold a copy of itself. */
GRAZE_API graze_error graze_paths_nesting_f64(const graze_paths_f64 *paths, uint32_t *parents,
                                              const graze_options *options);

typedef struct graze_clip_settings {
    bool keeps_outside; /* The region's outline counts as inside. */
    graze_fill_rule fill;
} graze_clip_settings;

/* The parts of open or closed paths that are in the region, in their order and direction. */
GRAZE_API graze_error graze_paths_clip_f64(const graze_paths_f64 *paths, const graze_paths_f64 *region,
                                           const graze_clip_settings *settings, graze_path_set_f64 **result,
                                           const graze_options *options);

/* Each point's status is GRAZE_INSIDE, GRAZE_OUTSIDE, or GRAZE_ON if it is on any closed path. It is exact
 * for every finite input. A point that is not finite is GRAZE_INVALID. */
GRAZE_API graze_error graze_paths_locate_f64(const graze_paths_f64 *region, const graze_points_f64 *points,
                                             graze_fill_rule fill, const graze_statuses *statuses,
                                             const graze_options *options);

#ifdef __cplusplus
}
#endif

#endif

/* What a scene must answer, from the pair queries over all circles. */
#ifndef GRAZE_TESTS_BRUTE_FORCE_H
#define GRAZE_TESTS_BRUTE_FORCE_H

#include "kernel/scene/worlds.h"

enum { FINDING_VALUES = 5 };

/* Rows of hits (j is the circle, values are t x y nx ny) or of pairs (values are depth x y nx ny). */
typedef struct findings {
    uint32_t *i, *j;
    uint8_t *status;
    real *values[FINDING_VALUES];
    size_t count;
} findings;

/* With every byte marked as unwritten. */
findings findings_create(size_t count);
void findings_destroy(findings *rows);
TYPED(graze_scene_hits) as_hits(const findings *rows);
TYPED(graze_scene_pairs) as_pairs(const findings *rows);

findings cast_at_all(const world *circles, const TYPED(graze_rays) *rays, const graze_options *options);

/* With `others` NULL, the pairs i < j of `circles`; else row i of `others` and circle j. */
findings pair_with_all(const world *circles, const world *others, const graze_options *options);

/* The first row at which they differ, or their count. Columns that `given` lacks are not compared. */
size_t first_difference(const findings *given, const findings *expected);

/* These fail the test unless the scene gives the expected rows. The first tries any-hit casts too. */
void assert_casts(const scene *index, const world *circles, const TYPED(graze_rays) *rays,
                  const graze_options *options, const findings *expected);
void assert_pairs(const scene *index, const world *others, const graze_options *options,
                  const findings *expected);

graze_error find_pairs(const scene *index, const world *others, const findings *room, size_t *found,
                       const graze_options *options);

#endif

/* Holds a scene's answers against brute force. */
#ifndef GRAZE_TESTS_COMPARISON_H
#define GRAZE_TESTS_COMPARISON_H

#include "kernel/scene/brute_force.h"

/* The first row at which they differ, or their count. Columns that `given` lacks are not compared. */
size_t first_difference(const findings *given, const findings *expected);

/* These fail the test unless the scene gives the expected rows. The first tries lone rays and any-hit casts
 * too. */
void assert_casts(const scene *index, const world *circles, const TYPED(graze_rays) *rays,
                  const graze_options *options, const findings *expected);
void assert_pairs(const scene *index, const world *others, const graze_options *options,
                  const findings *expected);
void assert_all_hits(const scene *index, const TYPED(graze_rays) *rays, const graze_options *options,
                     const findings *expected);
void assert_nearest(const scene *index, const TYPED(graze_probes) *probes, size_t k,
                    const graze_options *options, const findings *expected);
void assert_members(const scene *index, const world *members);

/* These work out what to expect, and try the first few back ends. The nearest is tried beside the k nearest.
 */
void check_casts(const scene *index, const world *members, const TYPED(graze_rays) *rays, bool skip_leaving,
                 size_t backend_count);
void check_nearest(const scene *index, const world *members, const TYPED(graze_probes) *probes, size_t k,
                   size_t backend_count);
void check_pairs(const scene *index, const world *members, const world *others, size_t backend_count);

/* Ends each ray within a float of its own hit, where a box test has the least room. */
void limit_to_hits(const ray_set *cast_rays, const world *members, unsigned columns, generator *random);

/* Casts and probes, with random optional columns. */
void check_ray_sets(const scene *index, const world *members, generator *random, size_t backend_count);

#define ASSERT_ERRORS(expected, ...)                                                                         \
    assert_errors((graze_error[]){__VA_ARGS__}, LENGTH_OF(((graze_error[]){__VA_ARGS__})), expected)
void assert_errors(const graze_error *errors, size_t count, graze_error expected);

graze_error find_pairs(const scene *index, const world *others, const findings *room, size_t *found,
                       const graze_options *options);

#endif

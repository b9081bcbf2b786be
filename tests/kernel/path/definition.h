/* Holds results to their definitions both ways, at seeded points: nothing may be extra, and nothing missing.
 * Each returns what is wrong, or NULL. */
#ifndef GRAZE_TESTS_PATH_DEFINITION_H
#define GRAZE_TESTS_PATH_DEFINITION_H

#include <graze/region.h>

#include "support/random.h"

/* `style` is NULL for round joins and caps. With another, the closed paths must meet nothing, and every edge
 * must have a length. */
const char *offset_fault(const graze_paths_f64 *drawing, double distance,
                         const graze_offset_settings_f64 *style, const graze_paths_f64 *result,
                         bool must_be_joined, generator *random);

/* The first operand is the first paths of `both`, and the second is the rest. */
const char *boolean_fault(const graze_paths_f64 *both, size_t first_count, graze_boolean_settings settings,
                          const graze_path_set_f64 *set, generator *random);

#endif

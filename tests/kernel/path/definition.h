/* Holds an offset to its definition, by brute force and with angles, sharing nothing with the library. */
#ifndef GRAZE_TESTS_PATH_DEFINITION_H
#define GRAZE_TESTS_PATH_DEFINITION_H

#include <graze/path.h>

#include "support/random.h"

/* What is wrong with the result, or NULL. Of a large drawing, it samples a few hundred edges. Whether edges
 * are of one line or circle is only clear if the drawing has no noise. */
const char *offset_fault(const graze_paths_f64 *drawing, double distance, const graze_paths_f64 *result,
                         bool must_be_joined, generator *random);

#endif

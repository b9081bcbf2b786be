/* The offset of a set of paths. docs/accuracy.md has the method. */
#ifndef GRAZE_PATH_OFFSET_H
#define GRAZE_PATH_OFFSET_H

#include "plane/path_set.h"

graze_error graze_offset(const graze_paths_f64 *paths, double distance, path_set *result,
                         const graze_options *options);

#endif

/* Replaces arcs by short lines. */
#ifndef GRAZE_PATH_FLATTEN_H
#define GRAZE_PATH_FLATTEN_H

#include "plane/path_set.h"

/* As graze_paths_flatten_f64, on arguments that have been checked. */
graze_error graze_flatten_paths(const graze_paths_f64 *paths, double within, path_set *made,
                                size_t *invalid_row);

#endif

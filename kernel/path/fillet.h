/* Rounds the corners of paths. */
#ifndef GRAZE_PATH_FILLET_H
#define GRAZE_PATH_FILLET_H

#include "plane/path_set.h"

/* As graze_paths_fillet_with_f64, on arguments that have been checked. */
graze_error graze_fillet_paths(const graze_paths_f64 *paths, const graze_column_f64 *radius,
                               graze_fillet_settings_f64 settings, path_set *made, double *radii);

#endif

/* Which outlines hold which, and the weld that follows from it. */
#ifndef GRAZE_PATH_NESTING_H
#define GRAZE_PATH_NESTING_H

#include "plane/path_set.h"

/* As graze_paths_nesting_f64 and graze_paths_weld_f64, on arguments that have been checked. */
graze_error graze_find_nesting(const graze_paths_f64 *paths, uint32_t *parents);
graze_error graze_weld(const graze_paths_f64 *paths, path_set *made);

#endif

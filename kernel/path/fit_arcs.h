/* Follows paths of many short edges with few lines and arcs. */
#ifndef GRAZE_PATH_FIT_ARCS_H
#define GRAZE_PATH_FIT_ARCS_H

#include "plane/path_set.h"

/* As graze_paths_fit_arcs_f64, on arguments that have been checked. */
graze_error graze_fit_arcs(const graze_paths_f64 *paths, double within, path_set *made);

#endif

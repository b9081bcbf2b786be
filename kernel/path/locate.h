/* Tells the points inside a region from those on it and outside it. */
#ifndef GRAZE_PATH_LOCATE_H
#define GRAZE_PATH_LOCATE_H

#include <graze/region.h>

/* As graze_paths_locate_f64, on arguments that have been checked. */
graze_error graze_locate(const graze_paths_f64 *region, const graze_points_f64 *points, graze_fill_rule fill,
                         const graze_statuses *statuses);

#endif

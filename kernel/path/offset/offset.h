/* The offset of paths: their raw outline, overlaid, and cleaned up. */
#ifndef GRAZE_PATH_OFFSET_OFFSET_H
#define GRAZE_PATH_OFFSET_OFFSET_H

#include "plane/path_set.h"

/* As graze_paths_offset_with_f64, on arguments that have been checked. */
graze_error graze_offset(const graze_paths_f64 *paths, double distance, graze_offset_settings_f64 style,
                         path_set *made);

#endif

/* Booleans of regions, and the clipping of paths by one. */
#ifndef GRAZE_PATH_BOOLEAN_H
#define GRAZE_PATH_BOOLEAN_H

#include <graze/region.h>

#include "path/overlay/frame.h"
#include "path/overlay/outline.h"

static inline winding_rule rule_of(graze_fill_rule fill) {
    return fill == GRAZE_FILL_EVENODD ? IF_ODD : IF_NONZERO;
}

/* As graze_paths_boolean_f64 and graze_paths_clip_f64, on arguments that have been checked. */
graze_error graze_boolean(operands input, graze_boolean_settings settings, path_set *made);
graze_error graze_clip(operands input, graze_clip_settings settings, path_set *made);

#endif

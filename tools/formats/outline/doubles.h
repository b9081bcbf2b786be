/* Drops what was drawn twice. Each call moves it from `paths` to `dropped`. */
#ifndef GRAZE_FORMATS_OUTLINE_DOUBLES_H
#define GRAZE_FORMATS_OUTLINE_DOUBLES_H

#include "formats/outline/outlines.h"

/* Paths that stay within reach of an earlier one, and it of them, however they are cut into edges. With
 * `by_label`, only if the two have one label. */
void doubles_drop_copies(outlines *paths, double reach, bool by_label, outlines *dropped);

/* Open paths of which each edge lies on an edge of a closed one. It tries 1,000 edges, or more in a small
 * drawing. */
void doubles_drop_covered(outlines *paths, double reach, outlines *dropped);

#endif

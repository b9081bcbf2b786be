/* Finds what was drawn twice. */
#ifndef GRAZE_FORMATS_OUTLINE_DOUBLES_H
#define GRAZE_FORMATS_OUTLINE_DOUBLES_H

#include "formats/outline/outlines.h"

/* For each path, the earlier one that it is a copy of, or else itself. A copy and its original have the same
 * ends or none, stay within reach of each other, however they are cut into edges, and with `by_label` have
 * one label. Release with free. */
size_t *doubles_find_originals(const outlines *paths, double reach, bool by_label);

/* Moves the copies to `dropped`, and the open paths that lie wholly on closed ones. */
void doubles_drop(outlines *paths, double reach, outlines *dropped);

#endif

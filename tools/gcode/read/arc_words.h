/* Builds an arc from its I, J, K, R and P words, and checks it. */
#ifndef GRAZE_GCODE_READ_ARC_WORDS_H
#define GRAZE_GCODE_READ_ARC_WORDS_H

#include "gcode/read/block.h"
#include "gcode/read/step.h"

#include <stddef.h>

/* Takes a step that has its ends and modes. `may_have_turns` is false where P belongs to another code.
 * `steady_axes` are those on which grbl has the very same number for both ends.
 * An arc by radius is unfinished until arcs_find_centres has seen it. */
bool arc_read_words(step *arc, const block *line, bool may_have_turns, unsigned steady_axes, problem *why);

void arcs_find_centres(step *steps, size_t count);

#endif

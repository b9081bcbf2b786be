/* The rule for every rewrite: the new program has the old one's effects, in the same order and at the
 * same places, and its path differs only as asked. */
#ifndef GRAZE_GCODE_WRITE_COMPARE_H
#define GRAZE_GCODE_WRITE_COMPARE_H

#include "gcode/write/rewriter.h"

typedef struct comparison {
    const program *planned; /* The reading that the changes are for. */
    const changes *wanted;
    const uint32_t *first_lines;
    const program *before, *after; /* Read with effects, and with block delete alike. */
} comparison;

typedef struct mismatch {
    uint32_t line; /* Of the old program. */
    const char *cause;
    bool is_with_block_delete;
} mismatch;

/* The cause is NULL if the rule is kept. */
mismatch programs_compare(const comparison *both);

/* Whether it matters where the tool is when the effect happens. It does not for a mode that only affects
 * later moves, or for an unused I, J, K or R. */
bool effect_has_place(const effect *done);

/* Whether two readings of one line make the same move, wherever that starts. */
bool steps_have_one_shape(const step *first, const step *second);

#endif

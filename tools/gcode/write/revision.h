/* One round of changes to a program. The new text is read back and checked by compare.h, with block delete
 * off and on. */
#ifndef GRAZE_GCODE_WRITE_REVISION_H
#define GRAZE_GCODE_WRITE_REVISION_H

#include "gcode/write/compare.h"

typedef struct revision {
    const program *source;
    program *skipping; /* The source with block delete on, or NULL if that is the same. */
    changes wanted;

    program result;
    uint32_t *first_lines;
} revision;

/* The source must have been read with its effects. */
revision revision_begin(const program *source);
void revision_free(revision *round);

/* The step as it is with block delete on, or NULL if its line is skipped then. */
const step *revision_twin(const revision *round, const step *move);

/* Whether a step has the same shape with block delete on and off. One that is skipped counts as steady. */
bool revision_is_steady(const revision *round, const step *move);

/* Makes `result`, which is of use only if the cause is NULL. */
mismatch revision_apply(revision *round);

/* The source's step that a line of the result comes from. */
const step *revision_origin(const revision *round, uint32_t line);

#endif

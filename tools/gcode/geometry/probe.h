/* Asks where curves cross, or whether they come near each other. Questions queue up in columns, and
 * their answers come through a callback, in any order, by the time that prober_flush returns. */
#ifndef GRAZE_GCODE_GEOMETRY_PROBE_H
#define GRAZE_GCODE_GEOMETRY_PROBE_H

#include "gcode/geometry/curve.h"

#include <stdint.h>

/* The caller's numbers for the two curves. */
typedef struct pair_tag {
    uint32_t first, second;
} pair_tag;

typedef void probe_answer(void *context, pair_tag tag, vec2 point);

typedef struct prober prober;

/* Release with free. */
prober *prober_create(probe_answer *answer, void *context);

/* Answers with each point where the curves cross. */
void probe_crossing(prober *queue, const curve *first, const curve *second, pair_tag tag);

/* Answers, perhaps several times, if the curves come within `reach`. Either may be a point. */
void probe_nearness(prober *queue, const curve *first, const curve *second, double reach, pair_tag tag);

void prober_flush(prober *queue);

#endif

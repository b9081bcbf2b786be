/* What a formula returns. */
#ifndef GRAZE_FORMULA_ANSWER_H
#define GRAZE_FORMULA_ANSWER_H

#include <graze/query.h>

#include "formula/algebra.h"

typedef struct outcome {
    real status;
    mask solved; /* The values stand. Elsewhere the loop empties them. */
    mask single; /* The loop copies the first slot to the second. */
} outcome;

typedef struct answer {
    outcome outcome;
    real values[GRAZE_MAX_OUTPUTS]; /* In the order of the query table. */
} answer;

INLINE real status_where(mask m, graze_status status, real otherwise) {
    return choose(m, status_lanes((int)status), otherwise);
}

/* NONE where neither holds. */
INLINE outcome one_or_two(mask single, mask pair) {
    return (outcome){status_where(single, GRAZE_ONE, keep(pair, status_lanes(GRAZE_TWO))),
                     either(single, pair), single};
}

INLINE outcome one_or_none(mask single) {
    return (outcome){keep(single, status_lanes(GRAZE_ONE)), single, single};
}

INLINE outcome or_infinite(outcome finite, mask endless) {
    return (outcome){status_where(endless, GRAZE_INFINITE, finite.status), but_not(finite.solved, endless),
                     finite.single};
}

#endif

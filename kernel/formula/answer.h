/* What a formula returns. */
#ifndef GRAZE_FORMULA_ANSWER_H
#define GRAZE_FORMULA_ANSWER_H

#include <graze/query.h>

#include "formula/algebra.h"
#include "formula/codes.h"

typedef struct outcome {
    codes status;
    mask solved; /* The lanes that have values. The loop empties those of the others. */
    mask single; /* The loop copies the first slot to the second. */
} outcome;

typedef struct answer {
    outcome outcome;
    real values[GRAZE_MAX_OUTPUTS]; /* In the order of the query table. */
} answer;

/* NONE where neither holds. No lane may have both. */
INLINE outcome one_or_two(mask single, mask pair) {
    return (outcome){{single, pair, mask_none(), mask_none()}, either(single, pair), single};
}

INLINE outcome one_or_none(mask single) { return one_or_two(single, mask_none()); }

INLINE outcome or_infinite(outcome finite, mask endless) {
    return (outcome){code_where(endless, GRAZE_INFINITE, finite.status), but_not(finite.solved, endless),
                     finite.single};
}

/* NONE in the other lanes. */
INLINE outcome outcome_within(mask m, outcome o) {
    return (outcome){code_where(mask_not(m), GRAZE_NONE, o.status), both(m, o.solved), both(m, o.single)};
}

/* Each lane must be NONE in one of the two. */
INLINE outcome merged(outcome a, outcome b) {
    return (outcome){merged_codes(a.status, b.status), either(a.solved, b.solved),
                     either(a.single, b.single)};
}

/* For answers of up to five values. */
INLINE answer chosen_answer(mask m, answer yes, answer no) {
    answer result = {.outcome =
                         merged(outcome_within(m, yes.outcome), outcome_within(mask_not(m), no.outcome))};
#pragma GCC unroll 5
    for (int k = 0; k < 5; k++)
        result.values[k] = choose(m, yes.values[k], no.values[k]);
    return result;
}

#endif

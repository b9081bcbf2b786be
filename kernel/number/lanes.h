/* What a formula knows about the vector of rows that it is answering. A number header includes this
 * after it has defined `term`. */
#ifndef GRAZE_NUMBER_LANES_H
#define GRAZE_NUMBER_LANES_H

typedef struct lanes {
    term tolerance;
    /* The range that squared lengths must keep to, so that no value overflows or underflows. */
    real smallest, largest;

    /* The compensated stage's record of its inputs: the least size that is not 0, and the sum of all. */
    real least_input, input_total;

    mask sure; /* Lanes whose answer stands. The others, and all invalid ones, go on to the next stage. */

    bool tolerant; /* Whether the tolerance is above 0. */
    bool skip_leaving;
    bool axis_ties_only; /* The compensated stage doubts what neither the filter nor an axis settles. */

    int columns_taken;
    const void *const *columns;
    size_t first_row;
    const real *shared; /* The first inputs, if they are the same in all rows. */
    int shared_count;
    struct workspace *workspace; /* Where the reference keeps its digits. */
} lanes;

/* A macro, so that a stage which takes no tolerance does not even inline the code for one. */
#define IS_TOLERANT(rows) (TAKES_TOLERANCE && (rows)->tolerant)

/* In a lane that is sure, and for which the sign was needed, just one of these holds. */
typedef struct sign {
    mask negative, zero, positive;
} sign;

/* The signs of p - q sqrt(n) and of p + q sqrt(n). */
typedef struct sign_pair {
    sign minus, plus;
} sign_pair;

INLINE sign opposite(sign s) { return (sign){s.positive, s.zero, s.negative}; }
INLINE mask at_least_zero(sign s) { return either(s.positive, s.zero); }
INLINE mask at_most_zero(sign s) { return either(s.negative, s.zero); }

/* Leaves a lane to the next stage, if there is one, where it is needed and the condition fails. */
INLINE void doubt_unless(lanes *rows, mask needed, mask condition) {
    if (!IS_REFERENCE)
        rows->sure = but_not(rows->sure, but_not(needed, condition));
}

/* Restores `rows->sure` to `before` in all lanes but these, so that work done for some lanes cannot put the
 * others in doubt. */
INLINE void confine_doubts(lanes *rows, mask these, mask before) {
    rows->sure = either(rows->sure, but_not(before, these));
}

#endif

/* A circle cut by a line, which every query with a line and a circle shares. With d along the line,
 * N = d.d and the centre h / sqrt(N) to its left, D = r^2 N - h^2. The offset h is found first, so
 * nothing cancels when the circle is far away. */
#ifndef GRAZE_INTERSECT_CHORD_H
#define GRAZE_INTERSECT_CHORD_H

#include "formula/gap.h"
#include "formula/operands.h"

typedef struct chord {
    term2 direction;
    term length2, offset, discriminant;
    sign overlap; /* Of the radius, less the centre's distance from the line. */
} chord;

INLINE chord chord_of(lanes *rows, term2 direction, term offset, distance to_centre, term r) {
    term length2 = to_centre.divisor;
    /* The filter needs no lower limit: it finds D positive only if N is over 9 u UNDERFLOW_LIFT. */
    if (!IS_FIRST_STAGE || IS_TOLERANT(rows))
        require_not_tiny(rows, rounded(length2));
    if (IS_TOLERANT(rows))
        require_not_huge(rows, rounded(square(r)));
    return (chord){direction, length2, offset, shortfall(to_centre, r), compare(rows, r, to_centre)};
}

INLINE real chord_discriminant(chord c) { return rounded_with_sign(c.discriminant, c.overlap); }

/* How far the middle of the chord is to the right of the centre, in units of d. For a touch within
 * the tolerance, that is midway between the line and the rim. */
INLINE real chord_depth(lanes *rows, chord c, mask touches, term r) {
    real per_length2 = inverse(rounded(c.length2));
    real to_line = mul(rounded(c.offset), per_length2);
    if (!IS_TOLERANT(rows))
        return to_line;
    real to_rim = negate_where(is_negative(to_line), mul(rounded(r), real_sqrt(per_length2)));
    return choose(touches, half(add(to_line, to_rim)), to_line);
}

typedef struct chord_ends {
    real root; /* sqrt(D) */
    real2 behind, ahead;
} chord_ends;

/* The points C - (h / N) left(d) -+ (sqrt(D) / N) d. */
INLINE chord_ends ends_of(lanes *rows, chord c, circle given) {
    real2 d = rounded(c.direction);
    real root = root_unless(rows, c.overlap.zero, rounded(c.discriminant));
    real2 middle = sub(rounded(given.centre), left(mul(d, chord_depth(rows, c, c.overlap.zero, given.r))));
    real2 half_chord = mul(d, mul(root, inverse(rounded(c.length2))));
    return (chord_ends){root, sub(middle, half_chord), add(middle, half_chord)};
}

#endif

/* The line O + t d against a circle: t = (d.w -+ sqrt(D)) / N, with w = C - O.
 * It needs no limits: where D is surely positive, its own bound keeps N from being tiny, and d.w from
 * being so large that t could overflow. */
#include "formula/answer.h"
#include "intersect/chord.h"

INLINE answer line_circle(lanes *rows) {
    term2 origin = take_point(rows);
    term2 direction = take_direction(rows);
    circle given = take_circle(rows);

    term2 to_centre = sub(given.centre, origin);
    term offset = across_of(direction, to_centre);
    chord c = chord_of(rows, direction, offset, from_line(direction, to_centre, offset), given.r);
    real length2 = rounded(c.length2);
    real along = rounded(along_of(direction, to_centre));

    chord_ends ends = ends_of(rows, c, given);
    real t1 = mul(sub(along, ends.root), inverse(length2));
    real t2 = mul(add(along, ends.root), inverse(length2));
    return (answer){
        one_or_two(c.overlap.zero, c.overlap.positive),
        {t1, ends.behind.x, ends.behind.y, t2, ends.ahead.x, ends.ahead.y, chord_discriminant(c)}};
}

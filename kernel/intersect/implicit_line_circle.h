/* The line n.P + c = 0 against a circle. It runs along (b, -a), which has n on its left. */
#include "formula/answer.h"
#include "intersect/chord.h"

INLINE answer implicit_line_circle(lanes *rows) {
    implicit_line line = take_implicit_line(rows);
    circle given = take_circle(rows);

    term offset = line_at(line, given.centre);
    chord c = chord_of(rows, right(line.normal), offset, from_implicit_line(line.normal, offset), given.r);
    require_moderate(rows, rounded(c.length2));

    chord_ends ends = ends_of(rows, c, given);
    return (answer){one_or_two(c.overlap.zero, c.overlap.positive),
                    {ends.ahead.x, ends.ahead.y, ends.behind.x, ends.behind.y, chord_discriminant(c)}};
}

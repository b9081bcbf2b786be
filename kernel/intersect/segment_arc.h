/* A segment S + t d against a circle or an arc: those ends of the chord that lie on both. */
#ifndef GRAZE_INTERSECT_SEGMENT_ARC_H
#define GRAZE_INTERSECT_SEGMENT_ARC_H

#include "formula/answer.h"
#include "intersect/chord.h"
#include "intersect/sector.h"

/* One end of the segment, moved outward by the tolerance. */
typedef struct segment_end {
    mask has_centre_inward;
    mask_pair passes; /* Whether it lets through the nearer root (minus) and the further one (plus). */
} segment_end;

/* `inward` is how far the centre lies toward the other end, times |d|. Its sign is not asked for where the
 * end is inside the disc: it does not matter there, and is often a tie. */
INLINE segment_end segment_end_of(lanes *rows, mask needed, term inward, term2 to_centre, term r,
                                  radical length) {
    term reach = rows->tolerance, power = excess(length_of(to_centre), r);
    sign outside = IS_TOLERANT(rows) ? sign_with_root(rows, needed, mul(term_twice(reach), inward),
                                                      add(power, square(reach)), length)
                                     : opposite(compare_exactly(rows, needed, r, length_of(to_centre)));
    mask is_inward =
        at_least_zero(IS_TOLERANT(rows) ? sign_with_root(rows, needed, inward, reach, length)
                                        : sign_where(rows, but_not(needed, outside.negative), inward));
    return (segment_end){is_inward,
                         {both(is_inward, at_least_zero(outside)), either(is_inward, at_most_zero(outside))}};
}

typedef struct segment_cut {
    chord chord;
    term2 to_centre;
    mask touches;    /* At a point of both shapes. */
    mask_pair roots; /* Which crossings are on both. */
} segment_cut;

INLINE segment_cut cut_segment(lanes *rows, segment s, arc given, bool is_arc) {
    term2 d = sub(s.end, s.start);
    term2 from_start = sub(given.circle.centre, s.start), from_end = sub(given.circle.centre, s.end);
    term r = given.circle.r;
    term offset = cross(d, from_start);
    chord c = chord_of(rows, d, offset, from_line(d, from_start, offset), r);
    mask has_length = IS_FIRST_STAGE ? mask_all() : mask_not(is_zero(rounded(c.length2)));
    mask meets = both(has_length, at_least_zero(c.overlap));
    if (!worth_doing(meets))
        return (segment_cut){c, from_start, mask_none(), {mask_none(), mask_none()}};

    radical length = radical_of(c.length2);
    segment_end start = segment_end_of(rows, meets, dot(d, from_start), from_start, r, length);
    segment_end end = segment_end_of(rows, meets, negate(dot(d, from_end)), from_end, r, length);
    sector directions = is_arc ? sector_of(rows, meets, given) : (sector){0};

    mask grazes = both(meets, c.overlap.zero);
    mask touches = both(grazes, both(start.has_centre_inward, end.has_centre_inward));
    if (is_arc && any(touches))
        touches = sector_holds(rows, touches, directions, mul(right(d), c.offset));

    mask may_cross = but_not(meets, IS_TOLERANT(rows) ? touches : grazes);
    mask_pair roots = {both(may_cross, both(start.passes.minus, end.passes.plus)),
                       both(may_cross, both(start.passes.plus, end.passes.minus))};
    if (is_arc)
        roots = sector_holds_roots(rows, roots, directions,
                                   (root_directions){right(d), c.offset, r, radical_of(c.discriminant)});
    return (segment_cut){c, from_start, touches, if_roots_exist(rows, roots, grazes, c.discriminant)};
}

typedef struct segment_point {
    real t;
    real2 point;
} segment_point;

/* The point may lie up to the tolerance past an end, but t may not. */
INLINE segment_point point_along(lanes *rows, segment s, chord c, real t, mask touches, term r) {
    real2 d = rounded(c.direction);
    real within = clamp(t, zero(), one());
    if (!IS_TOLERANT(rows))
        return (segment_point){within, add(rounded(s.start), mul(d, within))};

    real per_length2 = inverse(rounded(c.length2));
    real reach = mul(rounded(rows->tolerance), real_sqrt(per_length2));
    real along = clamp(t, negate(reach), add(one(), reach));
    real across = sub(mul(rounded(c.offset), per_length2), chord_depth(rows, c, touches, r));
    return (segment_point){within, add(rounded(s.start), add(mul(d, along), left(mul(d, across))))};
}

/* A segment of no length meets the rim only by lying on it. */
INLINE answer with_points_on_rim(lanes *rows, answer result, mask is_point, term2 point, arc given,
                                 bool is_arc) {
    term2 outward = sub(point, given.circle.centre);
    mask on = both(is_point, compare_where(rows, is_point, given.circle.r, length_of(outward)).zero);
    if (is_arc)
        on = sector_holds(rows, on, sector_of(rows, on, given), outward);

    real2 place = rounded(point);
    if (IS_TOLERANT(rows)) {
        real2 rim = add(rounded(given.circle.centre), mul(unit(rounded(outward)), rounded(given.circle.r)));
        place = add(place, mul(sub(rim, place), half(one())));
    }
    result.outcome = merged(result.outcome, one_or_none(on));
    result.values[0] = keep(mask_not(on), result.values[0]);
    result.values[1] = choose(on, place.x, result.values[1]);
    result.values[2] = choose(on, place.y, result.values[2]);
    return result;
}

INLINE answer segment_against(lanes *rows, segment s, arc given, bool is_arc) {
    segment_cut cut = cut_segment(rows, s, given, is_arc);
    real length2 = rounded(cut.chord.length2);
    real along = rounded(dot(cut.chord.direction, cut.to_centre));
    require_not_huge(rows, add(length2, real_abs(along)));

    real root = root_unless(rows, cut.touches, rounded(cut.chord.discriminant));
    real t1 = mul(add(along, negate_where(cut.roots.minus, root)), inverse(length2));
    real t2 = mul(add(along, root), inverse(length2));
    segment_point first = point_along(rows, s, cut.chord, t1, cut.touches, given.circle.r);
    segment_point second = point_along(rows, s, cut.chord, t2, mask_none(), given.circle.r);
    answer result = {one_or_two(either(cut.touches, differ(cut.roots.minus, cut.roots.plus)),
                                both(cut.roots.minus, cut.roots.plus)),
                     {first.t, first.point.x, first.point.y, second.t, second.point.x, second.point.y}};
    if (!IS_FIRST_STAGE && any(is_zero(length2)))
        return with_points_on_rim(rows, result, is_zero(length2), s.start, given, is_arc);
    return result;
}

INLINE answer segment_circle(lanes *rows) {
    segment s = take_segment(rows);
    return segment_against(rows, s, (arc){.circle = take_circle(rows)}, false);
}

INLINE answer segment_arc(lanes *rows) {
    segment s = take_segment(rows);
    return segment_against(rows, s, take_arc(rows), true);
}

#endif

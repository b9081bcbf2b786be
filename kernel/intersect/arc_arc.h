/* Two arcs: those points of their circles that lie on both. Seen from C1 the points are in the
 * directions (Q + r1^2 - r2^2) v +- sqrt(D) left(v), and from C2 the same with -Q for Q. */
#include "intersect/arcs_of_one_circle.h"
#include "intersect/circle_pair.h"

typedef struct arc_touch {
    mask outer;   /* The circles touch from outside. */
    mask on_both; /* The touching point is on both arcs. */
} arc_touch;

/* An outer touch lies between the centres, and an inner one beyond the smaller circle's. If a
 * tolerance allows both, the outer gap is the smaller once the distance reaches the larger radius. */
INLINE arc_touch touch_of(lanes *rows, mask grazes, circle_pair pair, term larger_r, sector first,
                          sector second) {
    mask in_question = both(grazes, both(pair.touches_by_sum, pair.touches_by_difference));
    mask too_near = compare_within(rows, in_question, larger_r, pair.apart).positive;
    mask outer = but_not(pair.touches_by_sum, too_near);
    mask backward = but_not(is_negative(rounded(pair.difference)), outer);
    mask on_first = sector_holds(rows, grazes, first, negate_where(backward, pair.between));
    return (arc_touch){
        outer, sector_holds(rows, on_first, second, negate_where(either(outer, backward), pair.between))};
}

INLINE answer arc_arc(lanes *rows) {
    arc first = take_arc(rows);
    arc second = take_arc(rows);

    term r1 = first.circle.r, r2 = second.circle.r;
    circle_pair pair =
        circle_pair_of(rows, sub(second.circle.centre, first.circle.centre), add(r1, r2), sub(r1, r2));
    mask same = unless_first_stage(rows, pair.same);
    mask grazes = but_not(pair_touches(pair), same);
    mask meets = either(grazes, pair.crosses);
    sector first_sector = sector_of(rows, meets, first), second_sector = sector_of(rows, meets, second);

    arc_touch touch = {mask_none(), mask_none()};
    if (any(grazes))
        touch = touch_of(rows, grazes, pair, choose(less(rounded(r1), rounded(r2)), r2, r1), first_sector,
                         second_sector);

    mask may_cross = but_not(meets, IS_TOLERANT(rows) ? touch.on_both : grazes);
    mask_pair roots = {may_cross, may_cross};
    if (worth_doing(may_cross)) {
        term discriminant = discriminant_of(pair);
        radical root = radical_of(discriminant);
        term squares = mul(pair.sum, pair.difference);
        root_directions from_first = {pair.between, add(pair.apart.squared, squares), term_twice(r1), root};
        root_directions from_second = {pair.between, sub(squares, pair.apart.squared), term_twice(r2), root};
        roots = sector_holds_roots(rows, roots, first_sector, from_first);
        roots = sector_holds_roots(rows, roots, second_sector, from_second);
        roots = if_roots_exist(rows, roots, grazes, discriminant);
    }

    pair_points points = crossing_points(rows, pair, mask_none());
    real2 foremost = choose(roots.plus, points.left, points.right);
    if (any(touch.on_both))
        foremost = choose(touch.on_both, touching_point(pair, touch.outer), foremost);
    real2 p1 = add(rounded(first.circle.centre), foremost);
    real2 p2 = add(rounded(first.circle.centre), points.right);
    answer result = {
        one_or_two(either(touch.on_both, differ(roots.minus, roots.plus)), both(roots.minus, roots.plus)),
        {p1.x, p1.y, p2.x, p2.y}};
    return any(same) ? chosen_answer(same, arcs_of_one_circle(rows, same, first, second), result) : result;
}

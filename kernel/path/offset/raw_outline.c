#include "path/offset/raw_outline.h"

/* How the inner side of a corner is closed. Spokes, to the corner and out again, are always right. A chord is
 * right where the offset holds a whole disc around every point, and crosses far less. */
typedef struct method {
    bool has_spokes;
    double longest_bridge;   /* Also bounds what is trimmed at a corner that has no spokes. */
    graze_cap_style caps[2]; /* At the start and the end. */
} method;

static const method by_spokes = {.has_spokes = true};

/* The sides before and after a corner end and start here. */
typedef struct joint {
    enum { CLOSED, ARC, LINE, MITRE, SPOKES, CHORD } kind;
    vec2 end, start;
    vec2 tips[2]; /* Of a mitre. They are one point unless it is cut off. */
} joint;

static void draw_to(raw_outline *raw, vec2 to, double bulge, provenance source) {
    if (!vec2_equal(raw->pen, to))
        edge_tree_add(&raw->edges, (edge2){raw->pen, to, bulge}, source);
    raw->pen = to;
}

/* A chord lies in the disc around its corner, where a higher winding number does no harm. So it takes the
 * place of a line before it that starts in that disc, if the two turn to the right. The factor allows for
 * rounding. */
static void draw_chord(raw_outline *raw, vec2 corner, vec2 to, provenance source) {
    edge_tree *made = &raw->edges;
    if (made->edges.count > start_of_chain(made, made->ends.count)) {
        const edge2 last = made->edges.items[made->edges.count - 1].shape;
        if (last.bulge == 0 && is_within(last.start, corner, raw->reach * (1 + 0x1p-46)) &&
            vec2_cross(edge_chord(last), vec2_sub(to, last.end)) < 0)
            raw->pen = last.start, made->edges.count--;
    }
    draw_to(raw, to, 0, source);
}

/* The tangent of half the angle between two unit vectors, in the form that does not cancel. */
static double half_tangent(vec2 in, vec2 out) {
    const double sine = fabs(vec2_cross(in, out)), cosine = vec2_dot(in, out);
    return cosine > 0 ? sine / (1 + cosine) : (1 - cosine) / sine;
}

/* Where the two tangents meet, `length` past the end of the first. A side along an axis stays on it. */
static vec2 tangents_meeting(const joint *gap, vec2 in, vec2 out, double length) {
    return out.x == 0 || out.y == 0 ? vec2_along(gap->start, out, -length) : vec2_along(gap->end, in, length);
}

static joint mitred(joint made, const measured_edge *before, const measured_edge *after, double reach,
                    double limit) {
    const vec2 in = before->arriving, out = after->leaving;
    const double cosine = vec2_length(vec2_add(in, out)) / 2, sine = vec2_length(vec2_sub(out, in)) / 2;
    if (cosine * limit >= 1) {
        made.tips[0] = made.tips[1] = tangents_meeting(&made, in, out, reach * half_tangent(in, out));
    } else {
        const double length = reach * (limit - cosine) / sine;
        made.tips[0] = vec2_along(made.end, in, length), made.tips[1] = vec2_along(made.start, out, -length);
    }
    made.kind = MITRE;
    made.end = before->shape.bulge == 0 ? made.tips[0] : made.end;
    made.start = after->shape.bulge == 0 ? made.tips[1] : made.start;
    return made;
}

/* Two lines can simply stop where their offsets cross, if what that leaves out is covered twice. */
static bool can_trim(const raw_outline *raw, const method *how, const measured_edge *before,
                     const measured_edge *after) {
    if (before->shape.bulge != 0 || after->shape.bulge != 0)
        return false;
    const vec2 in = before->arriving, out = after->leaving;
    const double room = lesser(before->chord, after->chord);
    if (how->has_spokes)
        return vec2_dot(in, out) >= 0 && -raw->reach * vec2_cross(in, out) <= room;
    return raw->reach * half_tangent(in, out) <= lesser(room, how->longest_bridge / 2);
}

/* At a cusp a round join does no harm. Other joins go by the curvatures. */
static bool is_outer(const raw_outline *raw, const measured_edge *before, const measured_edge *after) {
    if (!is_cusp(before->arriving, after->leaving))
        return vec2_cross(before->arriving, after->leaving) > 0;
    return raw->style.join_style == GRAZE_JOIN_ROUND || before->curvature + after->curvature <= 0;
}

static joint joint_at(const raw_outline *raw, const method *how, const guide *last, const guide *next,
                      bool may_trim) {
    const measured_edge *before = &last->edge, *after = &next->edge;
    const vec2 corner = after->shape.start, in = before->arriving, out = after->leaving;
    const double reach = next->follows_cap ? raw->reach : raw->reach - raw->insets[next->source.is_reversed];
    joint made = {
        .kind = LINE, vec2_along(corner, vec2_right(in), reach), vec2_along(corner, vec2_right(out), reach)};
    if (next->follows_cap) {
        const graze_cap_style cap = how->caps[next != raw->guides.items];
        made.kind = cap == GRAZE_CAP_ROUND ? ARC : LINE;
        return cap == GRAZE_CAP_SQUARE ? mitred(made, before, after, reach, 1) : made;
    }
    if (is_within(in, out, 0x1p-44)) {
        /* The joint is smooth but for rounding, and a line's numbers are the plainer. */
        made.kind = CLOSED;
        made.end = made.start = after->shape.bulge == 0 ? made.start : made.end;
    } else if (is_outer(raw, before, after)) {
        made.kind = raw->style.join_style == GRAZE_JOIN_ROUND ? ARC : LINE;
        return raw->style.join_style == GRAZE_JOIN_MITRE
                   ? mitred(made, before, after, reach, raw->style.mitre_limit)
                   : made;
    } else if (may_trim && can_trim(raw, how, before, after)) {
        made.kind = CLOSED;
        made.end = made.start = tangents_meeting(&made, in, out, -reach * half_tangent(in, out));
    } else {
        made.kind = how->has_spokes ? SPOKES : CHORD;
    }
    return made;
}

static void draw_joint(raw_outline *raw, const joint *made, const guide *last, const guide *next) {
    const vec2 in = last->edge.arriving, out = next->edge.leaving;
    const provenance source = {next->source.point + next->source.is_reversed,
                               next->follows_cap ? FROM_CAP : FROM_JOIN, next->source.is_reversed};
    double bulge = 0;
    if (made->kind == ARC)
        bulge = vec2_length(vec2_sub(out, in)) /
                (2 + copysign(vec2_length(vec2_add(out, in)), vec2_cross(in, out)));
    if (made->kind == SPOKES)
        draw_to(raw, next->edge.shape.start, 0, source);
    for (int k = 0; k < 2 && made->kind == MITRE; k++)
        draw_to(raw, made->tips[k], 0, source);
    if (made->kind == CHORD)
        draw_chord(raw, next->edge.shape.start, made->start, source);
    else
        draw_to(raw, made->start, bulge, source);
}

/* Past its centre, the offset of an arc runs backwards, around a sector of winding number -1. A chord makes
 * up for that as at an inner corner. Spokes go round the sector the other way. */
static void draw_side(raw_outline *raw, const method *how, const guide *along, vec2 end) {
    const measured_edge *edge = &along->edge;
    const bool is_past_centre = edge->curvature * raw->reach < -1;
    if (is_past_centre && !how->has_spokes) {
        draw_chord(raw, edge->shape.start, end, along->source);
        return;
    }
    if (is_past_centre) {
        const vec2 start = raw->pen,
                   centre = vec2_along(edge->shape.start, vec2_left(edge->leaving), 1 / edge->curvature);
        draw_to(raw, centre, 0, along->source);
        draw_to(raw, end, 0, along->source);
        draw_to(raw, start, -edge->shape.bulge, along->source);
        draw_to(raw, centre, 0, along->source);
    }
    draw_to(raw, end, is_past_centre ? 0 : edge->shape.bulge, along->source);
}

/* Draws all sides and the joints between them, up to `end`. */
static void draw_run(raw_outline *raw, const method *how, vec2 end) {
    const guide *last = raw->guides.items + raw->guides.count - 1;
    for (const guide *own = raw->guides.items; own < last; own++) {
        const joint made = joint_at(raw, how, own, own + 1, true);
        draw_side(raw, how, own, made.end);
        draw_joint(raw, &made, own, own + 1);
    }
    draw_side(raw, how, last, end);
}

/* With spokes the first corner is not trimmed, or all corners together could uncover a point. */
static void draw_guides(raw_outline *raw, const method *how) {
    const guide *first = raw->guides.items, *last = first + raw->guides.count - 1;
    const joint closing = joint_at(raw, how, last, first, !how->has_spokes);
    raw->pen = closing.start;
    draw_run(raw, how, closing.end);
    draw_joint(raw, &closing, last, first);
    graze_edge_tree_end_chain(&raw->edges);
}

static bool follow(raw_outline *raw, const method *how, const edge_tree *chains, size_t chain,
                   bool is_backward) {
    raw->edges.is_out_of_memory |=
        !graze_add_guides(&raw->guides, chains, chain, is_backward, raw->reach, how->longest_bridge);
    return !raw->edges.is_out_of_memory;
}

/* The size of a box that the loop's own box holds, or of one that holds it. */
static vec2 size_of_loop(const edge_tree *chains, size_t chain, bool is_upper_bound) {
    box2 box = EMPTY_BOX;
    for (uint32_t at = start_of_chain(chains, chain); at < chains->ends.items[chain]; at++) {
        const edge2 edge = chains->edges.items[at].shape;
        box_add_point(&box, edge.start);
        if (edge.bulge != 0)
            box = box_union(box, is_upper_bound ? edge_conservative_box(edge)
                                                : box_around(edge_midpoint(edge), 0));
    }
    return box_size(box);
}

/* Chords go wrong only for a hole that fits in one disc, once its bridges are counted. So the bridges of a
 * small hole are kept short, and a hole that is too narrow to leave anything is left out. */
void graze_raw_add_loop(raw_outline *raw, const edge_tree *chains, size_t chain, bool is_backward,
                        bool is_simple) {
    const vec2 least = size_of_loop(chains, chain, false);
    double longest_bridge = greater(least.x, least.y) / 2 - raw->reach;
    const int direction = is_simple && longest_bridge < raw->reach
                              ? graze_direction_of_loop(chains, chain) * (is_backward ? -1 : 1)
                              : 0;
    if (direction > 0)
        longest_bridge = INFINITY;
    if (direction < 0 && raw->style.join_style != GRAZE_JOIN_BEVEL) {
        const vec2 most = size_of_loop(chains, chain, true);
        if (lesser(most.x, most.y) <= 2 * raw->reach)
            return;
    }
    /* At the limit itself, rounding would decide whether the hole fits. */
    const bool has_chords =
        raw->style.join_style == GRAZE_JOIN_ROUND && longest_bridge > raw->reach * 0x1p-30;
    const method how = has_chords ? (method){.longest_bridge = longest_bridge} : by_spokes;
    raw->guides.count = 0;
    if (follow(raw, &how, chains, chain, is_backward))
        draw_guides(raw, &how);
}

void graze_raw_add_stroke(raw_outline *raw, const edge_tree *chains, size_t chain,
                          const graze_cap_style caps[2]) {
    const bool holds_discs =
        raw->style.join_style == GRAZE_JOIN_ROUND && caps[0] != GRAZE_CAP_FLAT && caps[1] != GRAZE_CAP_FLAT;
    const method how = {!holds_discs, holds_discs ? INFINITY : 0, {caps[0], caps[1]}};
    raw->guides.count = 0;
    for (int is_backward = 0; is_backward < 2; is_backward++) {
        const size_t first = raw->guides.count;
        if (!follow(raw, &how, chains, chain, is_backward))
            return;
        raw->guides.items[first].follows_cap = true;
    }
    draw_guides(raw, &how);
}

void graze_raw_add_strip(raw_outline *raw, const edge_tree *chains, size_t chain) {
    raw->guides.count = 0;
    if (!follow(raw, &by_spokes, chains, chain, false))
        return;
    const guide *first = raw->guides.items, *last = first + raw->guides.count - 1;
    raw->pen = first->edge.shape.start;
    draw_to(raw, vec2_along(raw->pen, vec2_right(first->edge.leaving), raw->reach), 0, first->source);
    draw_run(raw, &by_spokes, vec2_along(last->edge.shape.end, vec2_right(last->edge.arriving), raw->reach));
    draw_to(raw, last->edge.shape.end, 0, last->source);
    for (size_t k = raw->guides.count; k-- > 0;)
        draw_to(raw, first[k].edge.shape.start, -first[k].edge.shape.bulge, first[k].source);
    graze_edge_tree_end_chain(&raw->edges);
}

void graze_raw_add_dot(raw_outline *raw, vec2 at, size_t point) {
    const bool is_round = raw->style.cap_style == GRAZE_CAP_ROUND;
    vec2 way = {raw->reach, is_round ? 0 : raw->reach};
    raw->pen = vec2_add(at, way);
    for (int k = 0; k < (is_round ? 2 : 4) && raw->style.cap_style != GRAZE_CAP_FLAT; k++) {
        way = is_round ? vec2_scale(way, -1) : vec2_left(way);
        draw_to(raw, vec2_add(at, way), is_round, (provenance){.point = (unsigned)point, FROM_CAP});
    }
    graze_edge_tree_end_chain(&raw->edges);
}

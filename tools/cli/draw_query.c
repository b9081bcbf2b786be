/* Draws any query from its operands and the kinds of its outputs, so a new one needs no code here. */
#include "cli/drawing.h"

#include <ctype.h>
#include <string.h>

static const vec2 outward = {0, 0}, below = {0, -1}, below_left = {-1, -1};

/* The inputs or the outputs of one row, and how far they have been read. */
typedef struct reading {
    const graze_column_info *columns;
    real_row values;
    size_t next, stop;
} reading;

/* What the inputs and the answers of a row need to know of each other. */
typedef struct setting {
    double time; /* Of the hit, or NaN. */
    double tmax;
    double fit_radius; /* NaN unless the query is a fit. */
    vec2 centre;       /* Of the row's circle. NaN if it has none, or two. */
    vec2 probe;        /* The point that a distance is measured from, or NaN. */
    bool has_radial;
} setting;

static bool is_next(const reading *from, graze_kind kind) {
    return from->next < from->stop && from->columns[from->next].kind == kind;
}

static double take_value(reading *from) { return from->values.at[from->next++]; }

static vec2 take_point(reading *from) {
    from->next += 2;
    return point_at(&from->values, from->next - 2);
}

typedef struct label {
    char text[24];
} label;

/* A letter, and the number of the next column if it has one: "C2" for cx2. */
static label label_next(const reading *from, int letter) {
    const char *name = from->columns[from->next].name;
    label made = {{(char)letter}};
    made.text[1] = name[strcspn(name, "12")];
    return made;
}

static label vector_label(const reading *from) { return label_next(from, from->columns[from->next].name[0]); }

static label point_label(const reading *from) {
    return label_next(from, toupper((unsigned char)from->columns[from->next].name[0]));
}

/* A point that is in sight, and a unit normal. */
typedef struct line {
    vec2 foot, normal;
} line;

static vec2 along(line given) { return vec2_right(given.normal); }

static line draw_implicit_line(pen *ink, const char *style, reading *from) {
    vec2 given = take_point(from);
    double length = vec2_robust_length(given);
    line drawn = {.normal = vec2_divide(given, length)};
    vec2 nearest_origin = vec2_along((vec2){0, 0}, drawn.normal, -take_value(from) / length);
    drawn.foot = pen_line(ink, style, nearest_origin, along(drawn));
    return drawn;
}

static vec2 corner_of(line first, line second) {
    double gap = vec2_dot(second.normal, vec2_sub(second.foot, first.foot));
    return vec2_along(first.foot, along(first), gap / vec2_dot(second.normal, along(first)));
}

/* The arrow stands near the edge, since the answers tend to be in the middle. */
static line draw_given_line(pen *ink, reading *from, line previous) {
    label name = label_next(from, 'n');
    line drawn = draw_implicit_line(ink, "given", from);
    pen_include_if_near(ink, corner_of(previous, drawn));
    vec2 heading = vec2_along((vec2){0, 0}, along(drawn), name.text[1] == '2' ? -1 : 1);
    pen_named_arrow(ink, "given", pen_near_edge(ink, drawn.foot, heading), drawn.normal, name.text);
    return drawn;
}

static void draw_motion(pen *ink, reading *from, vec2 start, double radius, const setting *row) {
    label name = vector_label(from);
    vec2 velocity = take_point(from);
    bool is_hit = !isnan(row->time);
    pen_ray(ink, "guide", start, velocity, is_hit ? row->time : row->tmax);
    pen_named_arrow(ink, "given", start, velocity, name.text);
    if (is_hit && radius > 0)
        pen_circle(ink, "first ghost", vec2_along(start, velocity, row->time), radius);
}

static void draw_given_arc(pen *ink, reading *from, vec2 centre, double radius) {
    label end_names[2];
    vec2 ends[2];
    for (size_t i = 0; i < 2; i++) {
        end_names[i] = vector_label(from);
        ends[i] = take_point(from);
    }
    if (ink->is_detailed)
        pen_circle(ink, "guide", centre, radius);
    pen_arc(ink, "given", centre, radius, ends[0], ends[1]);
    for (size_t i = 0; i < 2; i++)
        pen_label(ink, "given", vec2_along(centre, ends[i], radius / vec2_robust_length(ends[i])), ends[i],
                  end_names[i].text);
}

static void draw_given_point(pen *ink, vec2 at, vec2 side, const label *name) {
    pen_dot(ink, "given", at);
    pen_label(ink, "given", at, side, name->text);
}

/* A line's origin may be far off, and is then left out of sight. */
static void draw_parametric_line(pen *ink, reading *from) {
    label name = point_label(from);
    vec2 origin = take_point(from);
    label direction_name = vector_label(from);
    vec2 direction = take_point(from);
    pen_line(ink, "given", origin, direction);
    pen_include_if_near(ink, origin);
    if (ink->pass == PASS_DRAW)
        draw_given_point(ink, origin, vec2_right(direction), &name);
    pen_named_arrow(ink, "given", origin, direction, direction_name.text);
}

static void draw_given_circle(pen *ink, reading *from, graze_shape shape, const setting *row) {
    label name = point_label(from);
    vec2 centre = take_point(from);
    double radius = take_value(from);
    if (ink->is_detailed)
        draw_given_point(ink, centre, below_left, &name);
    if (shape == GRAZE_SHAPE_ARC)
        draw_given_arc(ink, from, centre, radius);
    else
        pen_circle(ink, "given", centre, radius);
    if (shape == GRAZE_SHAPE_MOVING_CIRCLE)
        draw_motion(ink, from, centre, radius, row);
}

static vec2 draw_next_point(pen *ink, reading *from, vec2 side) {
    label name = point_label(from);
    vec2 point = take_point(from);
    draw_given_point(ink, point, side, &name);
    return point;
}

static void draw_given_segment(pen *ink, reading *from) {
    pen_segment(ink, "given", point_at(&from->values, from->next), point_at(&from->values, from->next + 2));
    draw_next_point(ink, from, below);
    draw_next_point(ink, from, below);
}

/* Each label continues the edge past its end, where it covers nothing. */
static void draw_given_edge(pen *ink, reading *from) {
    edge2 edge = edge_at(&from->values, from->next);
    pen_edge(ink, "given", edge);
    draw_next_point(ink, from, vec2_along(edge.start, edge_point(edge, 0.05), -1));
    draw_next_point(ink, from, vec2_along(edge.end, edge_point(edge, 0.95), -1));
}

static void draw_inputs(pen *ink, const graze_query *query, reading from, const setting *row) {
    line previous = {{NAN, NAN}, {NAN, NAN}};
    for (size_t n = 0, first = 0; n < query->operand_count; first += query->operands[n++].input_count) {
        graze_shape shape = query->operands[n].shape;
        from.next = first;
        switch (shape) {
        case GRAZE_SHAPE_NUMBER: break;
        case GRAZE_SHAPE_POINT: draw_next_point(ink, &from, outward); break;
        case GRAZE_SHAPE_LINE: draw_parametric_line(ink, &from); break;
        case GRAZE_SHAPE_IMPLICIT_LINE: previous = draw_given_line(ink, &from, previous); break;
        case GRAZE_SHAPE_EDGE: draw_given_edge(ink, &from); break;
        case GRAZE_SHAPE_SEGMENT: draw_given_segment(ink, &from); break;
        case GRAZE_SHAPE_RAY: draw_motion(ink, &from, draw_next_point(ink, &from, outward), 0, row); break;
        case GRAZE_SHAPE_CIRCLE:
        case GRAZE_SHAPE_ARC:
        case GRAZE_SHAPE_MOVING_CIRCLE: draw_given_circle(ink, &from, shape, row); break;
        }
    }
}

/* The first point of a solution carries its number: a fit's centre, or else a point on the shapes. */
static void draw_main_point(pen *ink, const char *style, vec2 at, vec2 tangent_normal, const char *number,
                            const setting *row) {
    vec2 side = vec2_sub(at, row->centre);
    if (row->has_radial) {
        pen_segment(ink, "guide", row->centre, at);
        pen_ray(ink, "guide", row->centre, (vec2){1, 0}, vec2_robust_length(side));
    }
    if (!isnan(row->probe.x))
        pen_segment(ink, "first ghost", row->probe, at);
    if (!isnan(row->fit_radius))
        pen_circle(ink, style, at, row->fit_radius);
    if (!isnan(row->fit_radius) || isnan(side.x))
        side = vec2_scale(tangent_normal, -1);
    if (number)
        pen_label(ink, style, at, side, number);
}

static void draw_solution(pen *ink, const char *style, reading from, const char *number, const setting *row) {
    vec2 anchor = {NAN, NAN};
    vec2 normal = {0, 0};
    bool has_point = false;
    while (from.next < from.stop) {
        if (is_next(&from, GRAZE_KIND_LINE_A)) {
            line drawn = draw_implicit_line(ink, style, &from);
            anchor = drawn.foot;
            normal = drawn.normal;
        } else if (is_next(&from, GRAZE_KIND_DIRECTION_X)) {
            normal = take_point(&from);
        } else if (is_next(&from, GRAZE_KIND_X)) {
            vec2 point = take_point(&from);
            if (!has_point) {
                anchor = point;
                draw_main_point(ink, style, point, normal, number, row);
            }
            pen_dot(ink, style, point);
            has_point = true;
        } else {
            from.next++;
        }
    }
    pen_arrow(ink, style, anchor, normal);
}

static reading inputs_of(const drawing *shown, size_t at) {
    const graze_query *query = shown->asked->command.query;
    return (reading){query->inputs, real_row_at(&shown->rows->values, shown->found->row[at]), 0,
                     query->input_count};
}

static setting setting_of(const drawing *shown, size_t at) {
    const graze_query *query = shown->asked->command.query;
    setting row = {NAN, INFINITY, NAN, {NAN, NAN}, {NAN, NAN}, false};
    reading from = inputs_of(shown, at);
    size_t circles = 0;
    if (query->uses_skip_leaving)
        row.time = real_at(&shown->found->values, HIT_T, at);
    if (query->operands[0].shape == GRAZE_SHAPE_POINT && query->slot_count &&
        query->outputs[0].kind == GRAZE_KIND_LENGTH)
        row.probe = point_at(&from.values, 0);
    for (; from.next < from.stop; from.next++) {
        double value = from.values.at[from.next];
        if (from.next == fit_radius_input(query))
            row.fit_radius = value;
        else if (is_next(&from, GRAZE_KIND_LENGTH))
            row.centre = circles++ ? (vec2){NAN, NAN} : point_at(&from.values, from.next - 2);
        else if (is_next(&from, GRAZE_KIND_TMAX))
            row.tmax = value;
        else if (is_next(&from, GRAZE_KIND_ANGLE) || is_next(&from, GRAZE_KIND_PARAMETER))
            row.has_radial = true;
    }
    return row;
}

/* `place` counts the answers to the row, from 0. */
static void draw_answer(pen *ink, const drawing *shown, size_t at, size_t place) {
    const graze_query *query = shown->asked->command.query;
    const answers *found = shown->found;
    setting row = setting_of(shown, at);
    reading from = {query->outputs, real_row_at(&found->values, at), 0, query->slot_size};
    if (query->slot_count == 0) {
        reading inputs = inputs_of(shown, at);
        if (found->status[at] == GRAZE_ON || found->status[at] == GRAZE_INSIDE)
            pen_dot(ink, found->status[at] == GRAZE_ON ? "first" : "second", point_at(&inputs.values, 0));
    } else if (shown->asked->all) {
        static const char *const by_signs[2][2] = {{"first", "second"}, {"third", "fourth"}};
        label number;
        snprintf(number.text, sizeof number.text, "%zu", place + 1);
        draw_solution(ink, by_signs[found->sign1[at] < 0][found->sign2[at] < 0], from, number.text, &row);
    } else {
        draw_solution(ink, "first", from, query->slot_count == 2 ? "1" : NULL, &row);
        from.next = from.stop;
        from.stop *= 2;
        if (found->status[at] == GRAZE_TWO)
            draw_solution(ink, "second", from, "2", &row);
    }
}

void draw_query(pen *ink, const void *shown) {
    const drawing *part = shown;
    const uint32_t *rows = part->found->row;
    for (size_t at = part->first; at < part->stop; at++) {
        if (at > part->first && rows[at] == rows[at - 1])
            continue;
        setting row = setting_of(part, at);
        draw_inputs(ink, part->asked->command.query, inputs_of(part, at), &row);
    }
    for (size_t at = part->first, place = 0; at < part->stop; at++) {
        place = at > part->first && rows[at] == rows[at - 1] ? place + 1 : 0;
        draw_answer(ink, part, at, place);
    }
}

#include "gcode/compensation/offset_joints.h"

#include "common/memory.h"
#include "gcode/geometry/crossing.h"

#include <stdlib.h>

/* In millimetres: how far a joint may lie off either offset move. */
static const double mitre_error = 0.001, entry_error = 0.004;
/* In radians: how near half a turn the directions no longer tell which way a joint turns. */
static const double cusp_angle = 0.01;

/* An inside corner, whose moves are trimmed back to their intersection. */
typedef struct trim {
    offset_move *before, *after;
} trim;

typedef struct trim_list {
    trim *trims;
    crossing *crossings;
    size_t count, capacity;
} trim_list;

/* At a cusp the two intersections are equally near the joint, and the one behind it is wanted. */
static vec2 point_near_crossing(const offset_move *before, const offset_move *after) {
    const curve *first = &before->move->path, *second = &after->move->path;
    if (after->turn < PI - cusp_angle)
        return second->start;
    return vec2_along(first->end, curve_direction(first, first->end),
                      -fmin(curve_length(first), curve_length(second)));
}

static void add_trim(trim_list *list, offset_move *before, offset_move *after) {
    size_t needed = list->count + 1;
    list->crossings = reserve(list->crossings, &(size_t){list->capacity}, needed, sizeof(crossing));
    list->trims = reserve(list->trims, &list->capacity, needed, sizeof(trim));
    list->crossings[list->count] = (crossing){.near = point_near_crossing(before, after)};
    list->trims[list->count++] = (trim){before, after};
}

static void meet_at(offset_move *before, offset_move *after, vec2 point) {
    before->end = after->start = point;
}

/* The turn towards the tool's side. Near a cusp, curved moves may cross again within their lengths, so their
 * curvature decides the side. If that does not decide either, it is an outside corner. */
static double inward_turn(const step *before, const step *after) {
    double turn = after->side * curve_turn(&before->path, &after->path);
    double opening = PI - fabs(turn);
    if (opening > SMOOTH_TURN)
        return turn;
    double bending = after->side * (curve_curvature(&before->path) + curve_curvature(&after->path));
    double length = fmin(curve_length(&before->path), curve_length(&after->path));
    bool is_inside =
        fabs(bending) * length > 2 * opening + 1e-6 ? bending < 0 : turn > 0 && opening > cusp_angle;
    return (turn > 0) == is_inside ? turn : turn - copysign(2 * PI, turn);
}

static double bend_of(const offset_move *way) {
    return curve_is_point(&way->beside) ? INFINITY : fabs(curve_curvature(&way->beside));
}

/* Whether an arc is so nearly a full circle that extending it would make it overlap itself. */
static bool is_nearly_closed(const offset_move *way) {
    double spare = remainder(fabs(way->beside.turning), 2 * PI);
    return fabs(way->beside.turning) > PI && fabs(spare) * curve_radius(&way->beside) < 1;
}

/* Joins two moves where their tangents meet, if that point is within the tolerance of both. */
static bool try_mitre(offset_move *before, offset_move *after, double tool_radius) {
    double reach = tool_radius * tan(fmin(fabs(after->turn), 3) / 2);
    double error = reach * reach / 2 * (1 / tool_radius + bend_of(before) + bend_of(after));
    bool would_overlap = after->turn < 0 && (is_nearly_closed(before) || is_nearly_closed(after));
    if (reach > mitre_error &&
        (error > mitre_error || !after->starts_smoothly || before->is_entry || would_overlap))
        return false;
    const curve *path = &before->move->path;
    meet_at(before, after,
            vec2_along(before->end, curve_direction(path, path->end), -copysign(reach, after->turn)));
    return true;
}

/* The entry move starts off its offset line, so trimming it would change its direction. At a slight corner
 * LinuxCNC leaves it whole, and so does this, if the tool then cuts no deeper than is allowed. */
static bool try_whole_entry(offset_move *before, offset_move *after) {
    if (!before->is_entry || !after->starts_smoothly || curve_is_point(&after->beside) ||
        is_nearly_closed(after))
        return false;
    const curve *next = &after->beside;
    double miss = curve_is_arc(next)
                      ? vec2_distance(before->end, next->centre) - vec2_distance(next->start, next->centre)
                      : vec2_cross(curve_direction(next, next->start), vec2_sub(before->end, next->start));
    if (fabs(miss) > entry_error)
        return false;
    after->start = before->end;
    return true;
}

static void solve(trim_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        list->crossings[i].before = &list->trims[i].before->beside;
        list->crossings[i].after = &list->trims[i].after->beside;
    }
    crossings_solve(list->crossings, list->count);
}

/* At a slight corner, moves that fail to intersect miss by very little, so they are joined at an end. */
static void trim_slight_corners(trim_list *list) {
    solve(list);
    for (size_t i = 0; i < list->count; i++) {
        offset_move *before = list->trims[i].before, *after = list->trims[i].after;
        vec2 tighter = bend_of(before) > bend_of(after) ? before->beside.end : after->beside.start;
        meet_at(before, after, list->crossings[i].is_solved ? list->crossings[i].at : tighter);
    }
}

/* How far the intersection lies beyond the move's other end. */
static double excess(const offset_move *way, const crossing *corner, bool is_before) {
    if (!corner->is_solved)
        return 1 / (1 + curve_length(&way->beside));
    return -curve_length_between(&way->beside, is_before ? way->start : corner->at,
                                 is_before ? corner->at : way->end);
}

/* Many short moves may form one smooth wall. A corner then consumes whole moves of it, one at a time. */
static bool skip_a_move(trim *cut, const crossing *corner, const offset_move *moves_end) {
    offset_move *before = cut->before, *after = cut->after;
    bool can_skip_before = before->starts_smoothly && step_is_level(before->move);
    bool can_skip_after = after + 1 != moves_end && after[1].starts_smoothly && step_is_level(after->move);
    double excess_before = can_skip_before ? excess(before, corner, true) : 0;
    double excess_after = can_skip_after ? excess(after, corner, false) : 0;
    if (excess_before <= 0 && excess_after <= 0)
        return false;
    if (excess_before > excess_after) {
        before->is_skipped = true;
        before->starts_smoothly = false;
        cut->before--;
    } else {
        after->is_skipped = true;
        cut->after++;
        cut->after->starts_smoothly = cut->after->follows_arc = false;
        cut->after->turn = after->turn;
    }
    return true;
}

/* An intersection far beyond the corner does not count. One just beyond is in the gap of a skipped move. */
static bool cuts_back(const crossing *corner, double tool_radius) {
    double before = curve_advance(corner->before, corner->at, corner->before->end);
    double after = curve_advance(corner->after, corner->after->start, corner->at);
    return corner->is_solved && fmin(before, after) > -tool_radius / 4;
}

static void trim_sharp_corners(trim_list *list, const offset_move *moves_end, double tool_radius) {
    while (list->count) {
        solve(list);
        size_t kept = 0;
        for (size_t i = 0; i < list->count; i++) {
            trim cut = list->trims[i];
            if (skip_a_move(&cut, &list->crossings[i], moves_end)) {
                list->crossings[kept] = list->crossings[i];
                list->trims[kept++] = cut;
            } else if (cuts_back(&list->crossings[i], tool_radius)) {
                meet_at(cut.before, cut.after, list->crossings[i].at);
            } else {
                cut.after->is_cut_off = true;
            }
        }
        list->count = kept;
    }
}

void offset_moves_join(offset_move *offset_moves, size_t count, double tool_radius) {
    trim_list slight = {0}, sharp = {0};
    for (size_t i = 0; i < count; i++) {
        offset_move *after = &offset_moves[i];
        after->start = after->beside.start;
        after->end = after->beside.end;
        if (after->is_entry)
            continue;
        offset_move *before = after - 1;
        after->turn = inward_turn(before->move, after->move);
        after->starts_smoothly = fabs(after->turn) < SMOOTH_TURN;
        if (try_mitre(before, after, tool_radius))
            continue;
        if (after->turn < 0)
            after->follows_arc = true;
        else if (!try_whole_entry(before, after))
            add_trim(after->starts_smoothly ? &slight : &sharp, before, after);
    }
    trim_slight_corners(&slight);
    trim_sharp_corners(&sharp, offset_moves + count, tool_radius);
    free(slight.trims);
    free(slight.crossings);
    free(sharp.trims);
    free(sharp.crossings);
}

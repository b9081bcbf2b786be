/* A cast at an arc. Its status comes from the places where the distance is least, and not from the times
 * of touching, as the library's does. */
#include "oracle/arc_cast.h"

typedef struct pose {
    edge arc;
    vector centre;
    number r;
} pose;

/* At the time over / under, in a scene that is enlarged by `under`. */
static pose pose_at(const arc_cast *c, number over, number under) {
    return (pose){enlarged(&c->arc, under), moved(scaled(c->mover.centre, under), c->velocity, over),
                  mul(c->mover.r, under)};
}

static int gap_of(const pose *p) { return gap_sign(&p->arc, p->centre, p->r); }

/* Shorter than any time that the row's numbers can make matter. */
static number moment(void) { return times_power_of_two(exactly(1), -60000); }

static bool is_closing(const pose *p, vector velocity) {
    vector next = moved(p->centre, velocity, moment());
    vector radial = from_centre(&p->arc, next);
    if (has_direction(&p->arc, radial)) {
        int side = exact_sign(sub(length_squared(radial), radius_squared(&p->arc)));
        return side * exact_sign(dot(radial, velocity)) < 0;
    }
    return is_negative(dot(minus(next, nearer_end(&p->arc, next)), velocity));
}

enum { MARKS = 3 };

/* The times at which it passes the two ends and the centre, as fractions of one divisor. */
static number passing_times(const arc_cast *c, number times[MARKS]) {
    vector p = c->mover.centre;
    times[0] = mul(dot(minus(c->arc.chord.start, p), c->velocity), c->arc.weight);
    times[1] = mul(dot(minus(c->arc.chord.end, p), c->velocity), c->arc.weight);
    times[2] = negated(dot(from_centre(&c->arc, p), c->velocity));
    return mul(length_squared(c->velocity), c->arc.weight);
}

/* Whether the centre's own path, after its start, has a point of the arc. */
static bool crosses(const arc_cast *c) {
    number far = add(add(distance(c->mover.centre, c->arc.chord.start), exactly(1)),
                     mul(length(step_of(c->arc.chord)), add(magnitude(c->arc.bulge), exactly(1))));
    number limit = c->limit ? c->limit : frozen(doubled(quotient(far, length(c->velocity))));
    edge path = edge_of((segment){c->mover.centre, moved(c->mover.centre, c->velocity, limit)}, exactly(0));
    return points_shared(&path, &c->arc).count > (gap_sign(&c->arc, c->mover.centre, exactly(0)) == 0);
}

/* For one that is not closing at the start. If it is `leaving` an overlap, the distance must have been
 * shrinking while under r, or be about to at the limit. */
static bool touches_later(const arc_cast *c, bool leaving) {
    if (is_null(c->velocity) || (c->limit && is_zero(c->limit))) {
        return false;
    }
    number times[MARKS + 1];
    number divisor = passing_times(c, times);
    times[MARKS] = c->limit ? mul(c->limit, divisor) : NULL;
    for (size_t k = 0; k < MARKS + (c->limit != NULL); k++) {
        if (exact_sign(times[k]) <= 0 || (c->limit && is_less(times[MARKS], times[k]))) {
            continue;
        }
        pose then = pose_at(c, times[k], divisor);
        int gap = gap_of(&then);
        if (gap <= 0 && (!leaving || is_closing(&then, c->velocity) ||
                         (gap < 0 && !is_closing(&then, reversed(c->velocity))))) {
            return true;
        }
    }
    return crosses(c);
}

enum { MOST_EVENTS = MARKS + 11 };

typedef struct events {
    number times[MOST_EVENTS];
    size_t count;
} events;

static void add_rim(events *all, const arc_cast *c, vector outward, number r) {
    number norm = length_squared(c->velocity);
    number radicand = sub(mul(squared(r), norm), squared(cross(outward, c->velocity)));
    for (int side = -1; side <= 1 && !is_negative(radicand); side += 2) {
        all->times[all->count++] =
            quotient(sub(signed_by(side, root(radicand)), dot(outward, c->velocity)), norm);
    }
}

/* Rounded times, among which are all where the distance turns, or passes r. */
static events events_of(const arc_cast *c) {
    events all = {.count = MARKS};
    number divisor = passing_times(c, all.times);
    for (size_t k = 0; k < MARKS; k++) {
        all.times[k] = quotient(all.times[k], divisor);
    }
    segment chord = c->arc.chord;
    vector p = c->mover.centre;
    number along = dot(step_of(chord), c->velocity);
    if (!is_zero(along)) {
        all.times[all.count++] =
            quotient(dot(step_of(chord), minus(midpoint(chord.start, chord.end), p)), along);
    }
    add_rim(&all, c, minus(p, chord.start), c->mover.r);
    add_rim(&all, c, minus(p, chord.end), c->mover.r);
    number radius = quotient(root(radius_squared(&c->arc)), c->arc.weight);
    for (int side = -1; side <= 1; side++) {
        add_rim(&all, c, divided(from_centre(&c->arc, p), c->arc.weight),
                add(radius, signed_by(side, c->mover.r)));
    }
    return all;
}

static vector centre_at(const arc_cast *c, number time) { return moved(c->mover.centre, c->velocity, time); }
static number gap_at(const arc_cast *c, number time) {
    return sub(distance_to(&c->arc, centre_at(c, time)), c->mover.r);
}

/* To far more digits than an answer has. */
static number first_time(const row_check *t, const arc_cast *c, const events *all, bool leaving,
                         bool starts_touching) {
    number hair = times_power_of_two(t->given_size, -t->bits / 2);
    number instant = quotient(times_power_of_two(t->given_size, -t->bits / 3), length(c->velocity));
    number first = NULL;
    for (size_t k = 0; k < all->count; k++) {
        number time = all->times[k];
        if (!is_less(starts_touching ? instant : negated(instant), time) || (first && is_less(first, time))) {
            continue;
        }
        number gap = gap_at(c, time);
        if (is_less(gap, hair) && (!leaving || is_less(gap_at(c, add(time, instant)), gap))) {
            first = time;
        }
    }
    first = first ? greater(first, exactly(0)) : instant;
    return c->limit ? lesser(first, c->limit) : first;
}

/* How much deeper it has come to overlap, at most, between any two times up to this one. */
static number deepening(const arc_cast *c, const events *all, number end) {
    number times[MOST_EVENTS + 2] = {exactly(0), end};
    number gaps[MOST_EVENTS + 2];
    size_t count = 2;
    for (size_t k = 0; k < all->count; k++) {
        times[count] = all->times[k];
        count += !is_negative(all->times[k]) && is_less(all->times[k], end);
    }
    for (size_t k = 0; k < count; k++) {
        gaps[k] = lesser(gap_at(c, times[k]), exactly(0));
    }
    number most = exactly(0);
    for (size_t n = 0; n < count * count; n++) {
        most = is_less(times[n / count], times[n % count])
                   ? greater(most, sub(gaps[n / count], gaps[n % count]))
                   : most;
    }
    return most;
}

/* A point gets the arc's own normal, against its way unless it grazes. */
static vector normal_at(const arc_cast *c, number time) {
    vector at = centre_at(c, time);
    if (!is_zero(c->mover.r)) {
        return unit(minus(at, nearest_on(&c->arc, at)));
    }
    vector outward = unit(from_centre(&c->arc, at));
    return is_negative(dot(outward, c->velocity)) ? outward : reversed(outward);
}

/* Returns the time. */
static number output_touch(row_check *t, const arc_cast *c, number true_time) {
    vector true_normal = normal_at(c, true_time);
    number time = output_parameter(t, true_time, is_zero(true_time) ? zero_vector() : c->velocity);
    vector point = output_vector(t, moved(centre_at(c, true_time), true_normal, negated(c->mover.r)));
    vector normal = output_vector(t, true_normal);
    note_travel(t, c->velocity, time);
    vector at = centre_at(c, time);
    require(t, "t is not from 0 to tmax", !is_negative(time) && !(c->limit && is_less(c->limit, time)));
    require_small(t, "the normal is not of length 1", sub(length(normal), exactly(1)));
    require_short(t, "the normal is misdirected",
                  distance_to(&c->arc, moved(at, normal, negated(distance_to(&c->arc, at)))));
    require_short(t, "the point is misplaced", distance(point, moved(at, normal, negated(c->mover.r))));
    if (is_zero(c->mover.r)) {
        /* Near a graze, the normal is only as good as the place. */
        number radius = quotient(root(radius_squared(&c->arc)), c->arc.weight);
        number lean = greater(dot(normal, unit(c->velocity)), exactly(0));
        require_short(t, "the normal is on the far side",
                      mul(squared(lean), halved(lesser(radius, t->size))));
    }
    return time;
}

void expect_arc_cast(row_check *t, const arc_cast *c) {
    pose start = {c->arc, c->mover.centre, c->mover.r};
    int gap = gap_of(&start);
    if ((gap < 0 && !t->asked->options.skip_leaving) || (gap <= 0 && is_closing(&start, c->velocity))) {
        if (expect_status(t, gap < 0 ? GRAZE_INSIDE : GRAZE_ONE)) {
            require(t, "t is not 0", is_zero(output_touch(t, c, exactly(0))));
        }
        return;
    }
    if (!expect_status(t, touches_later(c, gap < 0) ? GRAZE_ONE : GRAZE_NONE)) {
        return;
    }
    events all = events_of(c);
    number true_time = first_time(t, c, &all, gap < 0, gap <= 0);
    number time = output_touch(t, c, true_time);
    require_short(t, "the gap at t is wrong", sub(gap_at(c, time), gap_at(c, true_time)));
    require_short(t, "the shapes close in before t", deepening(c, &all, time));
}

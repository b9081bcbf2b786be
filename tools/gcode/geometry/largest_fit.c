#include "gcode/geometry/largest_fit.h"

#include "common/memory.h"

#include <stdlib.h>

enum { MOST_ROUNDS = 120 };

static const double precision = 1e-9, least_radius = 1e-4;

/* The radius lies between one that fits and one that does not. Use is the share of the room taken. */
typedef struct search {
    size_t index;
    double low, low_use, high, high_use;
} search;

static double room_used(const corner *fit, corner_room room) {
    if (!fit->is_solved)
        return INFINITY;
    double before = curve_advance(fit->before, fit->on_before, fit->before->end);
    double after = curve_advance(fit->after, fit->after->start, fit->on_after);
    return fmin(before, after) < -1e-7 ? INFINITY : fmax(before / room.before, after / room.after);
}

/* Between lines the use grows in proportion to the radius, so the first guess is right. Halving now and
 * then keeps a curved one from creeping. */
static double next_radius(const search *bounds, int round) {
    double share = (1 - bounds->low_use) / (bounds->high_use - bounds->low_use);
    if (!(share > 0 && share < 1) || round % 4 == 3)
        share = 0.5;
    return bounds->low + share * (bounds->high - bounds->low);
}

/* Takes in a trial, and says whether the search goes on. */
static bool narrow(search *bounds, const corner *trial, corner_room room, corner *best) {
    double use = room_used(trial, room);
    bool is_first = bounds->high == 0;
    if (use <= 1 + precision) {
        *best = *trial;
        bounds->low = trial->radius;
        bounds->low_use = use;
        if (is_first || use >= 1 - precision)
            return false;
    } else {
        bounds->high = trial->radius;
        bounds->high_use = use;
    }
    return bounds->high > least_radius && bounds->high - bounds->low > precision * bounds->high;
}

void corners_fit_largest(corner *corners, const corner_room *rooms, size_t count) {
    corner *trials = allocate(count, sizeof *trials);
    search *searches = allocate(count, sizeof *searches);
    for (size_t i = 0; i < count; i++) {
        corners[i].is_solved = false;
        trials[i] = corners[i];
        searches[i].index = i;
    }
    for (int round = 0; count && round < MOST_ROUNDS; round++) {
        corners_solve(trials, count);
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            search bounds = searches[i];
            if (!narrow(&bounds, &trials[i], rooms[bounds.index], &corners[bounds.index]))
                continue;
            trials[kept] = trials[i];
            trials[kept].radius = next_radius(&bounds, round);
            searches[kept++] = bounds;
        }
        count = kept;
    }
    free(trials);
    free(searches);
}

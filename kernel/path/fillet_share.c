#include "path/fillet_share.h"

#include <stdlib.h>

#include "path/list.h"

enum { MOST_ROUNDS = 400 };

static double radius_at(const leg *at, double growth) {
    return at->is_settled ? at->radius : lesser(growth * at->wanted, at->start.largest);
}

/* Above 0 if the fillets overlap. */
static double excess_at(const leg *of, const leg *next, double growth) {
    const double first = share_taken(of, &of->start, AFTER, radius_at(of, growth));
    const double second = share_taken(of, &next->start, BEFORE, radius_at(next, growth));
    return first + second < INFINITY ? joint_share(of, first, second) - 1 : INFINITY;
}

/* Between lines the excess is linear, so the first secant is right. Halving keeps a curve from creeping. */
static double growth_that_fills(const leg *of, const leg *next) {
    if (of->is_settled && next->is_settled)
        return 1;
    double high = 1, above = excess_at(of, next, high);
    if (above <= of->slack)
        return 1;
    double low = 0, below = excess_at(of, next, low);
    for (int round = 0; round < MOST_ROUNDS && below < 0 && high - low > 0x1p-51 * high; round++) {
        double trial = low + (high - low) * (below / (below - above));
        if (round % 2 == 1 || !(trial > low && trial < high))
            trial = low > 0 ? sqrt(low) * sqrt(high) : high / 16;
        const double excess = excess_at(of, next, trial);
        if (fabs(excess) <= 0x1p-48)
            return trial;
        *(excess < 0 ? &low : &high) = trial;
        *(excess < 0 ? &below : &above) = excess;
    }
    return low;
}

static void settle(leg *at, double growth) {
    at->radius = radius_at(at, growth);
    at->is_settled = true;
}

/* Settling only ever lets a neighbour grow further. So an edge that fills no later than its neighbours can
 * be settled at once, and the others wait for theirs. */
bool graze_share_edges(leg *legs, size_t count) {
    for (size_t i = 0; i < count; i++)
        legs[i].growth = growth_that_fills(&legs[i], &legs[(i + 1) % count]);
    LIST_OF(size_t) waiting = {0};
    bool has_room = true;
    for (size_t first = 0; first < count && has_room; first++) {
        has_room = PUSH(waiting, first);
        while (has_room && waiting.count > 0) {
            const size_t i = waiting.at[waiting.count - 1], before = (i + count - 1) % count,
                         after = (i + 1) % count;
            if (legs[i].is_settled && legs[after].is_settled) {
                waiting.count--;
            } else if (!legs[i].is_settled && legs[before].growth < legs[i].growth) {
                has_room = PUSH(waiting, before);
            } else if (!legs[after].is_settled && legs[after].growth < legs[i].growth) {
                has_room = PUSH(waiting, after);
            } else {
                settle(&legs[i], legs[i].growth);
                settle(&legs[after], legs[i].growth);
                legs[before].growth = growth_that_fills(&legs[before], &legs[i]);
                legs[after].growth = growth_that_fills(&legs[after], &legs[(after + 1) % count]);
            }
        }
    }
    free(waiting.at);
    return has_room;
}

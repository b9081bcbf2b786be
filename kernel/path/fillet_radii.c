#include "path/fillet_radii.h"

#include <stdlib.h>

#include "plane/array.h"

enum { MOST_ROUNDS = 400 };

static double radius_at(const fillet_edge *at, double growth) {
    return at->is_settled ? at->radius : lesser(growth * at->wanted, at->allowed);
}

/* Above 0 if the fillets overlap. */
static double excess_at(const fillet_edge *of, const fillet_edge *next, double growth) {
    const double first = portion_taken(of, &of->start, AFTER, radius_at(of, growth));
    const double second = portion_taken(of, &next->start, BEFORE, radius_at(next, growth));
    return first + second < INFINITY ? combined_portion(of, first, second) - 1 : INFINITY;
}

/* Regula falsi, alternating with bisection so that it cannot stall. Between lines the excess is linear, so
 * the first step is right. */
static double growth_that_fills(const fillet_edge *of, const fillet_edge *next) {
    if (of->is_settled && next->is_settled)
        return 1;
    double high = 1, above = excess_at(of, next, high);
    if (above <= of->rounding_error)
        return 1;
    double low = 0, below = excess_at(of, next, low);
    for (int round = 0; round < MOST_ROUNDS && below < 0 && high - low > 0x1p-51 * high; round++) {
        double guess = low + (high - low) * (below / (below - above));
        if (round % 2 == 1 || !(guess > low && guess < high))
            guess = low > 0 ? sqrt(low) * sqrt(high) : high / 16;
        const double excess = excess_at(of, next, guess);
        if (fabs(excess) <= 0x1p-48)
            return guess;
        *(excess < 0 ? &low : &high) = guess;
        *(excess < 0 ? &below : &above) = excess;
    }
    return low;
}

static void settle(fillet_edge *at, double growth) {
    at->radius = radius_at(at, growth);
    at->is_settled = true;
}

/* Settling only ever lets a neighbour grow further. So an edge that fills no later than its neighbours can
 * be settled at once, and the others wait for theirs. */
bool graze_choose_fillet_radii(fillet_edge *edges, size_t count) {
    for (size_t i = 0; i < count; i++)
        edges[i].growth = growth_that_fills(&edges[i], &edges[(i + 1) % count]);
    ARRAY_OF(size_t) waiting = {0};
    bool has_room = true;
    for (size_t first = 0; first < count && has_room; first++) {
        has_room = ARRAY_PUSH(waiting, first);
        while (has_room && waiting.count > 0) {
            const size_t i = waiting.items[waiting.count - 1], before = (i + count - 1) % count,
                         after = (i + 1) % count;
            if (edges[i].is_settled && edges[after].is_settled) {
                waiting.count--;
            } else if (!edges[i].is_settled && edges[before].growth < edges[i].growth) {
                has_room = ARRAY_PUSH(waiting, before);
            } else if (!edges[after].is_settled && edges[after].growth < edges[i].growth) {
                has_room = ARRAY_PUSH(waiting, after);
            } else {
                settle(&edges[i], edges[i].growth);
                settle(&edges[after], edges[i].growth);
                edges[before].growth = growth_that_fills(&edges[before], &edges[i]);
                edges[after].growth = growth_that_fills(&edges[after], &edges[(after + 1) % count]);
            }
        }
    }
    free(waiting.items);
    return has_room;
}

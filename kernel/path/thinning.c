#include "path/thinning.h"

enum { MOST_ROUNDS = 12 };

static bool is_gone(const span *piece) { return is_same(piece->from, piece->to); }

/* Moves the piece's start, which is in the disc, to where it first leaves it. Along the piece, the disc's
 * power has the sign of first + 2 middle s + last s^2, where s is share / (1 - share). */
static void cut_start(const drawing *d, span *piece, vector centre) {
    const double radius = idle_depth(d), square = radius * radius;
    const vector from = minus(piece->from, centre), to = minus(piece->to, centre);
    const vector turn = half_sweep_of(piece->bulge);
    const double first = inner(from, from) - square, last = inner(to, to) - square;
    const double middle = inner(turned(from, turn), to) - square * turn.x;
    const double discriminant = middle * middle - first * last;
    if (first >= 0)
        return;
    if (last <= 0 && (middle <= 0 || discriminant <= 0)) {
        piece->from = piece->to;
        return;
    }
    const double sum = sqrt(discriminant) + fabs(middle);
    const double share = middle > 0 ? first / (first - sum) : sum / (sum + last);
    *piece = (span){point_along(*piece, share), piece->to, bulge_between(*piece, share, 1)};
    if (is_within(piece->from, piece->to, d->grain / 16))
        piece->from = piece->to;
}

static void cut_ends(const drawing *d, span *piece, vector centre) {
    if (is_within(piece->from, centre, idle_depth(d)) && !is_gone(piece))
        cut_start(d, piece, centre);
    if (is_within(piece->to, centre, idle_depth(d)) && !is_gone(piece)) {
        *piece = reversed(*piece);
        cut_start(d, piece, centre);
        *piece = reversed(*piece);
    }
}

static void drop_gone(chains *pieces) {
    const size_t count = pieces->ends.count;
    pieces->ends.count = pieces->strands.count = 0;
    for (size_t chain = 0, at = 0; chain < count; chain++) {
        for (const size_t end = pieces->ends.at[chain]; at < end; at++)
            if (!is_gone(&pieces->strands.at[at].shape))
                pieces->strands.at[pieces->strands.count++] = pieces->strands.at[at];
        graze_chains_end_chain(pieces);
    }
}

void graze_thin_by_neighbours(const drawing *d, chains *pieces) {
    const strand *edges = d->edges.strands.at;
    const double radius = idle_depth(d);
    for (size_t at = 0; at < pieces->strands.count; at++) {
        span *piece = &pieces->strands.at[at].shape;
        const uint32_t own = edge_of_piece(pieces->strands.at[at].tag), chain = edges[own].tag;
        const uint32_t first = start_of_chain(&d->edges, chain), count = d->edges.ends.at[chain] - first;
        for (uint32_t step = 1; step <= count / 2 && !is_gone(piece); step *= 2) {
            const uint32_t ahead = own + step < first + count ? own + step : own + step - count;
            const uint32_t behind = own >= first + step ? own - step : own + count - step;
            const vector witnesses[2] = {edges[ahead].shape.to, edges[behind].shape.from};
            cut_ends(d, piece, witnesses[0]);
            cut_ends(d, piece, witnesses[1]);
            if (!is_within(piece->from, witnesses[0], 1.25 * radius) &&
                !is_within(piece->from, witnesses[1], 1.25 * radius))
                break;
        }
    }
    drop_gone(pieces);
}

/* Cuts the starts of up to SOUNDINGS pieces, for as long as that gains. */
static void cut_starts(const drawing *d, strand *pieces, size_t count) {
    span *open[SOUNDINGS];
    size_t open_count = 0;
    for (size_t at = 0; at < count; at++)
        if (!is_gone(&pieces[at].shape))
            open[open_count++] = &pieces[at].shape;
    for (int round = 0; round < MOST_ROUNDS && open_count > 0; round++) {
        soundings batch;
        batch.count = 0;
        for (size_t k = 0; k < open_count; k++)
            add_sounding(&batch, open[k]->from);
        graze_drawing_sound(d, &batch, idle_depth(d) - d->grain / 2);
        const size_t sounded = open_count;
        open_count = 0;
        for (size_t k = 0; k < sounded; k++) {
            if (isnan(batch.distance[k]))
                continue;
            const span before = *open[k];
            cut_start(d, open[k], (vector){batch.near_x[k], batch.near_y[k]});
            if (!is_gone(open[k]) && !is_within(before.from, open[k]->from, norm(chord_of(before)) / 16))
                open[open_count++] = open[k];
        }
    }
}

void graze_thin_by_nearest(const drawing *d, chains *pieces) {
    for (size_t first = 0; first < pieces->strands.count; first += SOUNDINGS) {
        strand *batch = pieces->strands.at + first;
        const size_t left = pieces->strands.count - first, count = left < SOUNDINGS ? left : SOUNDINGS;
        for (int end = 0; end < 2; end++) {
            cut_starts(d, batch, count);
            for (size_t at = 0; at < count; at++)
                batch[at].shape = reversed(batch[at].shape);
        }
    }
    drop_gone(pieces);
}

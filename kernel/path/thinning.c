#include "path/thinning.h"

#include <graze/scene.h>
#include <stdlib.h>

enum { MOST_ROUNDS = 12, BATCH = 128 };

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

static graze_error build_scene(const drawing *d, graze_scene_f64 **scene) {
    const size_t count = d->edges.strands.count;
    double *columns = calloc(count, 5 * sizeof *columns);
    if (!columns)
        return GRAZE_ERROR_OUT_OF_MEMORY;
    double *sx = columns, *sy = sx + count, *ex = sy + count, *ey = ex + count, *bulge = ey + count;
    for (size_t at = 0; at < count; at++) {
        const span edge = d->edges.strands.at[at].shape;
        sx[at] = edge.from.x, sy[at] = edge.from.y, ex[at] = edge.to.x, ey[at] = edge.to.y;
        bulge[at] = edge.bulge;
    }
    graze_error error = graze_scene_create_f64(&(graze_circles_f64){0}, scene, d->options);
    if (!error)
        error = graze_scene_add_edges_f64(*scene, &(graze_edges_f64){sx, sy, ex, ey, bulge, count}, NULL,
                                          NULL, d->options);
    free(columns);
    return error;
}

/* Cuts the starts of a batch of pieces, for as long as that gains. */
static void cut_starts(const drawing *d, const graze_scene_f64 *scene, strand *pieces, size_t count) {
    span *open[BATCH];
    size_t open_count = 0;
    for (size_t at = 0; at < count; at++)
        if (!is_gone(&pieces[at].shape))
            open[open_count++] = &pieces[at].shape;
    for (int round = 0; round < MOST_ROUNDS && open_count > 0; round++) {
        const size_t asked = open_count;
        double x[BATCH], y[BATCH], limits[BATCH], near_x[BATCH], near_y[BATCH];
        for (size_t k = 0; k < asked; k++)
            x[k] = open[k]->from.x, y[k] = open[k]->from.y, limits[k] = idle_depth(d) - d->grain / 2;
        const graze_probes_f64 probes = {.x = x, .y = y, .max_distance = limits, .count = asked};
        const graze_scene_neighbours_f64 nearest = {.x = near_x, .y = near_y, .count = asked};
        graze_scene_nearest_f64(scene, &probes, 1, &nearest, d->options);
        open_count = 0;
        for (size_t k = 0; k < asked; k++) {
            if (isnan(near_x[k]))
                continue;
            const span before = *open[k];
            cut_start(d, open[k], (vector){near_x[k], near_y[k]});
            if (!is_gone(open[k]) && !is_within(before.from, open[k]->from, norm(chord_of(before)) / 16))
                open[open_count++] = open[k];
        }
    }
}

void graze_thin_by_nearest(const drawing *d, chains *pieces) {
    graze_scene_f64 *scene = NULL;
    pieces->is_out_of_memory |= build_scene(d, &scene) != GRAZE_OK;
    for (size_t first = 0; first < pieces->strands.count && !pieces->is_out_of_memory; first += BATCH) {
        strand *batch = pieces->strands.at + first;
        const size_t left = pieces->strands.count - first, count = left < BATCH ? left : BATCH;
        for (int end = 0; end < 2; end++) {
            cut_starts(d, scene, batch, count);
            for (size_t at = 0; at < count; at++)
                batch[at].shape = reversed(batch[at].shape);
        }
    }
    graze_scene_destroy_f64(scene);
    drop_gone(pieces);
}

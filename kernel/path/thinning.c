#include "path/thinning.h"

#include <graze/scene.h>
#include <stdlib.h>

enum { MOST_ROUNDS = 12, BATCH = 128 };

static bool is_gone(const edge2 *piece) { return vec2_equal(piece->start, piece->end); }

/* Moves the piece's start, which is in the disc, to where it first leaves it. Along the piece, the disc's
 * power has the sign of first + 2 middle s + last s^2, where s is share / (1 - share). */
static void cut_start(const drawing *d, edge2 *piece, vec2 centre) {
    const double radius = idle_depth(d), square = radius * radius;
    const vec2 from = vec2_sub(piece->start, centre), to = vec2_sub(piece->end, centre);
    const vec2 turn = bulge_half_sweep(piece->bulge);
    const double first = vec2_dot(from, from) - square, last = vec2_dot(to, to) - square;
    const double middle = vec2_dot(vec2_rotate(from, turn), to) - square * turn.x;
    const double discriminant = middle * middle - first * last;
    if (first >= 0)
        return;
    if (last <= 0 && (middle <= 0 || discriminant <= 0)) {
        piece->start = piece->end;
        return;
    }
    const double sum = sqrt(discriminant) + fabs(middle);
    const double share = middle > 0 ? first / (first - sum) : sum / (sum + last);
    *piece = (edge2){point_along(*piece, share), piece->end, bulge_between(*piece, share, 1)};
    if (is_within(piece->start, piece->end, d->grain / 16))
        piece->start = piece->end;
}

static void cut_ends(const drawing *d, edge2 *piece, vec2 centre) {
    if (is_within(piece->start, centre, idle_depth(d)) && !is_gone(piece))
        cut_start(d, piece, centre);
    if (is_within(piece->end, centre, idle_depth(d)) && !is_gone(piece)) {
        *piece = edge_reversed(*piece);
        cut_start(d, piece, centre);
        *piece = edge_reversed(*piece);
    }
}

static void drop_gone(edge_tree *pieces) {
    const size_t count = pieces->ends.count;
    pieces->ends.count = pieces->edges.count = 0;
    for (size_t chain = 0, at = 0; chain < count; chain++) {
        for (const size_t end = pieces->ends.items[chain]; at < end; at++)
            if (!is_gone(&pieces->edges.items[at].shape))
                pieces->edges.items[pieces->edges.count++] = pieces->edges.items[at];
        graze_edge_tree_end_chain(pieces);
    }
}

void graze_thin_by_neighbours(const drawing *d, edge_tree *pieces) {
    const tree_edge *edges = d->edges.edges.items;
    const double radius = idle_depth(d);
    for (size_t at = 0; at < pieces->edges.count; at++) {
        edge2 *piece = &pieces->edges.items[at].shape;
        const uint32_t own = edge_of_piece(pieces->edges.items[at].tag), chain = edges[own].tag;
        const uint32_t first = start_of_chain(&d->edges, chain), count = d->edges.ends.items[chain] - first;
        for (uint32_t step = 1; step <= count / 2 && !is_gone(piece); step *= 2) {
            const uint32_t ahead = own + step < first + count ? own + step : own + step - count;
            const uint32_t behind = own >= first + step ? own - step : own + count - step;
            const vec2 witnesses[2] = {edges[ahead].shape.end, edges[behind].shape.start};
            cut_ends(d, piece, witnesses[0]);
            cut_ends(d, piece, witnesses[1]);
            if (!is_within(piece->start, witnesses[0], 1.25 * radius) &&
                !is_within(piece->start, witnesses[1], 1.25 * radius))
                break;
        }
    }
    drop_gone(pieces);
}

static graze_error build_scene(const drawing *d, graze_scene_f64 **scene) {
    const size_t count = d->edges.edges.count;
    double *columns = calloc(count, 5 * sizeof *columns);
    if (!columns)
        return GRAZE_ERROR_OUT_OF_MEMORY;
    double *sx = columns, *sy = sx + count, *ex = sy + count, *ey = ex + count, *bulge = ey + count;
    for (size_t at = 0; at < count; at++) {
        const edge2 edge = d->edges.edges.items[at].shape;
        sx[at] = edge.start.x, sy[at] = edge.start.y, ex[at] = edge.end.x, ey[at] = edge.end.y;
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
static void cut_starts(const drawing *d, const graze_scene_f64 *scene, tree_edge *pieces, size_t count) {
    edge2 *open[BATCH];
    size_t open_count = 0;
    for (size_t at = 0; at < count; at++)
        if (!is_gone(&pieces[at].shape))
            open[open_count++] = &pieces[at].shape;
    for (int round = 0; round < MOST_ROUNDS && open_count > 0; round++) {
        const size_t asked = open_count;
        double x[BATCH], y[BATCH], limits[BATCH], near_x[BATCH], near_y[BATCH];
        for (size_t k = 0; k < asked; k++)
            x[k] = open[k]->start.x, y[k] = open[k]->start.y, limits[k] = idle_depth(d) - d->grain / 2;
        const graze_probes_f64 probes = {.x = x, .y = y, .max_distance = limits, .count = asked};
        const graze_scene_neighbours_f64 nearest = {.x = near_x, .y = near_y, .count = asked};
        graze_scene_nearest_f64(scene, &probes, 1, &nearest, d->options);
        open_count = 0;
        for (size_t k = 0; k < asked; k++) {
            if (isnan(near_x[k]))
                continue;
            const edge2 before = *open[k];
            cut_start(d, open[k], (vec2){near_x[k], near_y[k]});
            if (!is_gone(open[k]) &&
                !is_within(before.start, open[k]->start, vec2_length(edge_chord(before)) / 16))
                open[open_count++] = open[k];
        }
    }
}

void graze_thin_by_nearest(const drawing *d, edge_tree *pieces) {
    graze_scene_f64 *scene = NULL;
    pieces->is_out_of_memory |= build_scene(d, &scene) != GRAZE_OK;
    for (size_t first = 0; first < pieces->edges.count && !pieces->is_out_of_memory; first += BATCH) {
        tree_edge *batch = pieces->edges.items + first;
        const size_t left = pieces->edges.count - first, count = left < BATCH ? left : BATCH;
        for (int end = 0; end < 2; end++) {
            cut_starts(d, scene, batch, count);
            for (size_t at = 0; at < count; at++)
                batch[at].shape = edge_reversed(batch[at].shape);
        }
    }
    graze_scene_destroy_f64(scene);
    drop_gone(pieces);
}

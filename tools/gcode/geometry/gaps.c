/* Edges that do not cross are nearest at an end of one, or where one is nearest to the other's centre. */
#include "gcode/geometry/gaps.h"

typedef struct nearest_rows {
    batch_column distance, x, y;
} nearest_rows;

static graze_edges_f64 view_of(const edge_rows *rows, size_t count) {
    return (graze_edges_f64){rows->sx, rows->sy, rows->ex, rows->ey, rows->bulge, count};
}

static void find_nearest(graze_points_f64 points, const edge_rows *edges, nearest_rows *found) {
    graze_edges_f64 view = view_of(edges, points.count);
    graze_nearest_points_f64 out = {NULL, found->distance, found->x, found->y, points.count};
    batch_require(graze_nearest_on_edge_f64(&points, &view, &out, NULL));
}

/* Takes one point on each edge of one side, and keeps its distance to `others` if that is the least so
 * far. */
static void try_points(gap_batch *gaps, const double *x, const double *y, const edge_rows *others) {
    nearest_rows found;
    find_nearest((graze_points_f64){x, y, gaps->count}, others, &found);
    for (size_t i = 0; i < gaps->count; i++) {
        if (!(found.distance[i] < gaps->distance[i]))
            continue;
        gaps->distance[i] = found.distance[i];
        gaps->at[i] = others == &gaps->second ? (vec2){found.x[i], found.y[i]} : (vec2){x[i], y[i]};
    }
}

static void try_edges(gap_batch *gaps, const edge_rows *own, const edge_rows *others) {
    try_points(gaps, own->sx, own->sy, others);
    try_points(gaps, own->ex, own->ey, others);
    batch_column x, y;
    for (size_t i = 0; i < gaps->count; i++) {
        edge2 other = {{others->sx[i], others->sy[i]}, {others->ex[i], others->ey[i]}, others->bulge[i]};
        vec2 centre = curve_from_edge(other).centre;
        x[i] = centre.x;
        y[i] = centre.y;
    }
    nearest_rows facing;
    find_nearest((graze_points_f64){x, y, gaps->count}, own, &facing);
    try_points(gaps, facing.x, facing.y, others);
}

void gaps_measure(gap_batch *gaps) {
    uint8_t status[BATCH_ROWS];
    batch_column x, y;
    graze_edges_f64 first = view_of(&gaps->first, gaps->count), second = view_of(&gaps->second, gaps->count);
    batch_require(graze_edge_edge_f64(&first, &second,
                                      &(graze_crossings_f64){status, x, y, .count = gaps->count}, NULL));
    for (size_t i = 0; i < gaps->count; i++) {
        gaps->distance[i] = batch_is_solved(status[i]) ? 0 : INFINITY;
        gaps->at[i] = (vec2){x[i], y[i]};
    }
    try_edges(gaps, &gaps->first, &gaps->second);
    try_edges(gaps, &gaps->second, &gaps->first);
}

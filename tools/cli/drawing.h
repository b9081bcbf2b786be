/* What a picture shows. Each function here is a `draw` for pen_fill_frame, and takes a drawing. */
#ifndef GRAZE_CLI_DRAWING_H
#define GRAZE_CLI_DRAWING_H

#include "cli/pen.h"
#include "cli/request.h"
#include "cli/table.h"

typedef struct drawing {
    const request *asked;
    const table *rows;
    members scene;
    const answers *found;
    size_t first, stop; /* The answers to show, for a query. Each of its rows has at least one. */
} drawing;

static inline vec2 point_at(const real_row *row, size_t column) {
    return (vec2){row->at[column], row->at[column + 1]};
}

static inline edge2 edge_at(const real_row *row, size_t column) {
    return (edge2){point_at(row, column + EDGE_SX), point_at(row, column + EDGE_EX),
                   row->at[column + EDGE_BULGE]};
}

void draw_query(pen *ink, const void *shown);
void draw_cast(pen *ink, const void *shown);
void draw_pairs(pen *ink, const void *shown);
void draw_nearest(pen *ink, const void *shown);

#endif

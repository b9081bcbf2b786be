/* The raw offset: chains of pieces that run beside the drawing's edges and round its corners, with the
 * drawing on their left.
 *
 * Each piece is the outer side of a shape that reaches back to its edge or corner, and the offset is the
 * outline of the union of those shapes. Every joint is moved out by its own chance amount, of one grain to
 * two, so pieces that would touch or coincide cross cleanly or not at all. The union then holds all that is
 * within the reach and a grain. Of a shape's other sides only what lies beyond the reach is kept: a stub. */
#ifndef GRAZE_PATH_RAW_OFFSET_H
#define GRAZE_PATH_RAW_OFFSET_H

#include "path/drawing.h"
#include "path/offset_edge.h"

/* A course is an edge of the drawing in one direction: twice its number, and 1 more if backwards.
 * A piece's tag is its kind and its course. A JOIN goes round the course's start. */
typedef enum piece_kind { SIDE, JOIN, STUB } piece_kind;

static inline uint32_t tag_of(piece_kind kind, uint32_t course) { return course << 2 | kind; }
static inline piece_kind kind_of_piece(uint32_t tag) { return (piece_kind)(tag & 3); }
static inline uint32_t course_of_piece(uint32_t tag) { return tag >> 2; }
static inline uint32_t edge_of_piece(uint32_t tag) { return tag >> 3; }

static inline edge2 span_of_course(const drawing *d, uint32_t course) {
    const edge2 edge = d->edges.edges.items[course / 2].shape;
    return course % 2 ? edge_reversed(edge) : edge;
}

/* What is nearer than this to the drawing is too deep in the union to bear on its outline. */
static inline double idle_depth(const drawing *d) { return d->reach - d->grain; }

/* `salts` has one for each edge. Another salt moves that edge's joints by other amounts. */
void graze_raw_offset(const drawing *d, const uint8_t *salts, edge_tree *pieces);

#endif

/* Part of the DXF reader: the path of one entity, as it is seen from above. */
#ifndef GRAZE_FORMATS_DXF_TRACE_H
#define GRAZE_FORMATS_DXF_TRACE_H

#include "formats/dxf/space.h"
#include "formats/outline/bezier.h"

/* That curves may take a drawing to. */
enum { DXF_MOST_POINTS = 10000000 };

typedef struct dxf_trace {
    const dxf_document *document;
    const dxf_entity *entity;
    dxf_frame frame;
    double within;
    outlines *paths; /* The last is the entity's. */
    problem *why;
    double low, high; /* The heights of its points. They start as INFINITY and -INFINITY. */
} dxf_trace;

/* A point of the frame, seen from above. */
xy dxf_trace_project(dxf_trace *trace, xyz point);

/* Starts the path, or continues it by a line or an arc. */
void dxf_trace_to(dxf_trace *trace, xy point, double bulge);

/* Continues the path along a curve. */
bool dxf_trace_curve(dxf_trace *trace, const bezier *curve);

/* Words the problem as "this LINE ...", and returns false. */
bool dxf_trace_fail(const dxf_trace *trace, const char *fault);

/* Reads the next point whose x has this code, from number *at on. Its `extra` is the number with the
 * code `extra_code` that follows it, or 0. Coordinates that are missing are NaN, but 0 for z. */
typedef struct dxf_vertex {
    xyz point;
    double extra;
} dxf_vertex;

bool dxf_next_vertex(const dxf_trace *trace, size_t *at, int code, int extra_code, dxf_vertex *vertex);

static inline double dxf_trace_value(const dxf_trace *trace, int code, double otherwise) {
    return dxf_value(trace->document, trace->entity, code, otherwise);
}

static inline bool dxf_trace_has_flag(const dxf_trace *trace, unsigned flags) {
    return dxf_whole(trace->document, trace->entity, 70, 0) & (int)flags;
}

#endif

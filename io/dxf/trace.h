/* The path of one entity, as it is seen from above. */
#ifndef GRAZE_DXF_TRACE_H
#define GRAZE_DXF_TRACE_H

#include "dxf/space.h"
#include "plane/bezier.h"
#include "plane/path_set.h"

/* The most points that a drawing may have once its curves have become arcs. */
enum { DXF_MOST_POINTS = 10000000 };

typedef struct dxf_trace {
    const dxf_document *document;
    const dxf_entity *entity;
    dxf_frame frame;
    double within;
    const char *setting_prefix;
    path_set *paths; /* The entity's is the one that has not been ended. */
    problem *why;
    double low, high; /* The heights of its points. They start as INFINITY and -INFINITY. */
} dxf_trace;

/* A point of the frame, seen from above. */
vec2 graze_dxf_trace_project(dxf_trace *trace, vec3 point);

/* Starts the path, or continues it by a line or an arc. */
void graze_dxf_trace_to(dxf_trace *trace, vec2 point, double bulge);

/* Continues the path along a curve. */
bool graze_dxf_trace_curve(dxf_trace *trace, const bezier *curve);

/* Sets the problem to "this LINE ...", and returns false. */
bool graze_dxf_trace_fail(const dxf_trace *trace, const char *fault);

/* Reads the next point whose x has this code, from number *at on. Its `extra` is the number with the
 * code `extra_code` that follows it, or 0. Coordinates that are missing are NaN, but 0 for z. */
typedef struct dxf_vertex {
    vec3 point;
    double extra;
} dxf_vertex;

bool graze_dxf_next_vertex(const dxf_trace *trace, size_t *at, int code, int extra_code, dxf_vertex *vertex);

static inline double dxf_trace_value(const dxf_trace *trace, int code, double otherwise) {
    return graze_dxf_value(trace->document, trace->entity, code, otherwise);
}

static inline bool dxf_trace_has_flag(const dxf_trace *trace, unsigned flags) {
    return graze_dxf_whole(trace->document, trace->entity, 70, 0) & (int)flags;
}

#endif

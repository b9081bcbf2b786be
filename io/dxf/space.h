/* Points in space, and the frames that entities and blocks are drawn in. */
#ifndef GRAZE_DXF_SPACE_H
#define GRAZE_DXF_SPACE_H

#include "dxf/document.h"
#include "plane/vec2.h"

typedef struct vec3 {
    double x, y, z;
} vec3;

/* a + factor b */
static inline vec3 vec3_add(vec3 a, double factor, vec3 b) {
    return (vec3){a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z};
}

static inline vec3 vec3_scaled(double factor, vec3 a) {
    return (vec3){factor * a.x, factor * a.y, factor * a.z};
}

static inline double vec3_length(vec3 a) { return hypot(hypot(a.x, a.y), a.z); }

static inline vec3 vec3_cross(vec3 a, vec3 b) {
    return (vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* Where an origin and its three axes lie in the drawing. */
typedef struct dxf_frame {
    vec3 origin, x, y, z;
} dxf_frame;

#define DXF_WORLD ((dxf_frame){{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}})

vec3 graze_dxf_frame_vector(const dxf_frame *frame, vec3 vector);
vec3 graze_dxf_frame_point(const dxf_frame *frame, vec3 point);

/* An entity's point whose x has this code. What is missing is `otherwise`, but 0 for z. */
vec3 graze_dxf_point(const dxf_document *document, const dxf_entity *entity, int code, double otherwise);

/* An entity's extrusion direction, of length 1. */
vec3 graze_dxf_normal(const dxf_document *document, const dxf_entity *entity);

/* The object coordinate system that DXF's arbitrary axis algorithm gives a normal, within another frame. */
dxf_frame graze_dxf_frame_of_normal(const dxf_frame *outer, vec3 normal);

/* The cosine and sine of an angle, which are exact for quarter turns. */
vec2 graze_dxf_direction(double degrees);

#endif

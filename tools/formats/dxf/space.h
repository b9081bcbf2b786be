/* Part of the DXF reader: points in space, and the frames that entities and blocks are drawn in. */
#ifndef GRAZE_FORMATS_DXF_SPACE_H
#define GRAZE_FORMATS_DXF_SPACE_H

#include "formats/dxf/document.h"
#include "formats/outline/edge.h"

typedef struct xyz {
    double x, y, z;
} xyz;

/* a + factor b */
static inline xyz xyz_add(xyz a, double factor, xyz b) {
    return (xyz){a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z};
}

static inline xyz xyz_scaled(double factor, xyz a) { return (xyz){factor * a.x, factor * a.y, factor * a.z}; }

static inline double xyz_length(xyz a) { return hypot(hypot(a.x, a.y), a.z); }

static inline xyz xyz_cross(xyz a, xyz b) {
    return (xyz){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* Where an origin and its three axes lie in the drawing. */
typedef struct dxf_frame {
    xyz origin, x, y, z;
} dxf_frame;

#define DXF_WORLD ((dxf_frame){{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}})

xyz dxf_frame_vector(const dxf_frame *frame, xyz vector);
xyz dxf_frame_point(const dxf_frame *frame, xyz point);

/* An entity's point whose x has this code. What is missing is `otherwise`, but 0 for z. */
xyz dxf_point(const dxf_document *document, const dxf_entity *entity, int code, double otherwise);

/* An entity's extrusion direction, of length 1. */
xyz dxf_normal(const dxf_document *document, const dxf_entity *entity);

/* The frame that DXF's rule of the arbitrary axis gives a normal, within another frame. */
dxf_frame dxf_frame_of_normal(const dxf_frame *outer, xyz normal);

/* The cosine and sine of an angle, which are exact for quarter turns. */
xy dxf_direction(double degrees);

#endif

#include "formats/dxf/space.h"

xyz dxf_frame_vector(const dxf_frame *frame, xyz vector) {
    return xyz_add(xyz_add(xyz_scaled(vector.x, frame->x), vector.y, frame->y), vector.z, frame->z);
}

xyz dxf_frame_point(const dxf_frame *frame, xyz point) {
    return xyz_add(frame->origin, 1, dxf_frame_vector(frame, point));
}

xyz dxf_point(const dxf_document *document, const dxf_entity *entity, int code, double otherwise) {
    return (xyz){dxf_value(document, entity, code, otherwise),
                 dxf_value(document, entity, code + 10, otherwise),
                 dxf_value(document, entity, code + 20, 0)};
}

static xyz unit(xyz vector) {
    double length = xyz_length(vector);
    return length > 0 ? (xyz){vector.x / length, vector.y / length, vector.z / length} : DXF_WORLD.z;
}

xyz dxf_normal(const dxf_document *document, const dxf_entity *entity) {
    return unit(dxf_point(document, entity, 210, 0));
}

dxf_frame dxf_frame_of_normal(const dxf_frame *outer, xyz normal) {
    bool is_upright = fabs(normal.x) < 1.0 / 64 && fabs(normal.y) < 1.0 / 64;
    xyz x = unit(xyz_cross(is_upright ? DXF_WORLD.y : DXF_WORLD.z, normal));
    return (dxf_frame){outer->origin, dxf_frame_vector(outer, x),
                       dxf_frame_vector(outer, xyz_cross(normal, x)), dxf_frame_vector(outer, normal)};
}

xy dxf_direction(double degrees) {
    int quarters = 0;
    double rest = remquo(degrees, 90, &quarters) * (M_PI / 180);
    xy direction = {cos(rest), sin(rest)};
    for (unsigned turns = (unsigned)quarters % 4; turns; turns--)
        direction = (xy){-direction.y, direction.x};
    return direction;
}

#include "dxf/space.h"

vec3 graze_dxf_frame_vector(const dxf_frame *frame, vec3 vector) {
    return vec3_add(vec3_add(vec3_scaled(vector.x, frame->x), vector.y, frame->y), vector.z, frame->z);
}

vec3 graze_dxf_frame_point(const dxf_frame *frame, vec3 point) {
    return vec3_add(frame->origin, 1, graze_dxf_frame_vector(frame, point));
}

vec3 graze_dxf_point(const dxf_document *document, const dxf_entity *entity, int code, double otherwise) {
    return (vec3){graze_dxf_value(document, entity, code, otherwise),
                  graze_dxf_value(document, entity, code + 10, otherwise),
                  graze_dxf_value(document, entity, code + 20, 0)};
}

static vec3 unit(vec3 vector) {
    double length = vec3_length(vector);
    return length > 0 ? (vec3){vector.x / length, vector.y / length, vector.z / length} : DXF_WORLD.z;
}

vec3 graze_dxf_normal(const dxf_document *document, const dxf_entity *entity) {
    return unit(graze_dxf_point(document, entity, 210, 0));
}

dxf_frame graze_dxf_frame_of_normal(const dxf_frame *outer, vec3 normal) {
    bool is_upright = fabs(normal.x) < 1.0 / 64 && fabs(normal.y) < 1.0 / 64;
    vec3 x = unit(vec3_cross(is_upright ? DXF_WORLD.y : DXF_WORLD.z, normal));
    return (dxf_frame){outer->origin, graze_dxf_frame_vector(outer, x),
                       graze_dxf_frame_vector(outer, vec3_cross(normal, x)),
                       graze_dxf_frame_vector(outer, normal)};
}

vec2 graze_dxf_direction(double degrees) {
    int quarters = 0;
    double rest = remquo(degrees, 90, &quarters) * (PI / 180);
    vec2 direction = vec2_from_heading(rest);
    for (unsigned turns = (unsigned)quarters % 4; turns; turns--)
        direction = vec2_left(direction);
    return direction;
}

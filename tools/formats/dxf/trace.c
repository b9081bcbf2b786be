#include "formats/dxf/trace.h"

xy dxf_trace_project(dxf_trace *trace, xyz point) {
    xyz placed = dxf_frame_point(&trace->frame, point);
    trace->low = fmin(trace->low, placed.z);
    trace->high = fmax(trace->high, placed.z);
    return (xy){placed.x, placed.y};
}

void dxf_trace_to(dxf_trace *trace, xy point, double bulge) {
    outlines *paths = trace->paths;
    if (paths->point_count == paths->starts[paths->count - 1])
        outlines_add_point(paths, point, 0, trace->entity->line);
    else
        outlines_add_edge(paths, point, bulge, trace->entity->line);
}

bool dxf_trace_fail(const dxf_trace *trace, const char *fault) {
    return FAIL_AT(trace->why, trace->document->name, trace->entity->line, "this %s %s",
                   name_at(&trace->document->types, trace->entity->type), fault);
}

bool dxf_trace_curve(dxf_trace *trace, const bezier *curve) {
    for (size_t i = 0; i <= curve->degree; i++)
        if (isnan(curve->points[i].x + curve->points[i].y))
            return dxf_trace_fail(trace, "lacks a coordinate, or is too large");
    dxf_trace_to(trace, unweighted(curve->points[0]), 0);
    if (!bezier_fit(curve, trace->within, trace->paths, trace->entity->line))
        return dxf_trace_fail(trace, "is too large for arcs to follow it so closely; give a larger --within");
    return trace->paths->point_count <= DXF_MOST_POINTS ||
           dxf_trace_fail(trace, "takes the drawing past 10 million points; give a larger --within");
}

bool dxf_next_vertex(const dxf_trace *trace, size_t *at, int code, int extra_code, dxf_vertex *vertex) {
    const dxf_number *numbers = trace->document->numbers;
    bool has_x = false, has_y = false;
    *vertex = (dxf_vertex){{NAN, NAN, 0}, 0};
    for (; *at < trace->entity->stop; ++*at) {
        dxf_number number = numbers[*at];
        if ((number.code == code && has_x) || (number.code == code + 10 && has_y))
            break;
        has_x |= number.code == code;
        has_y |= number.code == code + 10;
        if (number.code == code)
            vertex->point.x = number.value;
        else if (number.code == code + 10)
            vertex->point.y = number.value;
        else if (number.code == code + 20)
            vertex->point.z = number.value;
        else if (number.code == extra_code && has_x)
            vertex->extra = number.value;
    }
    return has_x || has_y;
}

#include "dxf/trace.h"

vec2 graze_dxf_trace_project(dxf_trace *trace, vec3 point) {
    vec3 placed = graze_dxf_frame_point(&trace->frame, point);
    trace->low = fmin(trace->low, placed.z);
    trace->high = fmax(trace->high, placed.z);
    return (vec2){placed.x, placed.y};
}

void graze_dxf_trace_to(dxf_trace *trace, vec2 point, double bulge) {
    path_set_draw_to(trace->paths, point, bulge, trace->entity->line);
}

bool graze_dxf_trace_fail(const dxf_trace *trace, const char *fault) {
    return FAIL_AT(trace->why, trace->document->name, trace->entity->line, "this %s %s",
                   name_at(&trace->document->types, trace->entity->type), fault);
}

static bool fail_on_tolerance(const dxf_trace *trace, const char *fault) {
    graze_dxf_trace_fail(trace, fault);
    graze_problem_append(trace->why, "; give a larger %swithin", trace->setting_prefix);
    return false;
}

bool graze_dxf_trace_curve(dxf_trace *trace, const bezier *curve) {
    double x[LENGTH_OF(curve->points)], y[LENGTH_OF(x)], weight[LENGTH_OF(x)];
    for (size_t i = 0; i <= curve->degree; i++) {
        x[i] = curve->points[i].x, y[i] = curve->points[i].y, weight[i] = curve->points[i].weight;
        if (isnan(x[i] + y[i]))
            return graze_dxf_trace_fail(trace, "lacks a coordinate, or is too large");
    }
    const size_t starts[] = {0, curve->degree + 1};
    graze_path_set_f64 *set;
    graze_error error = graze_paths_from_beziers_f64(&(graze_beziers_f64){x, y, weight, starts, 1, true},
                                                     trace->within, &set, NULL);
    if (error)
        return error == GRAZE_ERROR_OUT_OF_MEMORY
                   ? FAIL_ON_MEMORY(trace->why)
                   : fail_on_tolerance(trace, "is too large for arcs to follow it so closely");
    const graze_paths_f64 arcs = graze_path_set_view_f64(set);
    for (size_t point = 0; point < paths_point_count(&arcs); point++)
        graze_dxf_trace_to(trace, paths_point(&arcs, point), point ? arcs.bulge[point - 1] : 0);
    graze_path_set_destroy_f64(set);
    return trace->paths->x.count <= DXF_MOST_POINTS ||
           fail_on_tolerance(trace, "takes the drawing past 10 million points");
}

bool graze_dxf_next_vertex(const dxf_trace *trace, size_t *at, int code, int extra_code, dxf_vertex *vertex) {
    const dxf_number *numbers = trace->document->numbers.items;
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

#include "path/measure.h"

#include "plane/paths.h"

void graze_measure_paths(const graze_paths_f64 *paths, const graze_path_measures_f64 *measures) {
    for (size_t path = 0; path < paths->count && (measures->length || measures->area); path++) {
        const size_t first = paths->starts[path];
        double length = 0, area = 0;
        for (size_t point = first; point + 1 < paths->starts[path + 1]; point++) {
            length += edge_length(paths_edge(paths, point));
            area += edge_swept_area(paths_edge(paths, point), paths_point(paths, first));
        }
        if (measures->length)
            measures->length[path] = length;
        if (measures->area)
            measures->area[path] = area;
    }
}

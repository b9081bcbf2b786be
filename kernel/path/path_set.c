#include "path/path_set.h"

#include <stdlib.h>

void graze_path_set_add(path_set *set, vector point, double bulge) {
    /* Adding 0 clears the sign of -0. */
    if (set->is_out_of_memory || !PUSH(set->x, point.x + 0.0) || !PUSH(set->y, point.y + 0.0) ||
        !PUSH(set->bulge, bulge + 0.0))
        set->is_out_of_memory = true;
}

void graze_path_set_end_path(path_set *set) {
    if (set->is_out_of_memory || (set->starts.count == 0 && !PUSH(set->starts, 0)) ||
        !PUSH(set->starts, set->x.count))
        set->is_out_of_memory = true;
}

void graze_path_set_clear(path_set *set) {
    free(set->x.at);
    free(set->y.at);
    free(set->bulge.at);
    free(set->starts.at);
    *set = (path_set){0};
}

graze_paths_f64 graze_path_set_view_f64(const graze_path_set_f64 *set) {
    static const size_t no_starts[] = {0};
    if (!set || set->starts.count == 0)
        return (graze_paths_f64){.starts = no_starts};
    return (graze_paths_f64){set->x.at, set->y.at, set->bulge.at, set->starts.at, set->starts.count - 1};
}

void graze_path_set_destroy_f64(graze_path_set_f64 *set) {
    if (set)
        graze_path_set_clear(set);
    free(set);
}

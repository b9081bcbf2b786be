/* The calls on a set of paths that the library has made. */
#include "plane/path_set.h"

graze_paths_f64 graze_path_set_view_f64(const graze_path_set_f64 *set) {
    return path_set_view(set ? set : &(path_set){0});
}

graze_path_sources graze_path_set_sources_f64(const graze_path_set_f64 *set) {
    return set ? (graze_path_sources){set->path_sources.items, set->edge_sources.items, set->corners.items}
               : (graze_path_sources){0};
}

void graze_path_set_destroy_f64(graze_path_set_f64 *set) {
    if (set)
        path_set_clear(set);
    free(set);
}

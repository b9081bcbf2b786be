/* Offsets, booleans, clipping, flattening and fitting. */
#include "cli/path/work.h"
#include "common/progress.h"

/* Takes the set over, and returns how many paths it had. */
static size_t add_rings(path_set *rings, graze_path_set_f64 *set) {
    graze_paths_f64 made = graze_path_set_view_f64(set);
    graze_path_sources sources = graze_path_set_sources_f64(set);
    for (size_t path = 0; path < made.count; path++) {
        for (size_t point = made.starts[path]; point < made.starts[path + 1]; point++)
            path_set_add_from(rings, paths_point(&made, point), made.bulge[point], sources.edge[point]);
        path_set_end_path_from(rings, sources.path[path]);
    }
    require_memory(!rings->is_out_of_memory);
    graze_path_set_destroy_f64(set);
    return made.count;
}

/* A hole that closes or a part that splits is easily missed in a large drawing. */
static void notice_change(const path_work *work, size_t after) {
    size_t before = work->first.contents.paths.count;
    for (size_t path = 0; path < before; path++)
        if (!path_is_closed(&work->first.contents.paths, path))
            return;
    if (before != after)
        notice("%s: %zu outline%s became %zu", work->first.name, before, plural(before), after);
}

bool path_offset(path_work *work) {
    path_set *rings = &work->rings;
    size_t steps = work->arguments->steps, step = 0;
    for (; step < steps; step++) {
        graze_path_set_f64 *set;
        double distance = (double)(step + 1) * path_size(work);
        if (!path_succeeded(work, graze_paths_offset_with_f64(&work->first.contents.paths, distance,
                                                              &work->arguments->style, &set, NULL)))
            return false;
        if (!add_rings(rings, set))
            break;
        if (steps > 1)
            progress_show(step + 1, "steps", (double)(step + 1) / (double)steps);
    }
    if (!step)
        notice("%s: nothing is left", work->first.name);
    else if (step < steps)
        notice("%s: nothing is left after %zu of the %zu steps", work->first.name, step, steps);
    else if (steps == 1)
        notice_change(work, path_set_view(rings).count);
    return true;
}

bool path_combine(path_work *work) {
    const path_arguments *arguments = work->arguments;
    const graze_paths_f64 *first = &work->first.contents.paths, second = path_set_view(&work->converted);
    graze_error error;
    if (arguments->verb == PATH_CLIP) {
        graze_clip_settings settings = {arguments->keeps_outside, arguments->fill};
        error = graze_paths_clip_f64(first, &second, &settings, &work->made, NULL);
    } else if (work->second.name) {
        graze_boolean_settings settings = {(graze_boolean_operation)(arguments->verb - PATH_UNION),
                                           arguments->fill};
        error = graze_paths_boolean_f64(first, &second, &settings, &work->made, NULL);
    } else {
        error = graze_paths_weld_f64(first, &work->made, NULL);
    }
    if (!error && !graze_path_set_view_f64(work->made).count)
        notice("%s: nothing is left", work->first.name);
    return path_succeeded(work, error);
}

bool path_approximate(path_work *work) {
    const graze_paths_f64 *paths = &work->first.contents.paths;
    graze_error error = work->arguments->verb == PATH_FIT
                            ? graze_paths_fit_arcs_f64(paths, path_size(work), &work->made, NULL)
                            : graze_paths_flatten_f64(paths, path_size(work), &work->made, NULL);
    return error == GRAZE_ERROR_TOO_FINE
               ? FAIL(&work->why, "%s: flattening would add over %d points; give a larger --within",
                      work->first.name, GRAZE_MAX_FLATTEN_POINTS)
               : path_succeeded(work, error);
}

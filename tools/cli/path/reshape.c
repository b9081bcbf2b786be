/* offset and fillet. */
#include "cli/path/work.h"
#include "common/progress.h"

/* Takes the set over, and returns how many paths it had. */
static size_t add_rings(path_set *rings, graze_path_set_f64 *set) {
    graze_paths_f64 made = graze_path_set_view_f64(set);
    for (size_t path = 0; path < made.count; path++) {
        for (size_t point = made.starts[path]; point < made.starts[path + 1]; point++)
            path_set_add(rings, paths_point(&made, point), made.bulge[point]);
        path_set_end_path(rings);
    }
    require_memory(!rings->is_out_of_memory);
    graze_path_set_destroy_f64(set);
    return made.count;
}

/* A hole that closes or a part that splits is easily missed in a large drawing. */
static void notice_change(const path_work *work, size_t after) {
    size_t before = work->input.paths.count;
    for (size_t path = 0; path < before; path++)
        if (!path_is_closed(&work->input.paths, path))
            return;
    if (before != after)
        notice("%s: %zu outline%s became %zu", work->file, before, plural(before), after);
}

static bool make_rings(path_work *work, path_set *rings) {
    size_t steps = work->arguments->steps, step = 0;
    for (; step < steps; step++) {
        graze_path_set_f64 *set;
        double distance = (double)(step + 1) * path_size(work);
        if (!path_succeeded(work, graze_paths_offset_f64(&work->input.paths, distance, &set, NULL)))
            return false;
        if (!add_rings(rings, set))
            break;
        if (steps > 1)
            progress_show(step + 1, "steps", (double)(step + 1) / (double)steps);
    }
    if (!step)
        notice("%s: nothing is left", work->file);
    else if (step < steps)
        notice("%s: nothing is left after %zu of the %zu steps", work->file, step, steps);
    else if (steps == 1)
        notice_change(work, path_set_view(rings).count);
    return true;
}

bool path_offset(path_work *work) {
    path_set rings = {0};
    bool is_done = make_rings(work, &rings);
    graze_paths_f64 view = path_set_view(&rings);
    is_done =
        is_done && path_succeeded(work, graze_drawing_with_paths(work->drawing, &view, &work->offset, NULL));
    work->result = graze_drawing_view(work->offset);
    path_set_clear(&rings);
    return is_done;
}

/* Drawing programs round their numbers, so in DXF what was drawn as a tangent has a slight kink. That is no
 * corner, and gets a radius of 0. */
static double *radii_wanted(const graze_drawing_contents *input, double radius) {
    const double least_turn = 0.002;
    const graze_paths_f64 *paths = &input->paths;
    double *radii = allocate(paths_point_count(paths), sizeof *radii);
    for (size_t path = 0; path < paths->count; path++) {
        size_t first = paths->starts[path], last = path_last_point(paths, path);
        for (size_t point = first; point < last; point++) {
            edge2 before = paths_edge(paths, (point > first ? point : last) - 1);
            bool is_kink = input->layer && fabs(edge_turn(before, paths_edge(paths, point))) < least_turn;
            radii[point] = is_kink ? 0 : radius;
        }
    }
    return radii;
}

static void warn_of_tight_corners(path_work *work, const double *wanted, const double *radii) {
    size_t corners = 0, tight = 0;
    for (size_t point = 0; point < paths_point_count(&work->input.paths); point++) {
        corners += wanted[point] > 0 && !isnan(radii[point]);
        if (!(radii[point] < wanted[point]))
            continue;
        vec2 place = paths_point(&work->input.paths, point);
        path_mark(work, place);
        if (tight++ < MOST_WARNINGS)
            notice("%s:%zu: the corner at %s has room for a radius of only %.6g", work->file,
                   work->input.line[point], place_of(place).text, radii[point]);
    }
    if (tight)
        notice("%s: %zu of %zu corner%s got less than the radius%s", work->file, tight, corners,
               plural(corners), tight > MOST_WARNINGS ? "; --svg marks them all" : "");
}

bool path_fillet(path_work *work) {
    const graze_paths_f64 *paths = &work->input.paths;
    double *wanted = radii_wanted(&work->input, path_size(work));
    double *radii = allocate(paths_point_count(paths), sizeof *radii);
    graze_column_f64 column = {wanted, paths_point_count(paths)};
    bool is_done = path_succeeded(work, graze_paths_fillet_f64(paths, &column, &work->filleted, radii, NULL));
    if (is_done) {
        /* Each path keeps its number, and so its layer and its name. */
        work->result = work->input;
        work->result.paths = graze_path_set_view_f64(work->filleted);
        work->result.line = NULL;
        warn_of_tight_corners(work, wanted, radii);
    }
    free(wanted);
    free(radii);
    return is_done;
}

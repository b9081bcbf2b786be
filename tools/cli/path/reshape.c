/* offset and fillet. */
#include "cli/path/work.h"
#include "common/progress.h"
#include "formats/outline/finder.h"

#include <stdlib.h>

/* Takes the set over. Path i gets label i. */
static void add_to_result(path_work *work, graze_path_set_f64 *set) {
    graze_paths_f64 made = graze_path_set_view_f64(set);
    for (size_t path = 0; path < made.count; path++) {
        outlines_begin(&work->result, path);
        for (size_t point = made.starts[path]; point < made.starts[path + 1]; point++)
            outlines_add_point(&work->result, (xy){made.x[point], made.y[point]}, made.bulge[point], 0);
    }
    graze_path_set_destroy_f64(set);
}

/* Cutters are set up by layer, so a ring goes on that of the path that it runs beside. */
static void inherit_layers(const outlines *given, outlines *rings) {
    edge_finder finder =
        edge_finder_make(given, 0, outlines_have_one_label(given) ? 0 : given->count, ALL_PATHS);
    for (size_t ring = 0; ring < rings->count; ring++) {
        outline_edge longest = outlines_edge(rings, rings->starts[ring]);
        for (size_t point = rings->starts[ring]; point < outlines_last(rings, ring); point++) {
            outline_edge edge = outlines_edge(rings, point);
            longest =
                xy_distance(edge.start, edge.end) > xy_distance(longest.start, longest.end) ? edge : longest;
        }
        found_edge beside = {0};
        edge_finder_nearest(&finder, outline_edge_point(longest, 0.5), INFINITY, &beside, 1);
        rings->labels[ring] = given->labels[beside.path];
    }
    edge_finder_free(&finder);
}

/* A hole that closes or a part that splits is easily missed in a large drawing. */
static void notice_change(const path_work *work) {
    const path_file *file = &work->input.file;
    size_t before = file->paths.count, after = work->result.count;
    for (size_t path = 0; path < before; path++)
        if (!outlines_is_closed(&file->paths, path))
            return;
    if (before != after)
        notice("%s: %zu outline%s became %zu", file->name, before, plural(before), after);
}

bool path_offset(path_work *work) {
    const path_file *file = &work->input.file;
    graze_paths_f64 given = outlines_view(&file->paths);
    size_t steps = work->order->steps, step = 0;
    for (; step < steps; step++) {
        graze_path_set_f64 *set;
        double distance = (double)(step + 1) * length_in(work->order->size, file);
        if (!path_succeeded(work, graze_paths_offset_f64(&given, distance, &set, NULL)))
            return false;
        size_t count = work->result.count;
        add_to_result(work, set);
        if (work->result.count == count)
            break;
        if (steps > 1)
            progress_show(step + 1, "steps", (double)(step + 1) / (double)steps);
    }
    if (!step)
        notice("%s: nothing is left", file->name);
    else if (step < steps)
        notice("%s: nothing is left after %zu of the %zu steps", file->name, step, steps);
    else if (steps == 1)
        notice_change(work);
    if (file->has_layers)
        inherit_layers(&file->paths, &work->result);
    return true;
}

static double turn_between(outline_edge in, outline_edge out) {
    return fabs(remainder(outline_edge_heading(out, 0) - outline_edge_heading(in, 1), 2 * M_PI));
}

/* Drawing programs round their numbers, so what was drawn as a tangent has a slight kink. It gets 0. */
static double *radii_wanted(const path_file *file, double radius) {
    const double least_turn = 0.002;
    const outlines *paths = &file->paths;
    double *radii = allocate(paths->point_count, sizeof *radii);
    for (size_t path = 0; path < paths->count; path++) {
        size_t first = paths->starts[path], last = outlines_last(paths, path);
        for (size_t point = first; point < last; point++) {
            outline_edge in = outlines_edge(paths, (point > first ? point : last) - 1);
            bool is_kink = file->has_layers && turn_between(in, outlines_edge(paths, point)) < least_turn;
            radii[point] = is_kink ? 0 : radius;
        }
    }
    return radii;
}

static void warn_of_tight_corners(path_work *work, const double *wanted, const double *radii) {
    const path_file *file = &work->input.file;
    size_t corners = 0, tight = 0;
    for (size_t point = 0; point < file->paths.point_count; point++) {
        corners += wanted[point] > 0 && !isnan(radii[point]);
        if (!(radii[point] < wanted[point]))
            continue;
        xy place = outlines_point(&file->paths, point);
        path_mark(work, place);
        if (tight++ < MOST_WARNINGS)
            notice("%s:%zu: the corner at " PLACE_FORMAT " has room for a radius of only %.6g", file->name,
                   file->paths.lines[point], PLACE_OF(place), radii[point]);
    }
    if (tight)
        notice("%s: %zu of %zu corner%s got less than the radius%s", file->name, tight, corners,
               plural(corners), tight > MOST_WARNINGS ? "; --svg marks them all" : "");
}

bool path_fillet(path_work *work) {
    const path_file *file = &work->input.file;
    graze_paths_f64 given = outlines_view(&file->paths);
    double *wanted = radii_wanted(file, length_in(work->order->size, file));
    double *radii = allocate(file->paths.point_count, sizeof *radii);
    graze_column_f64 column = {wanted, file->paths.point_count};
    graze_path_set_f64 *set;
    bool is_done = path_succeeded(work, graze_paths_fillet_f64(&given, &column, &set, radii, NULL));
    if (is_done) {
        add_to_result(work, set);
        for (size_t path = 0; path < given.count; path++)
            work->result.labels[path] = file->paths.labels[path];
        warn_of_tight_corners(work, wanted, radii);
    }
    free(wanted);
    free(radii);
    return is_done;
}

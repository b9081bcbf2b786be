/* Open ends, doubled edges and crossings. */
#include "cli/path/work.h"
#include "formats/outline/finder.h"

#include <stdlib.h>

enum { MOST_CROSSINGS = 1000000 };

/* As in: layer "CUT". */
typedef struct owner {
    char text[sizeof(excerpt) + sizeof "layer \"\""];
} owner;

static owner owner_of(const path_file *file, size_t label) {
    owner named;
    snprintf(named.text, sizeof named.text, "%s \"%s\"", file->has_layers ? "layer" : "path",
             name_excerpt(&file->labels, label).text);
    return named;
}

/* Each open path's two ends, side by side. */
typedef struct open_ends {
    size_t count, *ends;
    double *x, *y;
    graze_scene_f64 *scene;
} open_ends;

static open_ends find_open_ends(const outlines *paths) {
    size_t room = 2 * paths->count;
    open_ends open = {0, allocate(room, sizeof(size_t)), allocate(room, sizeof(double)),
                      allocate(room, sizeof(double)), NULL};
    for (size_t end = 0; end < room; end++) {
        if (outlines_is_closed(paths, end / 2))
            continue;
        open.x[open.count] = paths->x[outlines_end(paths, end)];
        open.y[open.count] = paths->y[outlines_end(paths, end)];
        open.ends[open.count++] = end;
    }
    double *radii = allocate(open.count, sizeof *radii);
    graze_circles_f64 dots = {.x = open.x, .y = open.y, .r = radii, .count = open.count};
    require_room(graze_scene_create_f64(&dots, &open.scene, NULL));
    free(radii);
    return open;
}

static void free_open_ends(open_ends *open) {
    graze_scene_destroy_f64(open->scene);
    free(open->ends);
    free(open->x);
    free(open->y);
}

static xy end_place(const open_ends *open, size_t at) { return (xy){open->x[at], open->y[at]}; }

/* To the nearest other open end. */
static double gap_at(const open_ends *open, size_t at) {
    uint32_t own = (uint32_t)at;
    double gap = 0;
    graze_probes_f64 probe = {.x = &open->x[at], .y = &open->y[at], .ignore = &own, .count = 1};
    graze_scene_neighbours_f64 found = {.distance = &gap, .count = 1};
    require_room(graze_scene_nearest_f64(open->scene, &probe, 1, &found, NULL));
    return gap;
}

static void warn_of_open_path(const path_file *file, const open_ends *open, size_t at) {
    size_t path = open->ends[at] / 2;
    xy start = end_place(open, at), end = end_place(open, at + 1);
    double gaps[] = {gap_at(open, at), gap_at(open, at + 1)}, own_gap = xy_distance(start, end);
    size_t nearer = gaps[1] < gaps[0];
    problem text;
    problem_set(&text, "%s%s is open, with a gap of %.4g from " PLACE_FORMAT " to " PLACE_FORMAT,
                file->has_layers ? "a chain on " : "", owner_of(file, file->paths.labels[path]).text, own_gap,
                PLACE_OF(start), PLACE_OF(end));
    if (gaps[nearer] < 0.999 * own_gap)
        problem_append(&text, "; another open end is %.4g from the %s", gaps[nearer],
                       nearer ? "second" : "first");
    notice("%s:%zu: warning: %s", file->name, file->paths.lines[file->paths.starts[path]], text.message);
}

void path_warn_of_open_paths(path_work *work) {
    const path_file *file = &work->input.file;
    open_ends open = find_open_ends(&file->paths);
    size_t count = open.count / 2;
    for (size_t i = 0; i < count && i < MOST_WARNINGS; i++)
        warn_of_open_path(file, &open, 2 * i);
    if (count > MOST_WARNINGS)
        notice("%s: %zu more are open; graze path check lists them all", file->name, count - MOST_WARNINGS);
    if (count && count < file->paths.count && work->order->verb == PATH_OFFSET)
        notice("%s: the result keeps its distance from what is open too; --join closes gaps%s", file->name,
               file->has_layers ? ", and --layer picks the layers to cut" : "");
    for (size_t at = 0; at < open.count; at++)
        path_mark(work, end_place(&open, at));
    free_open_ends(&open);
}

/* Starts a line of the list. */
static void list_finding(path_work *work, FILE *list, const char *kind, xy place, size_t line, size_t label) {
    const path_file *file = &work->input.file;
    path_mark(work, place);
    fprintf(list, "%s:%zu: %s at " PLACE_FORMAT " on %s", file->name, line, kind, PLACE_OF(place),
            owner_of(file, label).text);
}

static size_t list_open_ends(path_work *work, FILE *list) {
    const outlines *paths = &work->input.file.paths;
    open_ends open = find_open_ends(paths);
    for (size_t at = 0; at < open.count; at++) {
        size_t end = open.ends[at];
        list_finding(work, list, "open end", end_place(&open, at), paths->lines[outlines_end(paths, end)],
                     paths->labels[end / 2]);
        fprintf(list, ", %.4g from the nearest other\n", gap_at(&open, at));
    }
    free_open_ends(&open);
    return open.count;
}

/* Those that the reader has dropped. */
static size_t list_doubles(path_work *work, FILE *list) {
    const outlines *doubles = &work->input.chained.doubles;
    for (size_t path = 0; path < doubles->count; path++) {
        size_t first = doubles->starts[path], edges = outlines_edge_count(doubles, path);
        outline_edge edge = outlines_edge(doubles, first);
        list_finding(work, list, "doubled edge", outline_edge_point(edge, 0.5), doubles->lines[first],
                     doubles->labels[path]);
        if (edges > 1)
            fprintf(list, ", with the %zu that follow%s it\n", edges - 1, edges == 2 ? "s" : "");
        else
            fprintf(list, ", from " PLACE_FORMAT " to " PLACE_FORMAT "\n", PLACE_OF(edge.start),
                    PLACE_OF(edge.end));
    }
    return doubles->count;
}

/* Whether a place on an edge is on a doubled length: the edge's own, or at its start that of the one before.
 */
static bool is_by_double(const outlines *paths, const bool *is_doubled, size_t path, size_t edge, xy place) {
    bool is_first = edge == paths->starts[path];
    if (is_doubled[edge] || (is_first && !outlines_is_closed(paths, path)))
        return is_doubled[edge];
    return place.x == paths->x[edge] && place.y == paths->y[edge] &&
           is_doubled[(is_first ? outlines_last(paths, path) : edge) - 1];
}

/* Paths that share a length also meet at its ends, which is no news. */
static void list_crossings(path_work *work, FILE *list, const graze_path_crossings_f64 *found, size_t count,
                           size_t *doubles, size_t *crossings) {
    const path_file *file = &work->input.file;
    const outlines *paths = &file->paths;
    bool *is_doubled = allocate(paths->point_count, sizeof *is_doubled);
    for (size_t i = 0; i < count; i++)
        if (found->status[i] == GRAZE_INFINITE)
            is_doubled[found->edge1[i]] = is_doubled[found->edge2[i]] = true;
    for (size_t i = 0; i < count; i++) {
        xy place = {found->x[i], found->y[i]};
        bool is_double = found->status[i] == GRAZE_INFINITE;
        if (!is_double && is_by_double(paths, is_doubled, found->path1[i], found->edge1[i], place) &&
            is_by_double(paths, is_doubled, found->path2[i], found->edge2[i], place))
            continue;
        ++*(is_double ? doubles : crossings);
        list_finding(work, list, is_double ? "doubled edge" : "crossing", place,
                     paths->lines[found->edge2[i]], paths->labels[found->path2[i]]);
        fprintf(list, ", with line %zu on %s\n", paths->lines[found->edge1[i]],
                owner_of(file, paths->labels[found->path1[i]]).text);
    }
    free(is_doubled);
}

bool path_check(path_work *work, FILE *list) {
    const path_file *file = &work->input.file;
    graze_path_crossings_f64 found;
    size_t count = 0;
    graze_error error = crossings_find(&file->paths, MOST_CROSSINGS, &found, &count);
    bool is_done =
        error == GRAZE_ERROR_TOO_MANY_ROWS
            ? FAIL(&work->why, "%s has over a million crossings, which is the most that are listed",
                   file->name)
            : path_succeeded(work, error);
    if (is_done) {
        size_t ends = list_open_ends(work, list), doubles = list_doubles(work, list), crossings = 0;
        list_crossings(work, list, &found, count, &doubles, &crossings);
        fflush(list);
        notice("%s: %zu path%s, with %zu open end%s, %zu doubled edge%s and %zu crossing%s", file->name,
               file->paths.count, plural(file->paths.count), ends, plural(ends), doubles, plural(doubles),
               crossings, plural(crossings));
    }
    crossings_free(&found);
    return is_done;
}

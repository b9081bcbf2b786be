/* Open ends, doubled edges and crossings. */
#include "cli/path/work.h"

#include <graze/scene.h>

owner path_owner(const graze_drawing_contents *drawn, size_t path) {
    const char *name = drawn->layer ? drawn->layers[drawn->layer[path]].name : drawn->name[path];
    owner named;
    snprintf(named.text, sizeof named.text, "%s \"%s\"", drawn->layer ? "layer" : "path",
             graze_excerpt_of(name, strlen(name)).text);
    return named;
}

/* Each open path's two ends, side by side. */
typedef struct open_ends {
    size_t count, *ends;
    double *x, *y;
    graze_scene_f64 *scene;
} open_ends;

static open_ends find_open_ends(const graze_paths_f64 *paths) {
    size_t room = 2 * paths->count;
    open_ends open = {0, allocate(room, sizeof(size_t)), allocate(room, sizeof(double)),
                      allocate(room, sizeof(double)), NULL};
    for (size_t end = 0; end < room; end++) {
        if (path_is_closed(paths, end / 2))
            continue;
        open.x[open.count] = paths->x[path_end_index(paths, end)];
        open.y[open.count] = paths->y[path_end_index(paths, end)];
        open.ends[open.count++] = end;
    }
    double *radii = allocate(open.count, sizeof *radii);
    graze_circles_f64 dots = {.x = open.x, .y = open.y, .r = radii, .count = open.count};
    require_memory(graze_scene_create_f64(&dots, &open.scene, NULL) == GRAZE_OK);
    free(radii);
    return open;
}

static void free_open_ends(open_ends *open) {
    graze_scene_destroy_f64(open->scene);
    free(open->ends);
    free(open->x);
    free(open->y);
}

static vec2 end_place(const open_ends *open, size_t at) { return (vec2){open->x[at], open->y[at]}; }

/* To the nearest other open end. */
static double gap_at(const open_ends *open, size_t at) {
    uint32_t own = (uint32_t)at;
    double gap = 0;
    graze_probes_f64 probe = {.x = &open->x[at], .y = &open->y[at], .ignore = &own, .count = 1};
    graze_scene_neighbours_f64 found = {.distance = &gap, .count = 1};
    require_memory(graze_scene_nearest_f64(open->scene, &probe, 1, &found, NULL) == GRAZE_OK);
    return gap;
}

static void warn_of_open_path(const path_file *file, const open_ends *open, size_t at) {
    const graze_drawing_contents *input = &file->contents;
    size_t path = open->ends[at] / 2;
    vec2 start = end_place(open, at), end = end_place(open, at + 1);
    double gaps[] = {gap_at(open, at), gap_at(open, at + 1)}, own_gap = vec2_robust_distance(start, end);
    size_t nearer = gaps[1] < gaps[0];
    problem text;
    graze_problem_set(&text, "%s%s is open, with a gap of %.4g from %s to %s",
                      input->layer ? "a chain on " : "", path_owner(input, path).text, own_gap,
                      place_of(start).text, place_of(end).text);
    if (gaps[nearer] < 0.999 * own_gap)
        graze_problem_append(&text, "; another open end is %.4g from the %s", gaps[nearer],
                             nearer ? "second" : "first");
    notice("%s:%zu: warning: %s", file->name, input->line[input->paths.starts[path]], text.message);
}

static void warn_of_open_paths_in(path_work *work, const path_file *file) {
    open_ends open = find_open_ends(&file->contents.paths);
    size_t count = open.count / 2;
    for (size_t i = 0; i < count && i < MOST_WARNINGS; i++)
        warn_of_open_path(file, &open, 2 * i);
    if (count > MOST_WARNINGS)
        notice("%s: %zu more are open; graze path check lists them all", file->name, count - MOST_WARNINGS);
    path_verb verb = work->arguments->verb;
    if (count && count < file->contents.paths.count && verb == PATH_OFFSET)
        notice("%s: the result keeps its distance from what is open too; --join closes gaps%s", file->name,
               file->contents.layer ? ", and --layer picks the layers to cut" : "");
    if (count && (is_boolean(verb) || verb == PATH_CLIP))
        notice("%s: what is open bounds nothing, and is left out; --join closes gaps", file->name);
    for (size_t at = 0; at < open.count; at++)
        path_mark(work, path_converted(work, file, end_place(&open, at)));
    free_open_ends(&open);
}

void path_warn_of_open_paths(path_work *work) {
    /* Paths that are clipped, or moved to one side, are meant to be open. */
    if (work->arguments->verb != PATH_CLIP && work->arguments->style.side == GRAZE_SIDE_BOTH)
        warn_of_open_paths_in(work, &work->first);
    if (work->second.name)
        warn_of_open_paths_in(work, &work->second);
}

/* Starts a line of the list. */
static void list_finding(path_work *work, FILE *list, const char *kind, vec2 place, size_t line, owner on) {
    path_mark(work, place);
    fprintf(list, "%s:%zu: %s at %s on %s", work->first.name, line, kind, place_of(place).text, on.text);
}

static size_t list_open_ends(path_work *work, FILE *list) {
    const graze_drawing_contents *input = &work->first.contents;
    open_ends open = find_open_ends(&input->paths);
    for (size_t at = 0; at < open.count; at++) {
        size_t end = open.ends[at];
        list_finding(work, list, "open end", end_place(&open, at),
                     input->line[path_end_index(&input->paths, end)], path_owner(input, end / 2));
        fprintf(list, ", %.4g from the nearest other\n", gap_at(&open, at));
    }
    free_open_ends(&open);
    return open.count;
}

/* Those that the reader has dropped. */
static size_t list_duplicates(path_work *work, FILE *list) {
    const graze_drawing_contents dropped = graze_drawing_view_duplicates(work->first.drawing);
    for (size_t path = 0; path < dropped.paths.count; path++) {
        size_t first = dropped.paths.starts[path], edges = path_edge_count(&dropped.paths, path);
        vec2 start = paths_point(&dropped.paths, first);
        edge2 edge = edges ? paths_edge(&dropped.paths, first) : (edge2){start, start, 0};
        list_finding(work, list, "doubled edge", edge_point(edge, 0.5), dropped.line[first],
                     path_owner(&dropped, path));
        if (edges > 1)
            fprintf(list, ", with the %zu that follow%s it\n", edges - 1, edges == 2 ? "s" : "");
        else
            fprintf(list, ", from %s to %s\n", place_of(edge.start).text, place_of(edge.end).text);
    }
    return dropped.paths.count;
}

/* Whether an edge is doubled, or the place is its start and the edge before it is doubled. */
static bool is_by_double(const graze_paths_f64 *paths, const bool *is_doubled, size_t path, size_t edge,
                         vec2 place) {
    bool is_first = edge == paths->starts[path];
    if (is_doubled[edge] || (is_first && !path_is_closed(paths, path)))
        return is_doubled[edge];
    return place.x == paths->x[edge] && place.y == paths->y[edge] &&
           is_doubled[(is_first ? path_last_point(paths, path) : edge) - 1];
}

/* Paths that share a length also meet at the ends of that length. Those are not listed as crossings. */
static void list_crossings(path_work *work, FILE *list, const graze_path_crossings_f64 *found, size_t count,
                           size_t *doubles, size_t *crossings) {
    const graze_drawing_contents *input = &work->first.contents;
    const graze_paths_f64 *paths = &input->paths;
    bool *is_doubled = allocate(paths_point_count(paths), sizeof *is_doubled);
    for (size_t i = 0; i < count; i++)
        if (found->status[i] == GRAZE_INFINITE)
            is_doubled[found->edge1[i]] = is_doubled[found->edge2[i]] = true;
    for (size_t i = 0; i < count; i++) {
        vec2 place = {found->x[i], found->y[i]};
        bool is_double = found->status[i] == GRAZE_INFINITE;
        if (!is_double && is_by_double(paths, is_doubled, found->path1[i], found->edge1[i], place) &&
            is_by_double(paths, is_doubled, found->path2[i], found->edge2[i], place))
            continue;
        ++*(is_double ? doubles : crossings);
        list_finding(work, list, is_double ? "doubled edge" : "crossing", place, input->line[found->edge2[i]],
                     path_owner(input, found->path2[i]));
        fprintf(list, ", with line %zu on %s\n", input->line[found->edge1[i]],
                path_owner(input, found->path1[i]).text);
    }
    free(is_doubled);
}

bool path_check(path_work *work, FILE *list) {
    const graze_paths_f64 *paths = &work->first.contents.paths;
    arena memory = {0};
    graze_path_crossings_f64 found = allocate_crossings(&memory, GRAZE_MAX_CROSSINGS);
    require_memory(!memory.is_out_of_memory);
    size_t count = 0;
    graze_error error = graze_paths_find_crossings_f64(paths, &found, &count, NULL);
    bool is_done =
        error == GRAZE_ERROR_TOO_MANY_ROWS
            ? FAIL(&work->why, "%s has over a million crossings, which is the most that are listed",
                   work->first.name)
            : path_succeeded(work, error);
    if (is_done) {
        size_t ends = list_open_ends(work, list), doubles = list_duplicates(work, list), crossings = 0;
        list_crossings(work, list, &found, count, &doubles, &crossings);
        fflush(list);
        notice("%s: %zu path%s, with %zu open end%s, %zu doubled edge%s and %zu crossing%s", work->first.name,
               paths->count, plural(paths->count), ends, plural(ends), doubles, plural(doubles), crossings,
               plural(crossings));
    }
    arena_free(&memory);
    return is_done;
}

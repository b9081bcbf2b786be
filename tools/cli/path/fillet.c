/* Fillets, and the warnings about them. */
#include "cli/path/work.h"

/* Drawing programs round their numbers, so in DXF a tangent has a slight kink. In radians. */
static const double dxf_min_angle = 0.002;

static void warn_of_tight_corners(path_work *work, const double *radii) {
    const graze_drawing_contents *input = &work->first.contents;
    size_t corners = 0, tight = 0;
    for (size_t point = 0; point < paths_point_count(&input->paths); point++) {
        corners += !isnan(radii[point]);
        if (!(radii[point] < path_size(work)))
            continue;
        vec2 place = paths_point(&input->paths, point);
        path_mark(work, place);
        if (tight++ < MOST_WARNINGS)
            notice("%s:%zu: the corner at %s has room for a radius of only %.6g", work->first.name,
                   input->line[point], place_of(place).text, radii[point]);
    }
    if (tight)
        notice("%s: %zu of %zu corner%s got less than the radius%s", work->first.name, tight, corners,
               plural(corners), tight > MOST_WARNINGS ? "; --svg marks them all" : "");
}

typedef struct crossing_list {
    graze_path_crossings_f64 columns;
    size_t count;
} crossing_list;

static graze_error find_crossings(const graze_paths_f64 *paths, arena *memory, crossing_list *list) {
    list->columns = allocate_crossings(memory, GRAZE_MAX_CROSSINGS);
    require_memory(!memory->is_out_of_memory);
    return graze_paths_find_crossings_f64(paths, &list->columns, &list->count, NULL);
}

/* What an edge of the result stands for in the input. */
typedef struct origin {
    size_t path, edges[2]; /* A fillet has the edges after and before its corner. Others have one, twice. */
    vec2 corner;
    double trimmed; /* How far from the corner a fillet has taken its edges away. 0 for other edges. */
} origin;

static origin origin_of(const path_work *work, size_t path, size_t edge) {
    const graze_paths_f64 *input = &work->first.contents.paths, made = graze_path_set_view_f64(work->made);
    graze_path_sources sources = graze_path_set_sources_f64(work->made);
    size_t point = sources.edge[edge];
    origin from = {path, {point, point}, paths_point(input, point), 0};
    if (sources.is_corner[edge]) {
        from.edges[1] = (point > input->starts[path] ? point : path_last_point(input, path)) - 1;
        from.trimmed = fmax(vec2_robust_distance(from.corner, paths_point(&made, edge)),
                            vec2_robust_distance(from.corner, paths_point(&made, edge + 1)));
    }
    return from;
}

/* The first row that is not sorted before a pair of edges. */
static size_t lower_bound(const crossing_list *list, size_t earlier, size_t later) {
    size_t low = 0;
    for (size_t high = list->count; low < high;) {
        size_t middle = (low + high) / 2, found = list->columns.edge1[middle];
        if (found < earlier || (found == earlier && list->columns.edge2[middle] < later))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Whether the same edges met in a part that a fillet took away, so that the crossing has only moved. */
static bool has_moved(const crossing_list *before, const origin *a, const origin *b) {
    const graze_path_crossings_f64 *old = &before->columns;
    for (size_t pair = 0; pair < 4; pair++) {
        size_t one = a->edges[pair / 2], other = b->edges[pair % 2];
        size_t earlier = one < other ? one : other, later = one < other ? other : one;
        for (size_t i = lower_bound(before, earlier, later); i < lower_bound(before, earlier, later + 1);
             i++) {
            vec2 place = {old->x[i], old->y[i]};
            if (old->status[i] == GRAZE_INFINITE || vec2_robust_distance(place, a->corner) < a->trimmed ||
                vec2_robust_distance(place, b->corner) < b->trimmed)
                return true;
        }
    }
    return false;
}

/* Only a fillet can make a new crossing, since the other edges are parts of the input's. */
static void list_new_crossings(path_work *work, const crossing_list *before, const crossing_list *after) {
    const graze_drawing_contents *input = &work->first.contents;
    const graze_path_crossings_f64 *found = &after->columns;
    size_t count = 0;
    for (size_t i = 0; i < after->count; i++) {
        origin a = origin_of(work, found->path1[i], found->edge1[i]);
        origin b = origin_of(work, found->path2[i], found->edge2[i]);
        const origin *fillet = a.trimmed > 0 ? &a : &b, *other = a.trimmed > 0 ? &b : &a;
        if (fillet->trimmed == 0 || has_moved(before, &a, &b))
            continue;
        vec2 place = {found->x[i], found->y[i]};
        path_mark(work, place);
        if (count++ < MOST_WARNINGS)
            notice("%s:%zu: warning: the fillet of the corner at %s makes a new crossing at %s, with line "
                   "%zu on %s",
                   work->first.name, input->line[fillet->edges[0]], place_of(fillet->corner).text,
                   place_of(place).text, input->line[other->edges[0]], path_owner(input, other->path).text);
    }
    if (count > MOST_WARNINGS)
        notice("%s: the fillets make %zu new crossings; --svg marks them all", work->first.name, count);
}

static bool warn_of_new_crossings(path_work *work) {
    const graze_paths_f64 made = graze_path_set_view_f64(work->made);
    arena memory = {0};
    crossing_list before = {0}, after = {0};
    graze_error error = find_crossings(&made, &memory, &after);
    if (!error && after.count)
        error = find_crossings(&work->first.contents.paths, &memory, &before);
    if (!error)
        list_new_crossings(work, &before, &after);
    arena_free(&memory);
    if (error != GRAZE_ERROR_TOO_MANY_ROWS)
        return path_succeeded(work, error);
    notice("%s has over a million crossings, so new ones are not looked for", work->first.name);
    return true;
}

bool path_fillet(path_work *work) {
    const graze_drawing_contents *input = &work->first.contents;
    graze_fillet_settings_f64 settings = {work->arguments->min_angle,
                                          path_length(work, work->arguments->reach)};
    if (isnan(settings.min_angle))
        settings.min_angle = input->layer ? dxf_min_angle : 0;
    double radius = path_size(work), *radii = allocate(paths_point_count(&input->paths), sizeof *radii);
    bool is_done =
        path_succeeded(work, graze_paths_fillet_with_f64(&input->paths, &(graze_column_f64){&radius, 1},
                                                         &settings, &work->made, radii, NULL));
    if (is_done)
        warn_of_tight_corners(work, radii);
    free(radii);
    return is_done && warn_of_new_crossings(work);
}

#include "path/chain/junctions.h"

#include "path/chain/spatial_hash.h"
#include "path/crossings.h"
#include "path/edge_finder.h"

enum { MOST_CROSSINGS = 100000 };

/* The sine of the largest angle at which one edge still counts as running along another. */
static const double most_slant = 0.02;

/* A place on the edge that leaves a point. */
typedef struct cut {
    size_t point;
    double fraction;
} cut;

typedef struct splitter {
    pieces *all;
    edge_finder open;
    bool *is_crowded; /* For each end. */
    bool *is_split;   /* For each path. */
    ARRAY_OF(cut) cuts;
    arena memory;
} splitter;

/* Finish the splitter whether or not this succeeds. */
static bool splitter_begin(splitter *work, pieces *all) {
    *work = (splitter){all, .open.options = all->options};
    work->is_split = arena_allocate(&work->memory, all->paths.count, sizeof(bool));
    work->is_crowded = graze_find_crowded_ends(all, &work->memory);
    return has_memory(all, &work->memory) &&
           succeeded(all, graze_edge_finder_build(&work->open, &all->paths, 0, all->paths.count, OPEN_PATHS));
}

static bool add_cut(splitter *work, cut added) {
    return succeeded(work->all, ARRAY_PUSH(work->cuts, added) ? GRAZE_OK : GRAZE_ERROR_OUT_OF_MEMORY);
}

static void cut_at(splitter *work, size_t point, vec2 place) {
    add_cut(work, (cut){point, edge_fraction(paths_edge(&work->all->paths, point), place)});
}

static int compare_cuts(const void *first, const void *second) {
    const cut *a = first, *b = second;
    return a->point != b->point ? COMPARE(a->point, b->point) : COMPARE(a->fraction, b->fraction);
}

/* Moves *next past the edge's cuts. One within a gap of the last cut, or of the edge's end, is not made. */
static void add_slices(const pieces *all, path_set *slices, size_t path, size_t point, const cut **next) {
    const edge2 edge = paths_edge(&all->paths, point);
    for (double done = 0; done <= 1;) {
        const double fraction = (*next)->point == point ? (*next)++->fraction : INFINITY;
        const edge2 slice = edge_slice(edge, done, fmin(fraction, 1));
        if (isfinite(fraction) &&
            !(fmin(edge_chord_length(slice), vec2_robust_distance(slice.end, edge.end)) > all->max_gap))
            continue;
        path_set_add_from(slices, slice.start, slice.bulge, all->set.edge_sources.items[point]);
        path_set_add_from(slices, slice.end, 0, all->set.edge_sources.items[point]);
        path_set_end_path_from(slices, all->set.path_sources.items[path]);
        done = fraction;
    }
}

static void split(splitter *work) {
    const graze_paths_f64 *paths = &work->all->paths;
    path_set slices = {0};
    qsort(work->cuts.items, work->cuts.count, sizeof(cut), compare_cuts);
    const cut *next = work->cuts.items;
    for (size_t path = 0; path < paths->count; path++) {
        if (!work->is_split[path])
            path_set_copy_path(&slices, &work->all->set, path);
        else
            for (size_t point = paths->starts[path]; point < path_last_point(paths, path); point++)
                add_slices(work->all, &slices, path, point, &next);
    }
    replace_pieces(work->all, &slices);
}

/* Makes the cuts, and frees the splitter. Returns whether there were any. */
static bool splitter_finish(splitter *work) {
    const cut sentinel = {SIZE_MAX, 0};
    const bool has_cuts = work->cuts.count > 0 && add_cut(work, sentinel);
    graze_edge_finder_free(&work->open);
    if (has_cuts)
        split(work);
    arena_free(&work->memory);
    free(work->cuts.items);
    return has_cuts;
}

/* Lists the edges that an end lies on, except those by which its own path leaves it. Returns how many. */
static size_t find_edges_under(const splitter *work, size_t end, near_edge found[MOST_NEAR_EDGES]) {
    const pieces *all = work->all;
    const graze_paths_f64 *paths = &all->paths;
    const size_t path = end / 2, own = path_end_index(paths, end);
    if (!path_is_open(paths, path) || work->is_crowded[end])
        return 0;
    const vec2 place = paths_point(paths, own);
    size_t own_count = 1, count = 0;
    while (own_count < path_edge_count(paths, path) &&
           are_near(place, paths_point(paths, end % 2 ? own - own_count : own + own_count), all->max_gap))
        own_count++;
    const size_t first_own = end % 2 ? own - own_count : own;
    const size_t near = graze_edge_finder_nearest(&work->open, place, all->max_gap, found, MOST_NEAR_EDGES);
    for (size_t i = 0; i < near; i++)
        if (layer_of(all, found[i].path) == layer_of(all, path) &&
            (found[i].point < first_own || found[i].point >= first_own + own_count))
            found[count++] = found[i];
    return count;
}

static bool overlaps(const pieces *all, size_t end, near_edge other) {
    const graze_paths_f64 *paths = &all->paths;
    const edge2 own = path_end_edge(paths, end), under = paths_edge(paths, other.point);
    const double slant =
        edge_heading(own, 0) - edge_heading(under, edge_fraction(under, other.nearest_point));
    return fabs(sin(slant)) <= most_slant &&
           !are_near(other.nearest_point, path_end_point(paths, 2 * other.path), all->max_gap) &&
           !are_near(other.nearest_point, path_end_point(paths, 2 * other.path + 1), all->max_gap);
}

void graze_split_at_overlaps(pieces *all) {
    splitter work;
    const bool is_ready = splitter_begin(&work, all);
    for (size_t end = 0; is_ready && end < 2 * all->paths.count; end++) {
        near_edge under[MOST_NEAR_EDGES];
        for (size_t i = find_edges_under(&work, end, under); i--;)
            if (overlaps(all, end, under[i])) {
                cut_at(&work, under[i].point, under[i].nearest_point);
                work.is_split[end / 2] = work.is_split[under[i].path] = true;
            }
    }
    splitter_finish(&work);
}

/* An end that lies on another path. Those on one path form a linked list. */
typedef struct t_junction {
    near_edge under;
    size_t next; /* The next end in the list, plus 1. */
} t_junction;

/* Chooses the paths whose two ends both lie on chosen paths. A path with a free end may be an engraving or
 * have a true gap, so it is ruled out, and then in turn are the paths that end on it. */
static void cut_at_t_junctions(splitter *work) {
    const size_t paths = work->all->paths.count;
    t_junction *junctions = arena_allocate(&work->memory, 2 * paths, sizeof *junctions);
    size_t *heads = arena_allocate(&work->memory, paths, sizeof *heads);
    size_t *ruled_out = arena_allocate(&work->memory, paths, sizeof *ruled_out), count = 0;
    if (!has_memory(work->all, &work->memory))
        return;
    for (size_t path = 0; path < paths; path++) {
        size_t end = 2 * path;
        for (near_edge under[MOST_NEAR_EDGES]; end < 2 * path + 2 && find_edges_under(work, end, under);
             end++) {
            junctions[end] = (t_junction){under[0], heads[under[0].path]};
            heads[under[0].path] = end + 1;
        }
        work->is_split[path] = end == 2 * path + 2;
        if (!work->is_split[path])
            ruled_out[count++] = path;
    }
    for (size_t i = 0; i < count; i++)
        for (size_t next = heads[ruled_out[i]]; next; next = junctions[next - 1].next)
            if (work->is_split[(next - 1) / 2]) {
                work->is_split[(next - 1) / 2] = false;
                ruled_out[count++] = (next - 1) / 2;
            }
    for (size_t end = 0; end < 2 * paths; end++)
        if (work->is_split[end / 2])
            cut_at(work, junctions[end].under.point, junctions[end].under.nearest_point);
}

/* The sources of `chosen` are the numbers of its paths and points among the pieces. */
static void cut_chosen_at_crossings(splitter *work, const path_set *chosen) {
    pieces *all = work->all;
    const graze_path_crossings_f64 found = allocate_crossings(&work->memory, MOST_CROSSINGS);
    if (!has_memory(all, &work->memory))
        return;
    const graze_paths_f64 paths = path_set_view(chosen);
    size_t count = 0;
    const graze_error error = graze_list_crossings(&paths, &found, &count, all->options);
    /* Past the limit, paths that cross stay whole. */
    if (error == GRAZE_ERROR_TOO_MANY_ROWS || !succeeded(all, error))
        return;
    const size_t *path_of = chosen->path_sources.items, *point_of = chosen->edge_sources.items;
    for (size_t i = 0; i < count; i++)
        if (found.status[i] == GRAZE_ONE &&
            layer_of(all, path_of[found.path1[i]]) == layer_of(all, path_of[found.path2[i]])) {
            cut_at(work, point_of[found.edge1[i]], (vec2){found.x[i], found.y[i]});
            cut_at(work, point_of[found.edge2[i]], (vec2){found.x[i], found.y[i]});
        }
}

static void cut_at_crossings(splitter *work) {
    const graze_paths_f64 *paths = &work->all->paths;
    path_set chosen = {0};
    for (size_t path = 0; path < paths->count; path++) {
        if (!work->is_split[path])
            continue;
        for (size_t point = paths->starts[path]; point < paths->starts[path + 1]; point++)
            path_set_add_from(&chosen, paths_point(paths, point), paths->bulge[point], point);
        path_set_end_path_from(&chosen, path);
    }
    if (succeeded(work->all, chosen.is_out_of_memory ? GRAZE_ERROR_OUT_OF_MEMORY : GRAZE_OK) &&
        chosen.path_sources.count)
        cut_chosen_at_crossings(work, &chosen);
    path_set_clear(&chosen);
}

bool graze_split_at_t_junctions(pieces *all) {
    splitter work;
    if (splitter_begin(&work, all)) {
        cut_at_t_junctions(&work);
        cut_at_crossings(&work);
    }
    return splitter_finish(&work);
}

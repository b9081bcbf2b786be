#include "formats/outline/junctions.h"

#include "formats/outline/finder.h"

#include <stdlib.h>

enum { MOST_CROSSINGS = 100000 };

/* The sine of the angle up to which one edge runs along another. */
static const double most_slant = 0.02;

/* A place on the edge that leaves a point. */
typedef struct cut {
    size_t point;
    double share;
} cut;

typedef struct splitter {
    outlines *paths;
    double reach;
    edge_finder open;
    bool *is_crowded; /* For each end. */
    bool *is_split;   /* For each path. */
    cut *cuts;
    size_t cut_count, cut_capacity;
} splitter;

static splitter splitter_make(outlines *paths, double reach) {
    return (splitter){paths, reach, edge_finder_make(paths, 0, paths->count, OPEN_PATHS),
                      find_crowded_ends(paths, reach), .is_split = allocate(paths->count, sizeof(bool))};
}

static void add_cut(splitter *work, size_t point, double share) {
    work->cuts = reserve(work->cuts, &work->cut_capacity, work->cut_count + 1, sizeof *work->cuts);
    work->cuts[work->cut_count++] = (cut){point, share};
}

static void cut_at(splitter *work, size_t point, xy place) {
    add_cut(work, point, outline_edge_share(outlines_edge(work->paths, point), place));
}

static int compare_cuts(const void *first, const void *second) {
    const cut *a = first, *b = second;
    return a->point != b->point ? ORDER(a->point, b->point) : ORDER(a->share, b->share);
}

/* Uses up the edge's cuts. One that is within reach of the last, or of the edge's end, is not made. */
static void add_pieces(const splitter *work, outlines *pieces, size_t path, size_t point, const cut **next) {
    const outlines *paths = work->paths;
    outline_edge edge = outlines_edge(paths, point);
    for (double done = 0; done <= 1;) {
        double share = (*next)->point == point ? (*next)++->share : INFINITY;
        outline_edge piece = outline_edge_part(edge, done, fmin(share, 1));
        if (isfinite(share) &&
            !(fmin(xy_distance(piece.start, piece.end), xy_distance(piece.end, edge.end)) > work->reach))
            continue;
        outlines_begin(pieces, paths->labels[path]);
        outlines_add_point(pieces, piece.start, piece.bulge, paths->lines[point]);
        outlines_add_point(pieces, piece.end, 0, paths->lines[point]);
        done = share;
    }
}

static void split(splitter *work) {
    outlines *paths = work->paths, pieces = {0};
    add_cut(work, SIZE_MAX, 0);
    qsort(work->cuts, work->cut_count, sizeof *work->cuts, compare_cuts);
    const cut *next = work->cuts;
    for (size_t path = 0; path < paths->count; path++) {
        if (!work->is_split[path])
            outlines_add_path(&pieces, paths, path);
        else
            for (size_t point = paths->starts[path]; point < outlines_last(paths, path); point++)
                add_pieces(work, &pieces, path, point, &next);
    }
    outlines_replace(paths, &pieces);
}

/* Makes the cuts, and frees the work. Returns whether there were any. */
static bool splitter_finish(splitter *work) {
    bool has_cuts = work->cut_count > 0;
    edge_finder_free(&work->open);
    if (has_cuts)
        split(work);
    free(work->is_crowded);
    free(work->is_split);
    free(work->cuts);
    return has_cuts;
}

/* The edges that an end lies on, but for those by which its own path leaves it. Returns how many. */
static size_t find_hosts(const splitter *work, size_t end, found_edge hosts[FINDER_MOST_FOUND]) {
    const outlines *paths = work->paths;
    size_t path = end / 2, own = outlines_end(paths, end), run = 1, count = 0;
    if (!outlines_is_loose(paths, path) || work->is_crowded[end])
        return 0;
    xy place = outlines_point(paths, own);
    while (run < outlines_edge_count(paths, path) &&
           xy_distance(place, outlines_point(paths, end % 2 ? own - run : own + run)) <= work->reach)
        run++;
    size_t first_own = end % 2 ? own - run : own;
    size_t near = edge_finder_nearest(&work->open, place, work->reach, hosts, FINDER_MOST_FOUND);
    for (size_t i = 0; i < near; i++)
        if (paths->labels[hosts[i].path] == paths->labels[path] &&
            (hosts[i].point < first_own || hosts[i].point >= first_own + run))
            hosts[count++] = hosts[i];
    return count;
}

static bool overlaps(const splitter *work, size_t end, found_edge host) {
    const outlines *paths = work->paths;
    outline_edge own = outlines_leaving(paths, end), under = outlines_edge(paths, host.point);
    double slant =
        outline_edge_heading(own, 0) - outline_edge_heading(under, outline_edge_share(under, host.foot));
    return fabs(sin(slant)) <= most_slant &&
           xy_distance(host.foot, outlines_end_point(paths, 2 * host.path)) > work->reach &&
           xy_distance(host.foot, outlines_end_point(paths, 2 * host.path + 1)) > work->reach;
}

void junctions_split_overlaps(outlines *paths, double reach) {
    splitter work = splitter_make(paths, reach);
    for (size_t end = 0; end < 2 * paths->count; end++) {
        found_edge hosts[FINDER_MOST_FOUND];
        for (size_t i = find_hosts(&work, end, hosts); i--;)
            if (overlaps(&work, end, hosts[i])) {
                cut_at(&work, hosts[i].point, hosts[i].foot);
                work.is_split[end / 2] = work.is_split[hosts[i].path] = true;
            }
    }
    splitter_finish(&work);
}

typedef struct rest {
    found_edge host;
    size_t earlier; /* The end before it that rests on the same path, plus 1. */
} rest;

/* A path with a free end may be an engraving, or have a true gap. It holds no other path either. */
static void find_rests(const splitter *work, rest *rests) {
    size_t paths = work->paths->count, count = 0;
    size_t *latest = allocate(2 * paths, sizeof *latest), *fallen = latest + paths;
    for (size_t path = 0; path < paths; path++) {
        size_t end = 2 * path;
        for (found_edge hosts[FINDER_MOST_FOUND]; end < 2 * path + 2 && find_hosts(work, end, hosts); end++) {
            rests[end] = (rest){hosts[0], latest[hosts[0].path]};
            latest[hosts[0].path] = end + 1;
        }
        work->is_split[path] = end == 2 * path + 2;
        if (!work->is_split[path])
            fallen[count++] = path;
    }
    for (size_t i = 0; i < count; i++)
        for (size_t next = latest[fallen[i]]; next; next = rests[next - 1].earlier)
            if (work->is_split[(next - 1) / 2]) {
                work->is_split[(next - 1) / 2] = false;
                fallen[count++] = (next - 1) / 2;
            }
    free(latest);
}

/* Past the limit, lines that cross stay whole. */
static void cut_at_crossings(splitter *work) {
    const outlines *paths = work->paths;
    outlines held = {0}; /* In place of its lines it has the numbers of the points in `paths`. */
    for (size_t path = 0; path < paths->count; path++) {
        if (!work->is_split[path])
            continue;
        outlines_begin(&held, paths->labels[path]);
        for (size_t point = paths->starts[path]; point < paths->starts[path + 1]; point++)
            outlines_add_point(&held, outlines_point(paths, point), paths->bulge[point], point);
    }
    graze_path_crossings_f64 found;
    size_t count = 0;
    if (crossings_find(&held, MOST_CROSSINGS, &found, &count) != GRAZE_OK || !held.count)
        count = 0;
    for (size_t i = 0; i < count; i++)
        if (found.status[i] == GRAZE_ONE && held.labels[found.path1[i]] == held.labels[found.path2[i]]) {
            cut_at(work, held.lines[found.edge1[i]], (xy){found.x[i], found.y[i]});
            cut_at(work, held.lines[found.edge2[i]], (xy){found.x[i], found.y[i]});
        }
    crossings_free(&found);
    outlines_free(&held);
}

bool junctions_split_tees(outlines *paths, double reach) {
    splitter work = splitter_make(paths, reach);
    rest *rests = allocate(2 * paths->count, sizeof *rests);
    find_rests(&work, rests);
    for (size_t end = 0; end < 2 * paths->count; end++)
        if (work.is_split[end / 2])
            cut_at(&work, rests[end].host.point, rests[end].host.foot);
    free(rests);
    cut_at_crossings(&work);
    return splitter_finish(&work);
}

#include "gcode/geometry/rounding.h"

#include "common/memory.h"
#include "gcode/geometry/batch.h"

enum { MOST_ROUNDS = 6 };

typedef struct outline {
    double *x, *y, *bulge, *wanted, *given;
    chain_link **corners; /* For each point, the link that starts there, if it is a corner. */
    size_t *starts;
    size_t points, paths;
} outline;

static void add_point(outline *chains, vec2 point, double turning, chain_link *corner) {
    size_t i = chains->points++;
    chains->x[i] = point.x;
    chains->y[i] = point.y;
    chains->bulge[i] = tan(turning / 4);
    chains->wanted[i] = corner ? corner->radius : 0;
    chains->corners[i] = corner;
}

static void end_path(outline *chains, vec2 point) {
    add_point(chains, point, 0, NULL);
    chains->starts[++chains->paths] = chains->points;
}

/* A bulge cannot describe a full turn, so a long arc is split: its start ends one path, and its end begins
 * the next. Half a turn at each end is enough, since a fillet never takes more. */
static void add_link(outline *chains, chain_link *next, bool is_last) {
    const curve *path = next->path;
    double fraction = fabs(path->turning) > 1.5 * PI ? fmin(0.5, PI / fabs(path->turning)) : 1;
    add_point(chains, path->start, fraction * path->turning, next->radius > 0 ? next : NULL);
    if (fraction < 1) {
        end_path(chains, curve_point(path, fraction));
        add_point(chains, curve_point(path, 1 - fraction), fraction * path->turning, NULL);
    }
    if (is_last)
        end_path(chains, path->end);
}

static curve curve_at(const graze_paths_f64 *paths, size_t i) {
    return curve_from_edge(
        (edge2){{paths->x[i], paths->y[i]}, {paths->x[i + 1], paths->y[i + 1]}, paths->bulge[i]});
}

/* Whether a piece of the result is what is left of the edge before a corner. If nothing is, the piece is the
 * fillet, which ends on the next edge. */
static bool is_rest(const curve *piece, const curve *edge, const curve *next) {
    return curve_distance(next, piece->end) > 2 * curve_distance(edge, piece->end) + 1e-10;
}

static void take_fillets(const outline *chains, const graze_paths_f64 *before, const graze_paths_f64 *after,
                         size_t path) {
    size_t at = after->starts[path];
    for (size_t point = before->starts[path] + 1; point + 1 < before->starts[path + 1]; point++) {
        curve edge = curve_at(before, point - 1), next = curve_at(before, point), piece = curve_at(after, at);
        double radius = chains->given[point];
        at += radius > 0 ? is_rest(&piece, &edge, &next) : !vec2_equal(piece.start, edge.end);
        chains->corners[point]->radius = radius > 0 ? radius : 0;
        if (radius > 0)
            chains->corners[point]->fillet = curve_at(after, at++);
    }
}

/* Reduces the radius wherever a fillet passes farther than `reach` from its corner, and says whether any did.
 * That distance is proportional to the radius between lines, and to its square root in a cusp. */
static bool limit_deviation(outline *chains, double reach, int round) {
    bool has_changed = false;
    for (size_t point = 0; point < chains->points; point++) {
        chain_link *corner = chains->corners[point];
        double fraction =
            corner && corner->radius > 0 ? reach / curve_distance(&corner->fillet, corner->path->start) : 1;
        if (!corner || fraction > 1 - 1e-6)
            continue;
        chains->wanted[point] = corner->radius * (round == 0 ? fraction : 0.9 * fraction * fraction);
        corner->radius = 0;
        has_changed = true;
    }
    return has_changed;
}

void chains_round(chain_link *links, size_t count, double reach) {
    size_t most = 4 * count;
    double *columns = allocate(5 * most, sizeof *columns);
    outline chains = {columns,
                      columns + most,
                      columns + 2 * most,
                      columns + 3 * most,
                      columns + 4 * most,
                      allocate(most, sizeof(chain_link *)),
                      allocate(2 * count + 1, sizeof(size_t)),
                      0,
                      0};
    for (size_t i = 0; i < count; i++)
        add_link(&chains, &links[i], i + 1 == count || links[i + 1].radius == 0);
    graze_paths_f64 before = {chains.x, chains.y, chains.bulge, chains.starts, chains.paths};
    for (int round = 0; round < MOST_ROUNDS; round++) {
        graze_path_set_f64 *made = NULL;
        batch_require(graze_paths_fillet_f64(&before, &(graze_column_f64){chains.wanted, chains.points},
                                             &made, chains.given, NULL));
        graze_paths_f64 after = graze_path_set_view_f64(made);
        for (size_t path = 0; path < before.count; path++)
            take_fillets(&chains, &before, &after, path);
        graze_path_set_destroy_f64(made);
        if (!limit_deviation(&chains, reach, round))
            break;
    }
    free(columns);
    free(chains.corners);
    free(chains.starts);
}

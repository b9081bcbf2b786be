#include "gcode/geometry/rounding.h"

#include "common/memory.h"
#include "gcode/geometry/batch.h"
#include "plane/paths.h"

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

static void take_fillets(const outline *chains, const graze_path_set_f64 *made) {
    graze_paths_f64 paths = graze_path_set_view_f64(made);
    graze_path_sources sources = graze_path_set_sources_f64(made);
    for (size_t path = 0; path < paths.count; path++)
        for (size_t at = paths.starts[path]; at < path_last_point(&paths, path); at++)
            if (sources.is_corner[at]) {
                chain_link *corner = chains->corners[sources.edge[at]];
                corner->radius = chains->given[sources.edge[at]];
                corner->fillet = curve_from_edge(paths_edge(&paths, at));
            }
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
    for (size_t i = 0; i < count; i++) {
        add_link(&chains, &links[i], i + 1 == count || links[i + 1].radius == 0);
        links[i].radius = 0;
    }
    graze_paths_f64 paths = {chains.x, chains.y, chains.bulge, chains.starts, chains.paths};
    graze_path_set_f64 *made = NULL;
    batch_require(graze_paths_fillet_with_f64(&paths, &(graze_column_f64){chains.wanted, chains.points},
                                              &(graze_fillet_settings_f64){.reach = reach}, &made,
                                              chains.given, NULL));
    take_fillets(&chains, made);
    graze_path_set_destroy_f64(made);
    free(columns);
    free(chains.corners);
    free(chains.starts);
}

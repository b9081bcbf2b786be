#include "path/offset.h"

#include <stdlib.h>
#include <string.h>

#include "path/tidying.h"
#include "path/tracing.h"

enum { MOST_ATTEMPTS = 16, SOUNDED_IN_FULL = 512, SOUNDING_STRIDE = 31 };

/* Each stretch has been sounded, and each edge held to its own line or circle, so this is a second opinion.
 * It would take as long as all the rest, so a large outline is only sampled. */
static bool keeps_its_distance(const drawing *d, const graze_paths_f64 *outline) {
    const size_t stride = outline->starts[outline->count] > SOUNDED_IN_FULL ? SOUNDING_STRIDE : 1;
    for (size_t path = 0; path < outline->count; path++)
        for (size_t point = outline->starts[path]; point + 1 < outline->starts[path + 1]; point += stride)
            if (!is_at_reach(d, edge_midpoint(paths_edge(outline, point)), MOST_GRAINS_OFF * d->grain))
                return false;
    return true;
}

static graze_error attempt(const drawing *d, const uint8_t *salts, bool *doubted, path_set *outline) {
    edge_tree pieces = {0}, loops = {0};
    marks crossings = {0};
    crossings.doubted = doubted;
    graze_raw_offset(d, salts, &pieces);
    graze_error error = graze_marks_find(&crossings, d, &pieces);
    if (!error)
        error = graze_trace(d, &pieces, &crossings, &loops);
    graze_marks_free(&crossings);
    graze_edge_tree_free(&pieces);
    if (!error)
        error = graze_tidy(d, &loops, outline);
    graze_edge_tree_free(&loops);
    if (error)
        return error;
    const graze_paths_f64 made = path_set_view(outline);
    return keeps_its_distance(d, &made) ? GRAZE_OK : GRAZE_ERROR_UNRESOLVED;
}

/* By chance, a tie survives the grains now and then. Only the edges in doubt get another salt, since a
 * large drawing would have a new tie each time. Every fourth time, all do. */
static graze_error resolve(const drawing *d, path_set *outline) {
    const size_t count = d->edges.edges.count;
    uint8_t *salts = calloc(count, sizeof *salts);
    bool *doubted = calloc(count, sizeof *doubted);
    graze_error error = salts && doubted ? attempt(d, salts, doubted, outline) : GRAZE_ERROR_OUT_OF_MEMORY;
    for (int failures = 1; error == GRAZE_ERROR_UNRESOLVED && failures < MOST_ATTEMPTS; failures++) {
        const bool salts_all = failures % 4 == 0 || !memchr(doubted, true, count);
        for (size_t edge = 0; edge < count; edge++)
            salts[edge] += salts_all || doubted[edge];
        memset(doubted, 0, count * sizeof *doubted);
        path_set_clear(outline);
        error = attempt(d, salts, doubted, outline);
    }
    free(salts);
    free(doubted);
    return error;
}

/* The outline is in the frame. */
static graze_error offset_in(const frame *f, const graze_paths_f64 *paths, drawing d, path_set *outline) {
    if (paths->count == 0 || paths->starts[0] == paths->starts[paths->count])
        return GRAZE_OK;
    graze_error error = graze_offset_input_read(&d, paths, f);
    if (!error)
        error = resolve(&d, outline);
    graze_offset_input_free(&d);
    return error;
}

static bool has_closed(const graze_paths_f64 *paths) {
    for (size_t path = 0; path < paths->count; path++)
        if (path_is_closed(paths, path))
            return true;
    return false;
}

graze_error graze_offset(const graze_paths_f64 *paths, double distance, path_set *result,
                         const graze_options *options) {
    frame f;
    if (!graze_frame_around(paths, fabs(distance), &f))
        return GRAZE_ERROR_OVERFLOW;
    const double reach = fabs(distance) * f.scales[0] * f.scales[1];
    const drawing wanted = {.options = options, .reach = reach, .shrinks = distance < 0 && has_closed(paths)};
    graze_error error = offset_in(&f, paths, wanted, result);
    /* Growing by nothing has closed the shared sides. Shrinking by nothing takes off what has no width. */
    if (!error && distance == 0) {
        path_set grown = *result;
        *result = (path_set){0};
        const graze_paths_f64 view = path_set_view(&grown);
        const frame same = {.scales = {1, 1}, .grain = f.grain, .rounding = f.rounding};
        error = offset_in(&same, &view, (drawing){.options = options, .shrinks = true}, result);
        path_set_clear(&grown);
    }
    return error ? error : graze_frame_leave(&f, result);
}

/* What the tests of flattening and of arc fitting share. */
#ifndef GRAZE_TESTS_PATH_APPROXIMATION_H
#define GRAZE_TESTS_PATH_APPROXIMATION_H

#include "kernel/api/heap_watch.h"
#include "kernel/path/draft.h"
#include "plane/paths.h"
#include "support/settings.h"
#include "support/testing.h"

typedef graze_error approximation(const graze_paths_f64 *paths, double within, graze_path_set_f64 **result,
                                  const graze_options *options);

typedef struct approximated {
    graze_path_set_f64 *set;
    graze_paths_f64 paths;
    graze_path_sources sources;
} approximated;

/* Checks what both calls promise of each path: its source, whether it is closed, and its ends if it is not.
 */
static inline approximated approximate(approximation *call, graze_paths_f64 in, double within) {
    approximated out;
    assert_int_equal(call(&in, within, &out.set, NULL), GRAZE_OK);
    out.paths = graze_path_set_view_f64(out.set);
    out.sources = graze_path_set_sources_f64(out.set);
    assert_int_equal(out.paths.count, in.count);
    for (size_t path = 0; path < in.count; path++) {
        const size_t points = out.paths.starts[path + 1] - out.paths.starts[path],
                     last = path_last_point(&out.paths, path);
        assert_int_equal(out.sources.path[path], path);
        assert_int_equal(points == 0, in.starts[path] == in.starts[path + 1]);
        assert_int_equal(path_is_closed(&out.paths, path), path_is_closed(&in, path));
        assert_true(points < 2 || out.sources.edge[last] == out.sources.edge[last - 1]);
        for (size_t end = 2 * path; end < 2 * path + 2 && points > 0 && !path_is_closed(&in, path); end++)
            assert_true(vec2_equal(path_end_point(&out.paths, end), path_end_point(&in, end)));
    }
    return out;
}

static inline void check_errors(approximation *call) {
    /* An empty path, a point, a point twice, and an arc. */
    const graze_paths_f64 paths = {(const double[]){1, 2, 2, 0, 9}, (const double[]){1, 2, 2, 0, 0},
                                   (const double[]){0, 1, 0, 1, 0}, (const size_t[]){0, 0, 1, 3, 5}, 4};
    graze_path_set_destroy_f64(approximate(call, paths, 0.01).set);
    const double bad[] = {0, -1, NAN, INFINITY};
    for (size_t i = 0; i < LENGTH_OF(bad); i++) {
        graze_path_set_f64 *set = (void *)&i;
        assert_int_equal(call(&paths, bad[i], &set, NULL), GRAZE_ERROR_BAD_LENGTH);
        assert_null(set);
    }
    assert_int_equal(call(&paths, 1, NULL, NULL), GRAZE_ERROR_MISSING_ARGUMENT);
#ifdef CAN_WATCH_HEAP
    graze_error error = GRAZE_ERROR_OUT_OF_MEMORY;
    for (size_t refused = 0; error; refused++) {
        graze_path_set_f64 *set = NULL;
        watch_heap(refused);
        error = call(&paths, 0.01, &set, NULL);
        graze_path_set_destroy_f64(set);
        const heap_use used = heap_used();
        assert_int_equal(error, used.requests > refused ? GRAZE_ERROR_OUT_OF_MEMORY : GRAZE_OK);
        assert_int_equal(used.bytes, 0);
    }
#endif
}

#endif

/* Creating and refitting a scene, compiled for each precision. */
#include <stdlib.h>

#include "batch/spread.h"
#include "scene/tree/tree.h"

enum { CACHE_LINE = 64 };

static void find_invalid_circle(void *context, size_t first, size_t end, graze_report *report) {
    const TYPED(graze_circles) *circles = context;
    while (first < end && isfinite(circles->x[first]) && isfinite(circles->y[first]) &&
           isfinite(circles->r[first]) && circles->r[first] >= 0)
        first++;
    report->invalid_row = first;
}

graze_error TYPED(graze_scene_check_circles)(const TYPED(graze_circles) *circles,
                                             const graze_options *options) {
    if (!circles || (circles->count > 0 && !(circles->x && circles->y && circles->r)))
        return GRAZE_ERROR_MISSING_ARGUMENT;
    if (circles->count > GRAZE_NO_INDEX - FAN_OUT)
        return GRAZE_ERROR_TOO_MANY_ROWS;
    TYPED(graze_circles) view = *circles;
    graze_report report = {0};
    graze_spread(find_invalid_circle, &view, view.count, 1, 1, &report);
    if (report.invalid_row == view.count)
        return GRAZE_OK;
    hand_over_report(options, report);
    return GRAZE_ERROR_INVALID_CIRCLE;
}

static size_t whole_lines(size_t bytes) { return (bytes + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE; }

/* One block holds the scene, its leaves, its nodes and its places. An empty scene has one empty leaf. */
static scene *allocate(size_t count) {
    if (count > SIZE_MAX / sizeof(leaf))
        return NULL;
    size_t leaf_count = count > 0 ? groups_of(count) : 1;
    size_t level_starts[MAX_LEVELS], node_count = 0;
    int levels = 0;
    for (size_t below = leaf_count; levels == 0 || below > 1; levels++) {
        below = groups_of(below);
        level_starts[levels] = node_count;
        node_count += below;
    }
    size_t leaves_at = whole_lines(sizeof(scene)), nodes_at = leaves_at + leaf_count * sizeof(leaf);
    size_t places_at = nodes_at + node_count * sizeof(node);
    char *memory = aligned_alloc(CACHE_LINE, whole_lines(places_at + count * sizeof(uint32_t)));
    if (!memory)
        return NULL;

    scene *tree = (scene *)memory;
    *tree = (scene){.count = count,
                    .leaves = (leaf *)(memory + leaves_at),
                    .places = (uint32_t *)(memory + places_at),
                    .root_level = levels - 1};
    for (int level = 0; level < levels; level++)
        tree->levels[level] = (node *)(memory + nodes_at) + level_starts[level];
    leaf *last = &tree->leaves[leaf_count - 1];
    for (int k = 0; k < FAN_OUT; k++) {
        last->x[k] = last->y[k] = last->r[k] = NAN;
        last->index[k] = GRAZE_NO_INDEX;
    }
    return tree;
}

typedef struct fitting {
    scene *tree;
    const TYPED(graze_circles) *circles;
    const backend *backend;
    bool reorder;
    graze_error error;
} fitting;

static void fit(void *context, size_t first, size_t end, graze_report *report) {
    (void)report;
    fitting *job = context;
    if (job->reorder && !TYPED(graze_scene_order)(job->tree, job->circles)) {
        job->error = GRAZE_ERROR_OUT_OF_MEMORY;
        return;
    }
    for (size_t index = first; index < end; index++) {
        uint32_t place = job->tree->places[index];
        leaf *group = &job->tree->leaves[place / FAN_OUT];
        group->x[place % FAN_OUT] = job->circles->x[index];
        group->y[place % FAN_OUT] = job->circles->y[index];
        group->r[place % FAN_OUT] = job->circles->r[index];
    }
    walks_of(job->backend)->fit_boxes(job->tree);
}

static graze_error check_fitting(fitting *job, const graze_options *options) {
    graze_options checked;
    graze_error error = graze_check_options(options, &checked, &job->backend);
    return error ? error : TYPED(graze_scene_check_circles)(job->circles, &checked);
}

static graze_error run_fitting(fitting *job) {
    graze_spread(fit, job, job->circles->count, 1, 1, &(graze_report){0});
    return job->error;
}

graze_error TYPED(graze_scene_create)(const TYPED(graze_circles) *circles, TYPED(graze_scene) **created,
                                      const graze_options *options) {
    if (!created)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    *created = NULL;
    fitting job = {.circles = circles, .reorder = true};
    graze_error error = check_fitting(&job, options);
    if (error)
        return error;
    job.tree = allocate(circles->count);
    error = job.tree ? run_fitting(&job) : GRAZE_ERROR_OUT_OF_MEMORY;
    if (error)
        free(job.tree);
    else
        *created = job.tree;
    return error;
}

graze_error TYPED(graze_scene_refit)(TYPED(graze_scene) *tree, const TYPED(graze_circles) *circles,
                                     const graze_options *options) {
    if (!tree || !circles)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    if (circles->count != tree->count)
        return GRAZE_ERROR_COUNT_MISMATCH;
    fitting job = {.tree = tree, .circles = circles};
    graze_error error = check_fitting(&job, options);
    return error ? error : run_fitting(&job);
}

void TYPED(graze_scene_destroy)(TYPED(graze_scene) *tree) { free(tree); }

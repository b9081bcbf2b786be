#include "scene/build.h"

#include <stdlib.h>

#include "batch/spread.h"
#include "scene/tree/order.h"
#include "scene/walks.h"

enum { CACHE_LINE = 64 };

static size_t whole_lines(size_t bytes) { return (bytes + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE; }

/* One block holds the scene, its leaves, its nodes and its places. An empty scene has one empty leaf. */
static scene *allocate(size_t count) {
    if (count > SIZE_MAX / sizeof(circle_leaf))
        return NULL;
    size_t leaf_count = count > 0 ? groups_of(count) : 1;
    size_t leaves_at = whole_lines(sizeof(scene)), nodes_at = leaves_at + leaf_count * sizeof(circle_leaf);
    size_t places_at = nodes_at + nodes_over(leaf_count) * sizeof(node);
    char *memory = aligned_alloc(CACHE_LINE, whole_lines(places_at + count * sizeof(uint32_t)));
    if (!memory)
        return NULL;

    scene *world = (scene *)memory;
    *world = (scene){tree_in((node *)(memory + nodes_at), leaf_count), count,
                     (circle_leaf *)(memory + leaves_at), (uint32_t *)(memory + places_at)};
    circle_leaf *last = &world->leaves[leaf_count - 1];
    for (int k = 0; k < FAN_OUT; k++) {
        last->x[k] = last->y[k] = last->r[k] = NAN;
        last->index[k] = GRAZE_NO_INDEX;
    }
    return world;
}

typedef struct fitting {
    scene *world;
    const TYPED(graze_circles) *circles;
    const backend *backend;
    bool is_ordered;
} fitting;

static bool order(scene *world, const TYPED(graze_circles) *circles) {
    if (!TYPED(graze_tree_order)(circles->x, circles->y, world->count, world->places))
        return false;
    for (uint32_t index = 0; index < world->count; index++)
        world->leaves[world->places[index] / FAN_OUT].index[world->places[index] % FAN_OUT] = index;
    return true;
}

static void fit(void *context, size_t first, size_t end, graze_report *report) {
    (void)report;
    fitting *job = context;
    job->is_ordered = job->is_ordered || order(job->world, job->circles);
    if (!job->is_ordered)
        return;
    for (size_t index = first; index < end; index++) {
        uint32_t place = job->world->places[index];
        circle_leaf *group = &job->world->leaves[place / FAN_OUT];
        group->x[place % FAN_OUT] = job->circles->x[index];
        group->y[place % FAN_OUT] = job->circles->y[index];
        group->r[place % FAN_OUT] = job->circles->r[index];
    }
    walks_of(job->backend)->fit_boxes(job->world);
}

static bool run_fitting(fitting job) {
    graze_spread(fit, &job, job.circles->count, 1, 1, &(graze_report){0});
    return job.is_ordered;
}

scene *TYPED(graze_scene_build)(const TYPED(graze_circles) *circles, const backend *with) {
    scene *world = allocate(circles->count);
    if (world && run_fitting((fitting){world, circles, with, false}))
        return world;
    free(world);
    return NULL;
}

void TYPED(graze_scene_move)(scene *world, const TYPED(graze_circles) *circles, const backend *with) {
    run_fitting((fitting){world, circles, with, true});
}

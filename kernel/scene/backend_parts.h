/* The vector parts of a scene, which each back end has for each precision. */
#ifndef GRAZE_SCENE_BACKEND_PARTS_H
#define GRAZE_SCENE_BACKEND_PARTS_H

#include "batch/backend.h"
#include "scene/scene.h"

struct hit_queue;
struct contact_queue;
struct neighbour_queue;

typedef struct TYPED(bvh_updater) {
    /* Each keeps the boxes up to date. An insertion fails only for lack of memory, and then changes
     * nothing. */
    bool (*insert)(scene *world, member_kind kind, const member *given);
    void (*remove_at)(scene *world, member_kind kind, uint32_t place);
    /* These refit the boxes after one shape, or any number, has changed. A member that has moved far from its
     * leaf is reinserted if there is memory for it; refit_all does that only with `may_reinsert`. */
    void (*refit_one)(scene *world, member_kind kind, uint32_t place);
    void (*refit_all)(scene *world, member_kind kind, bool may_reinsert);
    scalar (*extent)(const bvh *hierarchy);
    scalar (*cost)(const bvh *hierarchy, scalar region);
} bvh_updater;

typedef void ray_walk(struct hit_queue *queue);
typedef void point_walk(struct neighbour_queue *queue, size_t probe);

typedef struct TYPED(touch_walks) {
    /* Queues this leaf's share of the pairs. Over all leaves, each pair comes up once. */
    void (*from_leaf)(struct contact_queue *queue, member_kind kind, size_t number);
    void (*from_disc)(struct contact_queue *queue, const member *disc, uint32_t row);
} touch_walks;

typedef struct scene_parts {
    graze_backend id;
    const bvh_updater *update;
    ray_walk *walk_rays;
    point_walk *walk_point;
    const touch_walks *find_touches;
} scene_parts;

#define DECLARE_PARTS(name, id, ...)                                                                         \
    extern const bvh_updater TYPED(graze_##name##_update);                                                   \
    ray_walk TYPED(graze_##name##_walk_rays);                                                                \
    point_walk TYPED(graze_##name##_walk_point);                                                             \
    extern const touch_walks TYPED(graze_##name##_find_touches);
GRAZE_ALL_BACKENDS(DECLARE_PARTS)

#define LIST_PARTS(name, id, ...)                                                                            \
    {GRAZE_BACKEND_##id, &TYPED(graze_##name##_update), TYPED(graze_##name##_walk_rays),                     \
     TYPED(graze_##name##_walk_point), &TYPED(graze_##name##_find_touches)},
static inline const scene_parts *parts_of(const backend *with) {
    static const scene_parts all[] = {GRAZE_ALL_BACKENDS(LIST_PARTS)};
    size_t rank = 0;
    while (rank + 1 < LENGTH_OF(all) && all[rank].id != with->id)
        rank++;
    return &all[rank];
}

#endif

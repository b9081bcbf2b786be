/* The vector parts of a scene, which each back end has for each precision. */
#ifndef GRAZE_SCENE_BACKEND_PARTS_H
#define GRAZE_SCENE_BACKEND_PARTS_H

#include "batch/backend.h"
#include "scene/scene.h"

struct hit_queue;
struct contact_queue;
struct neighbour_queue;

typedef struct TYPED(scene_upkeep) {
    /* Each keeps the boxes true. An insertion fails only for lack of room, and then changes nothing. */
    bool (*insert)(scene *world, member_kind kind, const member *given);
    void (*take_out)(scene *world, member_kind kind, uint32_t place);
    /* Once the shape at one place, or any number of shapes, have changed. A member that has strayed gets a
     * new leaf if there is memory for it, and in the second only with `rehomes`. */
    void (*fit_one)(scene *world, member_kind kind, uint32_t place);
    void (*fit_all)(scene *world, member_kind kind, bool rehomes);
    scalar (*extent)(const forest *woods);
    scalar (*bulk)(const forest *woods, scalar region);
} scene_upkeep;

typedef void ray_walk(struct hit_queue *queue);
typedef void point_walk(struct neighbour_queue *queue, size_t probe);

typedef struct TYPED(touch_walks) {
    /* Queues the pairs that are this leaf's to find. Over all leaves, each pair comes up once. */
    void (*from_leaf)(struct contact_queue *queue, member_kind kind, size_t number);
    void (*from_disc)(struct contact_queue *queue, const member *disc, uint32_t row);
} touch_walks;

typedef struct scene_parts {
    graze_backend id;
    const scene_upkeep *upkeep;
    ray_walk *walk_rays;
    point_walk *walk_point;
    const touch_walks *find_touches;
} scene_parts;

#define DECLARE_PARTS(name, id)                                                                              \
    extern const scene_upkeep TYPED(graze_##name##_upkeep);                                                  \
    ray_walk TYPED(graze_##name##_walk_rays);                                                                \
    point_walk TYPED(graze_##name##_walk_point);                                                             \
    extern const touch_walks TYPED(graze_##name##_find_touches);
GRAZE_ALL_BACKENDS(DECLARE_PARTS)

#define LIST_PARTS(name, id)                                                                                 \
    {GRAZE_BACKEND_##id, &TYPED(graze_##name##_upkeep), TYPED(graze_##name##_walk_rays),                     \
     TYPED(graze_##name##_walk_point), &TYPED(graze_##name##_find_touches)},
static inline const scene_parts *parts_of(const backend *with) {
    static const scene_parts all[] = {GRAZE_ALL_BACKENDS(LIST_PARTS)};
    size_t rank = 0;
    while (rank + 1 < LENGTH_OF(all) && all[rank].id != with->id)
        rank++;
    return &all[rank];
}

#endif

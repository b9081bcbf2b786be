/* The vector parts of a scene, which each back end has for each precision. */
#ifndef GRAZE_SCENE_WALKS_H
#define GRAZE_SCENE_WALKS_H

#include "scene/contact_queue.h"
#include "scene/hit_queue.h"

typedef struct TYPED(scene_walks) {
    void (*fit_boxes)(scene *world);
    void (*walk_rays)(const scene *world, hit_queue *queue);
    void (*walk_leaf)(const scene *world, size_t leaf_number, contact_queue *queue);
    void (*walk_disc)(const scene *world, disc probe, uint32_t row, contact_queue *queue);
} scene_walks;

#define DECLARE_WALKS(name, id) extern const scene_walks TYPED(graze_##name##_walks);
GRAZE_ALL_BACKENDS(DECLARE_WALKS)

#define LIST_WALKS(name, id) [GRAZE_BACKEND_##id] = &TYPED(graze_##name##_walks),
static inline const scene_walks *walks_of(const backend *with) {
    static const scene_walks *const by_id[] = {GRAZE_ALL_BACKENDS(LIST_WALKS)};
    return by_id[with->id];
}

#endif

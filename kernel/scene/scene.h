/* A scene is a BVH of circles and a BVH of edges. They are the broad phase: what they cannot rule out is
 * queued for the pair queries, which are the narrow phase and alone give answers. */
#ifndef GRAZE_SCENE_SCENE_H
#define GRAZE_SCENE_SCENE_H

#include "scene/index_map.h"

typedef TYPED(graze_scene) scene;
struct TYPED(graze_scene) {
    member_store stores[KIND_COUNT];
    index_map indices;
    bool has_filters, has_arcs; /* Once set, these stay set. */
};

static inline scalar extent_of_scene(const scene *world) {
    scalar circles = world->stores[CIRCLES].extent, edges = world->stores[EDGES].extent;
    return circles > edges ? circles : edges;
}

static inline member member_of(const scene *world, member_kind kind, uint32_t index) {
    return member_at(&world->stores[kind], kind, *place_of(&world->indices, index));
}

/* Which members a ray or a probe may hit. */
typedef struct probe_filter {
    uint32_t mask, ignore;
} probe_filter;

static inline probe_filter probe_filter_of(const uint32_t *masks, const uint32_t *ignored, size_t row) {
    return (probe_filter){masks ? masks[row] : UINT32_MAX, ignored ? ignored[row] : GRAZE_NO_INDEX};
}

#endif

/* A scene is trees of boxes over leaves of circles and of edges. What the trees and a leaf's own test
 * cannot rule out is queued for the pair queries, which alone give answers. */
#ifndef GRAZE_SCENE_SCENE_H
#define GRAZE_SCENE_SCENE_H

#include "scene/roster.h"

typedef TYPED(graze_scene) scene;
struct TYPED(graze_scene) {
    grove groves[KIND_COUNT];
    roster indices;
    bool has_filters, has_arcs; /* Or once had. */
};

static inline scalar extent_of_scene(const scene *world) {
    scalar circles = world->groves[CIRCLES].extent, edges = world->groves[EDGES].extent;
    return circles > edges ? circles : edges;
}

static inline member member_of(const scene *world, member_kind kind, uint32_t index) {
    return member_at(&world->groves[kind], kind, *place_of(&world->indices, index));
}

/* Who a ray or a probe is blind to. */
typedef struct sight {
    uint32_t mask, ignore;
} sight;

static inline sight sight_of(const uint32_t *masks, const uint32_t *ignored, size_t row) {
    return (sight){masks ? masks[row] : UINT32_MAX, ignored ? ignored[row] : GRAZE_NO_INDEX};
}

#endif

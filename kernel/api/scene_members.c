/* Reading a scene's members back, compiled for each precision. */
#include "scene/scene.h"

size_t TYPED(graze_scene_circle_count)(const TYPED(graze_scene) *world) {
    return world ? world->stores[CIRCLES].count : 0;
}
size_t TYPED(graze_scene_edge_count)(const TYPED(graze_scene) *world) {
    return world ? world->stores[EDGES].count : 0;
}

typedef struct member_room {
    scalar *shape[EDGE_COLUMNS];
    uint32_t *index, *layers, *mask;
    size_t capacity;
} member_room;

static graze_error get_members(const scene *world, member_kind kind, member_room room) {
    if (room.capacity < world->stores[kind].count)
        return GRAZE_ERROR_NO_ROOM;
    index_iterator all = iterate_indices(&world->indices, kind);
    for (size_t row = 0; row < world->stores[kind].count; row++) {
        const member found = member_of(world, kind, next_index(&all));
        for (int column = 0; column < EDGE_COLUMNS; column++)
            if (room.shape[column])
                room.shape[column][row] = found.shape[column];
        if (room.index)
            room.index[row] = found.index;
        if (room.layers)
            room.layers[row] = found.layers;
        if (room.mask)
            room.mask[row] = found.mask;
    }
    return GRAZE_OK;
}

graze_error TYPED(graze_scene_get_circles)(const TYPED(graze_scene) *world,
                                           const TYPED(graze_scene_circles) *circles) {
    if (!world || !circles)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    return get_members(world, CIRCLES,
                       (member_room){{circles->x, circles->y, circles->r},
                                     circles->index,
                                     circles->layers,
                                     circles->mask,
                                     circles->capacity});
}

graze_error TYPED(graze_scene_get_edges)(const TYPED(graze_scene) *world,
                                         const TYPED(graze_scene_edges) *edges) {
    if (!world || !edges)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    return get_members(world, EDGES,
                       (member_room){{edges->sx, edges->sy, edges->ex, edges->ey, edges->bulge},
                                     edges->index,
                                     edges->layers,
                                     edges->mask,
                                     edges->capacity});
}

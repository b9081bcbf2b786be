#include "scene/neighbour_queue.h"

static inline void settle(member_kind kind, neighbour_queue *queue, scalar *sheet) {
    const inquiry *of = &queue->job->of;
    const size_t count = queue->count;
    scalar distances[NEIGHBOUR_ROOM];
    uint32_t indices[NEIGHBOUR_ROOM];
    put_arcs_last(of->world, kind, queue->listed, count);
    for (size_t n = 0; n < count; n++) {
        const candidate pair = queue->listed[n];
        put_point_on_sheet(queue->job->probes, row_of_probe(queue, pair.probe), sheet + n, NEIGHBOUR_ROOM);
        indices[n] = put_shape_on_sheet(of->world, DISTANCES, kind, pair.place, sheet + n, NEIGHBOUR_ROOM);
    }
    answer_sheet(of, DISTANCES, kind, sheet, NEIGHBOUR_ROOM, count, NULL,
                 (scalar *[ANSWER_COLUMNS]){distances}, queue->report);

    for (size_t n = 0; n < count; n++) {
        const ranking heap = heap_of(queue, queue->listed[n].probe);
        scalar distance = rank_of_length(distances[n]), *limit = &queue->limits[queue->listed[n].probe];
        if (distance > *limit || !comes_before(distance, indices[n], heap.lengths[0], heap.indices[0]))
            continue;
        sink(heap, 0, distance, indices[n]);
        *limit = heap.lengths[0] < *limit ? heap.lengths[0] : *limit;
    }
}

__attribute__((flatten)) void TYPED(graze_scene_settle_neighbours)(neighbour_queue *queue) {
    _Alignas(CACHE_LINE) scalar sheet[INPUT_COLUMNS * NEIGHBOUR_ROOM];
    if (queue->count > 0 && queue->kind == CIRCLES)
        settle(CIRCLES, queue, sheet);
    else if (queue->count > 0)
        settle(EDGES, queue, sheet);
    queue->count = 0;
}

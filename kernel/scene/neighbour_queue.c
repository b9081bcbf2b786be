#include "scene/neighbour_queue.h"

static inline void flush(member_kind kind, neighbour_queue *queue, scalar *packed) {
    const query_context *of = &queue->job->of;
    const size_t count = queue->count;
    scalar distances[NEIGHBOUR_ROOM];
    uint32_t indices[NEIGHBOUR_ROOM];
    put_arcs_last(of->world, kind, queue->listed, count);
    for (size_t n = 0; n < count; n++) {
        const candidate pair = queue->listed[n];
        pack_point(queue->job->probes, row_of_probe(queue, pair.probe), packed + n, NEIGHBOUR_ROOM);
        indices[n] = pack_shape(of->world, DISTANCES, kind, pair.place, packed + n, NEIGHBOUR_ROOM);
    }
    answer_packed(of, DISTANCES, kind, packed, NEIGHBOUR_ROOM, count, NULL,
                  (scalar *[ANSWER_COLUMNS]){distances}, queue->report);

    for (size_t n = 0; n < count; n++) {
        const ranking heap = heap_of(queue, queue->listed[n].probe);
        scalar distance = rank_of_length(distances[n]), *limit = &queue->limits[queue->listed[n].probe];
        if (distance > *limit || !comes_before(distance, indices[n], heap.lengths[0], heap.indices[0]))
            continue;
        sift_down(heap, 0, distance, indices[n]);
        *limit = heap.lengths[0] < *limit ? heap.lengths[0] : *limit;
    }
}

__attribute__((flatten)) void TYPED(graze_scene_flush_neighbours)(neighbour_queue *queue) {
    _Alignas(CACHE_LINE) scalar packed[INPUT_COLUMNS * NEIGHBOUR_ROOM];
    if (queue->count > 0 && queue->kind == CIRCLES)
        flush(CIRCLES, queue, packed);
    else if (queue->count > 0)
        flush(EDGES, queue, packed);
    queue->count = 0;
}

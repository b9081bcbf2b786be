/* A block of probes, the members that a walk could not rule out for them, and the nearest so far. */
#ifndef GRAZE_SCENE_NEIGHBOUR_QUEUE_H
#define GRAZE_SCENE_NEIGHBOUR_QUEUE_H

#include "scene/narrow_phase.h"
#include "scene/ranking.h"

enum { BLOCK_PROBES = 64, NEIGHBOUR_ROOM = 128 };

/* A checked search. */
typedef struct nearest_job {
    query_context of;
    const TYPED(graze_probes) *probes;
    size_t step; /* 0 if one probe is broadcast. */
    size_t k;
    const TYPED(graze_scene_neighbours) *neighbours;
} nearest_job;

typedef struct neighbour_queue {
    /* A heap of k for each probe, which starts as k times +inf with GRAZE_NO_INDEX. */
    scalar *distances;
    uint32_t *indices;
    scalar limits[BLOCK_PROBES]; /* No member beyond this counts. Negative for a bad probe. */

    member_kind kind;
    candidate listed[NEIGHBOUR_ROOM];
    size_t count;

    const nearest_job *job;
    size_t first_row;
    graze_report *report;
} neighbour_queue;

/* Runs the pair query on the candidates, keeps the nearest, lowers the limits, and empties the queue. */
void TYPED(graze_scene_flush_neighbours)(neighbour_queue *queue);

static inline size_t row_of_probe(const neighbour_queue *queue, size_t probe) {
    return (queue->first_row + probe) * queue->job->step;
}

static inline ranking heap_of(const neighbour_queue *queue, size_t probe) {
    const size_t k = queue->job->k;
    return (ranking){queue->distances + probe * k, queue->indices + probe * k, k};
}

static inline void pack_point(const TYPED(graze_probes) *probes, size_t row, scalar *to, size_t room) {
    to[RAY_X * room] = probes->x[row];
    to[RAY_Y * room] = probes->y[row];
}

static inline void queue_neighbour(neighbour_queue *queue, size_t probe, uint32_t place) {
    queue->listed[queue->count] = (candidate){(uint32_t)probe, place};
    if (++queue->count == NEIGHBOUR_ROOM)
        TYPED(graze_scene_flush_neighbours)(queue);
}

#endif

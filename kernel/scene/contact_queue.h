/* Pairs of circles on their way from a walk to the caller. */
#ifndef GRAZE_SCENE_CONTACT_QUEUE_H
#define GRAZE_SCENE_CONTACT_QUEUE_H

#include <stdatomic.h>

#include "batch/batch.h"
#include "scene/scene.h"

enum { PAIR_ROOM = 256, PAIR_COLUMNS = 6 };

/* A checked search. */
typedef struct pair_job {
    const scene *world;
    const TYPED(graze_circles) *others; /* NULL for the pairs within the scene. */
    const TYPED(graze_scene_pairs) *pairs;
    const backend *backend;
    atomic_size_t found;
} pair_job;

/* The pairs that a walk could not rule out, as rows of circle-contact. */
typedef struct contact_queue {
    scalar inputs[PAIR_COLUMNS][PAIR_ROOM];
    uint32_t i[PAIR_ROOM], j[PAIR_ROOM];
    size_t count;
    pair_job *job;
    graze_report *report;
} contact_queue;

/* Hands on those that do touch, and empties the queue. */
void TYPED(graze_scene_settle_contacts)(contact_queue *queue);

static inline void put_discs(scalar inputs[PAIR_COLUMNS][PAIR_ROOM], size_t row, disc first, disc second) {
    const scalar values[PAIR_COLUMNS] = {first.x, first.y, first.r, second.x, second.y, second.r};
    for (int column = 0; column < PAIR_COLUMNS; column++)
        inputs[column][row] = values[column];
}

static inline batch contact_batch(const pair_job *job, scalar inputs[PAIR_COLUMNS][PAIR_ROOM]) {
    batch call = {.backend = job->backend, .query = QUERY_circle_contact, .width = sizeof(scalar)};
    for (int column = 0; column < PAIR_COLUMNS; column++)
        call.inputs[column] = inputs[column];
    return call;
}

static inline void queue_contact(contact_queue *queue, uint32_t i, disc first, uint32_t j, disc second) {
    put_discs(queue->inputs, queue->count, first, second);
    queue->i[queue->count] = i;
    queue->j[queue->count] = j;
    if (++queue->count == PAIR_ROOM)
        TYPED(graze_scene_settle_contacts)(queue);
}

#endif

/* Candidate pairs, between the broad phase and the narrow phase. */
#ifndef GRAZE_SCENE_CONTACT_QUEUE_H
#define GRAZE_SCENE_CONTACT_QUEUE_H

#include "scene/narrow_phase.h"
#include "scene/pair_buffer.h"

enum { PAIR_ROOM = BY_PRECISION(256, 128) };

/* A checked search. */
typedef struct pair_job {
    query_context of;
    const TYPED(graze_circles) *others; /* NULL for the pairs within the scene. */
    const TYPED(graze_scene_pairs) *pairs;
    pair_buffer touching;
} pair_job;

/* The pairs that the BVH could not rule out, listed by the kind of the second member. The first is a row of
 * `others`, or else the place of a circle. */
typedef struct contact_queue {
    candidate listed[KIND_COUNT][PAIR_ROOM];
    size_t counts[KIND_COUNT];
    pair_job *job;
    graze_report *report;
} contact_queue;

/* Stores the pairs that pass each other's filters and touch, and empties the list. */
void TYPED(graze_scene_flush_contacts)(contact_queue *queue, member_kind kind);

static inline member other_circle(const TYPED(graze_circles) *others, uint32_t row) {
    return (member){{others->x[row], others->y[row], others->r[row]}, row, UINT32_MAX, UINT32_MAX};
}

static inline void pack_disc(const member *disc, scalar *to, size_t room) {
    to[RAY_X * room] = disc->shape[CIRCLE_X];
    to[RAY_Y * room] = disc->shape[CIRCLE_Y];
    to[RAY_RADIUS * room] = disc->shape[CIRCLE_R];
}

static inline void queue_contact(contact_queue *queue, member_kind kind, uint32_t disc, uint32_t place) {
    queue->listed[kind][queue->counts[kind]] = (candidate){disc, place};
    if (++queue->counts[kind] == PAIR_ROOM)
        TYPED(graze_scene_flush_contacts)(queue, kind);
}

#endif

/* A block of rays, the members that a walk could not rule out for them, and the best hits so far. */
#ifndef GRAZE_SCENE_HIT_QUEUE_H
#define GRAZE_SCENE_HIT_QUEUE_H

#include "scene/narrow_phase.h"
#include "scene/pair_buffer.h"

enum { CANDIDATE_ROOM = BLOCK_RAYS * 3 / 2 };

/* A checked cast. */
typedef struct cast_job {
    query_context of;
    const TYPED(graze_rays) *rays;
    size_t step; /* 0 if one ray is broadcast. */
    hits_wanted wanted;
    uint8_t *status;
    uint32_t *index;
    scalar *columns[ANSWER_COLUMNS];
    pair_buffer *all_hits; /* For ALL_HITS, which has none of the columns above: rows and indices. */
} cast_job;

typedef struct hit_queue {
    ray_block rays;

    candidate listed[CANDIDATE_ROOM];
    size_t count;

    /* The walk marks invalid rays. */
    uint8_t status[BLOCK_RAYS];
    uint32_t index[BLOCK_RAYS];
    scalar t[BLOCK_RAYS];

    const cast_job *job;
    size_t first_row;
    graze_report *report;
} hit_queue;

/* These run the pair query on the candidates, keep the hits that are wanted, and empty the queue. The
 * second is for the middle of a walk, where the stack is deepest: it takes a few at a time. */
void TYPED(graze_scene_flush_hits)(hit_queue *queue, member_kind kind);
void TYPED(graze_scene_spill_hits)(hit_queue *queue, member_kind kind);

static inline void queue_hit(hit_queue *queue, member_kind kind, size_t ray, uint32_t place) {
    queue->listed[queue->count] = (candidate){(uint32_t)ray, place};
    if (++queue->count == CANDIDATE_ROOM)
        TYPED(graze_scene_spill_hits)(queue, kind);
}

#endif

/* A block of rays, the circles that a walk could not rule out for them, and the best hits so far. */
#ifndef GRAZE_SCENE_HIT_QUEUE_H
#define GRAZE_SCENE_HIT_QUEUE_H

#include "batch/backend.h"
#include "scene/scene.h"
#include "scene/tree/rays.h"

enum { CANDIDATE_ROOM = BLOCK_RAYS * 3 / 2, HIT_COLUMNS = 5 };

/* A checked cast. */
typedef struct cast_job {
    const scene *world;
    const TYPED(graze_rays) *rays;
    size_t step; /* 0 if one ray is broadcast. */
    uint8_t *status;
    uint32_t *index;
    scalar *columns[HIT_COLUMNS];
    bool any_hit;
    const backend *backend;
    bool skip_leaving;
} cast_job;

typedef struct hit_queue {
    ray_block rays;
    uint32_t ignored_place[BLOCK_RAYS]; /* GRAZE_NO_INDEX for none. Not set for plain rays. */

    uint32_t candidate_places[CANDIDATE_ROOM];
    uint8_t candidate_rays[CANDIDATE_ROOM];
    size_t candidate_count;

    /* The walk marks invalid rays. */
    uint8_t status[BLOCK_RAYS];
    uint32_t index[BLOCK_RAYS];
    scalar t[BLOCK_RAYS];

    const cast_job *job;
    size_t first_row;
    graze_report *report;
} hit_queue;

/* Runs the pair query on the candidates, keeps the best of each ray, and empties the queue. */
void TYPED(graze_scene_settle_hits)(hit_queue *queue);

static inline void queue_hit(hit_queue *queue, size_t ray, uint32_t place) {
    queue->candidate_places[queue->candidate_count] = place;
    queue->candidate_rays[queue->candidate_count] = (uint8_t)ray;
    if (++queue->candidate_count == CANDIDATE_ROOM)
        TYPED(graze_scene_settle_hits)(queue);
}

#endif

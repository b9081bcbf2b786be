/* A block of rays on its way through a scene. */
#ifndef GRAZE_SCENE_HIT_QUEUE_H
#define GRAZE_SCENE_HIT_QUEUE_H

#include "scene/tree/tree.h"

enum { BLOCK_RAYS = 64, CANDIDATE_ROOM = 128 };
enum { RAY_X, RAY_Y, RAY_DX, RAY_DY, RAY_TMAX, RAY_RADIUS, RAY_COLUMNS };

typedef struct cast_block {
    scalar rays[RAY_COLUMNS][BLOCK_RAYS]; /* Defaults filled in, and padded with zeros. */
    uint32_t ignored_place[BLOCK_RAYS];   /* GRAZE_NO_INDEX for none. */
    size_t count;
    bool any_hit; /* A walk may stop at the first sure hit. */

    /* The circles that a walk could not rule out. */
    uint32_t candidate_places[CANDIDATE_ROOM];
    uint8_t candidate_rays[CANDIDATE_ROOM];
    size_t candidate_count;

    /* The best answer so far. The walk marks invalid rays. */
    uint8_t status[BLOCK_RAYS];
    uint32_t index[BLOCK_RAYS];
    scalar t[BLOCK_RAYS];

    const struct cast_job *job;
    size_t first_row;
    graze_report *report;
} cast_block;

/* Runs the pair query on the candidates, keeps the best of each ray, and empties the queue. */
void TYPED(graze_scene_settle_candidates)(cast_block *block);

#endif

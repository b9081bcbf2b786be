/* Pairs of circles on their way from a walk to the caller. */
#ifndef GRAZE_SCENE_CONTACT_QUEUE_H
#define GRAZE_SCENE_CONTACT_QUEUE_H

#include "scene/tree/tree.h"

enum { PAIR_ROOM = 256, PAIR_COLUMNS = 6 };

/* The pairs that a walk could not rule out, as rows of circle-contact. */
typedef struct pair_queue {
    scalar inputs[PAIR_COLUMNS][PAIR_ROOM];
    uint32_t i[PAIR_ROOM], j[PAIR_ROOM];
    size_t count;
    struct pair_job *job;
    graze_report *report;
} pair_queue;

/* Hands on those that do touch, and empties the queue. */
void TYPED(graze_scene_settle_pairs)(pair_queue *queue);

static inline void put_discs(scalar inputs[PAIR_COLUMNS][PAIR_ROOM], size_t row, disc first, disc second) {
    const scalar values[PAIR_COLUMNS] = {first.x, first.y, first.r, second.x, second.y, second.r};
    for (int column = 0; column < PAIR_COLUMNS; column++)
        inputs[column][row] = values[column];
}

#endif

/* The nearest members of points. */
#ifndef GRAZE_SCENE_NEAREST_H
#define GRAZE_SCENE_NEAREST_H

#include "scene/neighbour_queue.h"

/* A k over this is ranked in the caller's columns. */
enum { RANKED_ON_STACK = 256 };

/* k must not be 0. */
void TYPED(graze_scene_run_nearest)(nearest_job *job, unsigned threads, graze_report *report);

#endif

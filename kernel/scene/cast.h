/* Casting rays into a scene. */
#ifndef GRAZE_SCENE_CAST_H
#define GRAZE_SCENE_CAST_H

#include "scene/hit_queue.h"

void TYPED(graze_scene_run_cast)(cast_job *job, size_t count, unsigned threads, graze_report *report);

#endif

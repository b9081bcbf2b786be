/* Every hit of each ray, in order. */
#ifndef GRAZE_SCENE_ALL_HITS_H
#define GRAZE_SCENE_ALL_HITS_H

#include "scene/cast.h"

/* Returns their number. If that is over the capacity, the columns hold nothing of use. */
size_t TYPED(graze_scene_run_all_hits)(cast_job *job, const TYPED(graze_scene_all_hits) *hits,
                                       unsigned threads, graze_report *report);

#endif

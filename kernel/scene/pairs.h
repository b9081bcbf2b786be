/* All touching pairs. */
#ifndef GRAZE_SCENE_PAIRS_H
#define GRAZE_SCENE_PAIRS_H

#include "scene/contact_queue.h"

/* Returns their number. If that is over the capacity, the columns hold nothing of use. */
size_t TYPED(graze_scene_run_pairs)(pair_job *job, unsigned threads, graze_report *report);

#endif

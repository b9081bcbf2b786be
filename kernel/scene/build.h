/* Creating and refitting a scene, from circles that have been checked. */
#ifndef GRAZE_SCENE_BUILD_H
#define GRAZE_SCENE_BUILD_H

#include "batch/backend.h"
#include "scene/scene.h"

/* One block of memory, to be freed. NULL if there is none. */
scene *TYPED(graze_scene_build)(const TYPED(graze_circles) *circles, const backend *with);

void TYPED(graze_scene_move)(scene *world, const TYPED(graze_circles) *circles, const backend *with);

#endif

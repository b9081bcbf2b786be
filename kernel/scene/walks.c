/* The vector parts of a scene, compiled for each back end and precision. */
#include "scene/pair_walk.h"
#include "scene/ray_walk.h"

const scene_walks BACKEND_PART(walks) = {fit_boxes, walk_rays, walk_leaf, walk_disc};

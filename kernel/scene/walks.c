/* The vector parts of a scene, compiled for each back end and precision. */
#include "scene/tree/ray_walk.h"
#include "scene/tree/region_walk.h"

const scene_walks BACKEND_PART(walks) = {fit_boxes, walk_rays, walk_leaf, walk_disc};

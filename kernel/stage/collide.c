/* The kernels of the casts and contacts. */
#include "collide/circle_contact.h"
#include "collide/nearest_in_circle.h"
#include "collide/ray_circle.h"
#include "collide/sweep_circle_circle.h"
#include "collide/sweep_circle_segment.h"

#include "stage/lane_loop.h"

COLLIDE_QUERIES(DEFINE_KERNEL)

/* The kernels of the fits. */
#include "fit/fit_line_circle.h"
#include "fit/fit_line_line.h"
#include "fit/fit_point_line.h"
#include "fit/fit_two_circles.h"

#include "stage/lane_loop.h"

FIT_QUERIES(DEFINE_KERNEL)

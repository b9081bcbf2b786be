/* A moving circle against a segment. */
#include "collide/segment_impact.h"

INLINE answer sweep_circle_segment(lanes *rows) {
    circle mover = take_circle(rows);
    term2 velocity = take_point(rows);
    segment wall = take_segment(rows);
    return sweep_answer(mover, velocity, segment_impact(rows, mover, velocity, wall, take_deadline(rows)));
}

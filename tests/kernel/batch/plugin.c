/* A module that holds its own graze, for test_threads.c to load and unload. */
#include <graze/graze.h>

bool calls_with_threads(void) {
    enum { COUNT = 40000 };
    static uint8_t status[COUNT];
    const float zero = 0, one = 1;
    graze_points_f32 centre = {&zero, &zero, 1};
    graze_circles_f32 circle = {&zero, &zero, &one, 1};
    graze_error error = graze_point_in_circle_f32(&centre, &circle, &(graze_statuses){status, COUNT},
                                                  &(graze_options){.threads = 2});
    return error == GRAZE_OK && status[COUNT - 1] == GRAZE_INSIDE;
}

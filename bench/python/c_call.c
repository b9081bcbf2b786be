/* The typed C call, for ctypes to time on the very arrays that the Python function gets. */
#include <graze/intersect.h>

#define LINE_CIRCLE(f)                                                                                       \
    graze_error line_circle_##f(void *const *c, size_t count) {                                              \
        const graze_lines_##f lines = {c[0], c[1], c[2], c[3], count};                                       \
        const graze_circles_##f circles = {c[4], c[5], c[6], count};                                         \
        const graze_chords_##f chords = {.status = c[7],                                                     \
                                         .t1 = c[8],                                                         \
                                         .x1 = c[9],                                                         \
                                         .y1 = c[10],                                                        \
                                         .t2 = c[11],                                                        \
                                         .x2 = c[12],                                                        \
                                         .y2 = c[13],                                                        \
                                         .count = count};                                                    \
        return graze_line_circle_##f(&lines, &circles, &chords, NULL);                                       \
    }

LINE_CIRCLE(f32)
LINE_CIRCLE(f64)

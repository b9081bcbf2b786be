/* A user's program, in the common ground of C and C++. It asks for two threads, and links
 * only if all that they need came along. */
#include <graze/graze.h>

#include <stdio.h>
#include <string.h>

int main(void) {
    const double zero = 0, one = 1, three = 3, five = 5;
    uint8_t status = GRAZE_NONE;
    double t1 = 0, t2 = 0;
    graze_lines_f64 lines = {&zero, &three, &one, &zero, 1};
    graze_circles_f64 circles = {&zero, &zero, &five, 1};
    graze_chords_f64 chords = {&status, &t1, NULL, NULL, &t2, NULL, NULL, NULL, 1};
    graze_options options;
    memset(&options, 0, sizeof options);
    options.threads = 2;
    graze_error error = graze_line_circle_f64(&lines, &circles, &chords, &options);
    printf("%s %g %g\n", graze_status_name((graze_status)status), t1, t2);
    return error != GRAZE_OK || strcmp(graze_version(), GRAZE_VERSION) != 0;
}

/* libFuzzer target for the overlay. Four bytes make a point on a small grid, a few roundings off it, so that
 * nearly every input is full of ties. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "kernel/path/definition.h"
#include "kernel/path/draft.h"

enum { MOST_POINTS = 24, HEADER = 2 };

static draft draft_of_bytes(const uint8_t *data, size_t size) {
    static const double bulges[] = {0, 0, 1, 0.41421356237309503, 0.5, 2, 1e-9, 50};
    static const double errors[] = {0, 0, 0x1p-50, -0x1p-50, 1e-13, -3e-11, 2e-10, 1e-7};
    draft drawn = {0};
    for (size_t at = 0; at + 4 <= size && drawn.points < MOST_POINTS; at += 4) {
        const uint8_t *point = data + at;
        draft_add(&drawn, point[0] % 8 + errors[point[0] / 32], point[1] % 8 + errors[point[1] / 32],
                  bulges[point[2] % 8] * (point[2] & 8 ? -1 : 1));
        if (point[3] < 64)
            (point[3] < 16 ? draft_end : draft_close)(&drawn);
    }
    draft_add(&drawn, 0, 0, 0);
    draft_close(&drawn);
    return drawn;
}

static void require_no_fault(const draft *drawn, const char *fault) {
    if (!fault)
        return;
    draft_print(drawn);
    puts(fault);
    fflush(stdout);
    abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < HEADER)
        return 0;
    draft drawn = draft_of_bytes(data + HEADER, size - HEADER);
    drawn.distance = (data[1] % 9 - 4) / 2.0;
    const graze_paths_f64 all = draft_view(&drawn), first = {all.x, all.y, all.bulge, all.starts, 1};
    draft rest = draft_from(&(graze_paths_f64){all.x, all.y, all.bulge, all.starts + 1, all.count - 1});
    const graze_paths_f64 second = draft_view(&rest);
    const graze_boolean_settings settings = {data[0] % 4, data[0] / 4 % 2};
    generator random = {0};
    graze_path_set_f64 *set = NULL;
    graze_error error = GRAZE_OK;
    switch (data[0] / 8 % 5) {
    case 0:
        error = graze_paths_boolean_f64(&first, &second, &settings, &set, NULL);
        require_no_fault(&drawn, error ? NULL : boolean_fault(&all, 1, settings, set, &random));
        break;
    case 1:
        error = graze_paths_offset_f64(&all, drawn.distance, &set, NULL);
        const graze_paths_f64 result = graze_path_set_view_f64(set);
        require_no_fault(&drawn,
                         error ? NULL : offset_fault(&all, drawn.distance, NULL, &result, false, &random));
        break;
    case 2:
        error = graze_paths_offset_with_f64(
            &all, drawn.distance,
            &(graze_offset_settings_f64){data[0] % 3, 0, data[1] / 9 % 3, data[1] / 27 % 3}, &set, NULL);
        break;
    case 3:
        error = graze_paths_clip_f64(&second, &first, &(graze_clip_settings){data[0] % 2, settings.fill},
                                     &set, NULL);
        break;
    default: error = graze_paths_weld_f64(&all, &set, NULL);
    }
    require_no_fault(&drawn, error ? graze_error_message(error) : NULL);
    graze_path_set_destroy_f64(set);
    draft_destroy(&drawn);
    draft_destroy(&rest);
    return 0;
}

#include "api/call.h"

#include "text/ascii.h"

#include <fenv.h>

graze_error graze_run_io_call(io_work *work, const void *arguments, graze_io_error *error) {
    problem why = {0};
    /* The whole environment is set, since on x86 printf and strtod round as the x87 unit does. */
    fenv_t saved;
    fegetenv(&saved);
    fesetenv(FE_DFL_ENV);
    const bool is_done = work(arguments, &why);
    fesetenv(&saved);
    if (is_done)
        why = (problem){0};
    if (error) {
        memcpy(error->message, why.message, sizeof error->message);
        error->line = why.line;
    }
    return why.code;
}

graze_format graze_format_of_name(const char *file) {
    static const char *const endings[] = {
        [GRAZE_FORMAT_CSV] = ".csv", [GRAZE_FORMAT_DXF] = ".dxf", [GRAZE_FORMAT_SVG] = ".svg"};
    const char *dot = strrchr(file, '.');
    for (graze_format format = GRAZE_FORMAT_CSV; dot && format <= GRAZE_FORMAT_SVG; format++)
        if (ascii_is_word(dot, strlen(dot), endings[format]))
            return format;
    return GRAZE_FORMAT_BY_NAME;
}

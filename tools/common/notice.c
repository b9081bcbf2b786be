#include "common/notice.h"

#include "common/progress.h"

#include <stdarg.h>
#include <stdio.h>

void notice(const char *format, ...) {
    progress_clear();
    fputs("graze: ", stderr);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
}

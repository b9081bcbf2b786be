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

static void print_notice(void *context, const graze_notice *given) {
    (void)context;
    notice("%s", given->message);
}

const notifier to_stderr = {print_notice, NULL};

int problem_report(const problem *why) {
    notice("%s", why->message);
    return EXIT_REFUSED;
}

#include "text/problem.h"

#include "text/encoding.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void append(problem *why, const char *format, va_list arguments) {
    size_t used = strlen(why->message);
    vsnprintf(why->message + used, sizeof why->message - used, format, arguments);
}

void graze_problem_set(problem *why, const char *format, ...) {
    why->message[0] = '\0';
    why->code = GRAZE_ERROR_BAD_FILE;
    why->line = 0;
    va_list arguments;
    va_start(arguments, format);
    append(why, format, arguments);
    va_end(arguments);
}

void graze_problem_set_at(problem *why, const char *file, size_t line, const char *format, ...) {
    graze_problem_set(why, "%s:%zu: ", file, line);
    why->line = line;
    va_list arguments;
    va_start(arguments, format);
    append(why, format, arguments);
    va_end(arguments);
}

void graze_problem_append(problem *why, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    append(why, format, arguments);
    va_end(arguments);
}

void graze_problem_set_code(problem *why, graze_error code) {
    graze_problem_set(why, "%s", graze_error_message(code));
    why->code = code;
}

void graze_problem_set_errno(problem *why, const char *action, const char *file) {
    const int cause = errno;
    graze_problem_set(why, "cannot %s %s: %s", action, file, strerror(cause));
    why->code = cause == ENOMEM ? GRAZE_ERROR_OUT_OF_MEMORY : GRAZE_ERROR_FILE_ACCESS;
}

void graze_notify(notifier to, graze_notice_kind kind, size_t line, const char *format, ...) {
    problem text = {0};
    va_list arguments;
    va_start(arguments, format);
    append(&text, format, arguments);
    va_end(arguments);
    to.take(to.context, &(graze_notice){kind, line, text.message});
}

excerpt graze_excerpt_of(const char *text, size_t length) {
    enum { MOST_BYTES = 48 };
    excerpt shown = {{0}};
    size_t at = 0;
    while (at < length && at < MOST_BYTES) {
        size_t size = graze_utf8_printable_size(text + at, length - at);
        memcpy(shown.text + at, size ? text + at : "?", size ? size : 1);
        at += size ? size : 1;
    }
    if (at < length)
        memcpy(shown.text + at, "...", sizeof "...");
    return shown;
}

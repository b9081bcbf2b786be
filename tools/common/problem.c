#include "common/problem.h"

#include "common/encoding.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void append(problem *why, const char *format, va_list arguments) {
    size_t used = strlen(why->message);
    vsnprintf(why->message + used, sizeof why->message - used, format, arguments);
}

void problem_set(problem *why, const char *format, ...) {
    why->message[0] = '\0';
    va_list arguments;
    va_start(arguments, format);
    append(why, format, arguments);
    va_end(arguments);
}

void problem_set_at(problem *why, const char *file, size_t line, const char *format, ...) {
    problem_set(why, "%s:%zu: ", file, line);
    va_list arguments;
    va_start(arguments, format);
    append(why, format, arguments);
    va_end(arguments);
}

void problem_append(problem *why, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    append(why, format, arguments);
    va_end(arguments);
}

int problem_report(const problem *why) {
    notice("%s", why->message);
    return EXIT_REFUSED;
}

excerpt excerpt_of(const char *text, size_t length) {
    enum { MOST_BYTES = 48 };
    excerpt shown = {{0}};
    size_t at = 0;
    while (at < length && at < MOST_BYTES) {
        size_t size = utf8_printable_size(text + at, length - at);
        memcpy(shown.text + at, size ? text + at : "?", size ? size : 1);
        at += size ? size : 1;
    }
    if (at < length)
        memcpy(shown.text + at, "...", sizeof "...");
    return shown;
}

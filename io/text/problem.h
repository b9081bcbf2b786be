/* Errors. A function that can fail fills in a problem, and its caller passes that up. */
#ifndef GRAZE_TEXT_PROBLEM_H
#define GRAZE_TEXT_PROBLEM_H

#include <graze/io.h>

/* To MinGW's gcc, plain printf means Microsoft's, which has no %zu. */
#ifdef __clang__
#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#else
#define PRINTF_LIKE(format_at) __attribute__((format(gnu_printf, format_at, (format_at) + 1)))
#endif

typedef struct problem {
    char message[GRAZE_MESSAGE_SIZE];
    graze_error code;
    size_t line; /* 0 if no line is at fault. */
} problem;

/* Sets the message, and the code GRAZE_ERROR_BAD_FILE. */
PRINTF_LIKE(2) void graze_problem_set(problem *why, const char *format, ...);

/* The same, after "FILE:LINE: ". */
PRINTF_LIKE(4)
void graze_problem_set_at(problem *why, const char *file, size_t line, const char *format, ...);

/* Adds to the message. */
PRINTF_LIKE(2) void graze_problem_append(problem *why, const char *format, ...);

/* Sets another code, with its usual message. */
void graze_problem_set_code(problem *why, graze_error code);

/* Sets "cannot ACTION FILE: " and the cause that errno gives. */
void graze_problem_set_errno(problem *why, const char *action, const char *file);

/* For `return FAIL(why, ...)`. As macros, they let static analysis see the false. */
#define FAIL(...) (graze_problem_set(__VA_ARGS__), false)
#define FAIL_AT(...) (graze_problem_set_at(__VA_ARGS__), false)
#define FAIL_WITH(why, code) (graze_problem_set_code(why, code), false)
#define FAIL_ON_MEMORY(why) FAIL_WITH(why, GRAZE_ERROR_OUT_OF_MEMORY)
#define FAIL_ON_SYSTEM(...) (graze_problem_set_errno(__VA_ARGS__), false)
#define FAIL_ON_SETTING(why, ...)                                                                            \
    (graze_problem_set(why, __VA_ARGS__), (why)->code = GRAZE_ERROR_BAD_SETTING, false)

/* Receives a reader's notices: its messages that are not errors. */
typedef struct notifier {
    void (*take)(void *context, const graze_notice *notice);
    void *context;
} notifier;

PRINTF_LIKE(4) void graze_notify(notifier to, graze_notice_kind kind, size_t line, const char *format, ...);

typedef struct excerpt {
    char text[64];
} excerpt;

/* Users' text made fit for a message: shortened, with '?' for controls and for what is not UTF-8. */
excerpt graze_excerpt_of(const char *text, size_t length);

/* Lines of one kind, for a message that counts them and names the first. Starts zeroed. */
typedef struct line_counter {
    size_t count, first;
} line_counter;

static inline void line_counter_add(line_counter *lines, size_t line) {
    if (!lines->count++)
        lines->first = line;
}

/* "" for 1, else "s". */
static inline const char *plural(size_t count) { return count == 1 ? "" : "s"; }

#endif

/* Messages on stderr, and the exit statuses. */
#ifndef GRAZE_COMMON_NOTICE_H
#define GRAZE_COMMON_NOTICE_H

/* To MinGW's gcc, plain printf means Microsoft's, which has no %zu. */
#ifdef __clang__
#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#else
#define PRINTF_LIKE(format_at) __attribute__((format(gnu_printf, format_at, (format_at) + 1)))
#endif

enum { EXIT_DONE = 0, EXIT_FOUND = 1, EXIT_REFUSED = 2 };

/* Prints "graze: ", the message and a line end on stderr, in place of any progress line. */
PRINTF_LIKE(1) void notice(const char *format, ...);

#endif

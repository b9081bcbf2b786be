/* Runs the graze command from cmocka tests. Link graze_run_command, and pass scratch_enter and
 * scratch_leave to cmocka_run_group_tests. */
#ifndef GRAZE_TESTS_RUN_COMMAND_H
#define GRAZE_TESTS_RUN_COMMAND_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* Moves into a new scratch folder in which `examples` is tools/examples, with graze on PATH. */
int scratch_enter(void **state);
int scratch_leave(void **state);

/* The texts end with a NUL, and are valid until the next command runs. */
typedef struct command_result {
    int status; /* The exit status, or 128 plus the signal. */
    const char *out, *err;
} command_result;

/* Runs a line of sh, with nothing on standard input. */
__attribute__((format(printf, 1, 2))) command_result run_command(const char *format, ...);

void write_file(const char *path, const char *text);
void write_bytes(const char *path, const void *data, size_t size);

/* The file with a NUL after it. Release with free. `size` may be NULL. */
char *read_file(const char *path, size_t *size);

/* Fails the test, showing both, unless `part` is in `text`. */
void assert_contains(const char *text, const char *part);

#endif

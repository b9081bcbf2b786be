#include "tools/run_command.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static char scratch[4096];
static char *last_out, *last_err;

static int run_shell(const char *line) {
    pid_t child = fork();
    if (child == 0) {
        execl("/bin/sh", "sh", "-c", line, (char *)NULL);
        _exit(127);
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) != child)
        return -1;
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int scratch_enter(void **state) {
    (void)state;
    const char *parent = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/graze-test-XXXXXX", parent ? parent : "/tmp");
    return !mkdtemp(scratch) || setenv("SCRATCH", scratch, 1) || chdir(scratch) ||
           symlink(GRAZE_EXAMPLES_FOLDER, "examples");
}

int scratch_leave(void **state) {
    (void)state;
    free(last_out);
    free(last_err);
    last_out = last_err = NULL;
    return chdir("/") || run_shell("rm -rf \"$SCRATCH\"");
}

command_result run_command(const char *format, ...) {
    char command[4096];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);
    assert_in_range(length, 1, sizeof command - 1);

    char line[2 * sizeof command];
    snprintf(line, sizeof line, "PATH=\"%s:$PATH\"; { %s\n} </dev/null >.out 2>.err", GRAZE_COMMAND_FOLDER,
             command);
    int status = run_shell(line);
    free(last_out);
    free(last_err);
    last_out = read_file(".out", NULL);
    last_err = read_file(".err", NULL);
    return (command_result){status, last_out, last_err};
}

void write_file(const char *path, const char *text) { write_bytes(path, text, strlen(text)); }

void write_bytes(const char *path, const void *data, size_t size) {
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(data, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

char *read_file(const char *path, size_t *size) {
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    assert_int_equal(fseek(file, 0, SEEK_END), 0);
    size_t length = (size_t)ftell(file);
    assert_int_equal(fseek(file, 0, SEEK_SET), 0);
    char *data = calloc(length + 1, 1);
    assert_non_null(data);
    assert_int_equal(fread(data, 1, length, file), length);
    fclose(file);
    if (size)
        *size = length;
    return data;
}

void assert_contains(const char *text, const char *part) {
    if (!strstr(text, part))
        fail_msg("\"%s\" is not in:\n%s", part, text);
}

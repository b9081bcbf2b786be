#include "common/output.h"

#include "common/memory.h"
#include "common/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_OPEN = 4, MOST_LINKS = 40 };

static char *volatile temporaries[MOST_OPEN];

static void remove_temporaries(void) {
    for (size_t i = 0; i < MOST_OPEN; i++)
        if (temporaries[i])
            unlink(temporaries[i]);
}

static void guard_temporaries(void) {
    static bool guarded;
    if (guarded)
        return;
    guarded = true;
    atexit(remove_temporaries);
    platform_on_fatal_signal(remove_temporaries);
}

static bool replace_listed(const char *old, char *temporary) {
    for (size_t i = 0; i < MOST_OPEN; i++)
        if (temporaries[i] == old) {
            temporaries[i] = temporary;
            return true;
        }
    errno = EMFILE;
    return false;
}

/* The path of `name`, as seen from the folder that `path` is in. */
static char *beside(const char *path, const char *name) {
    bytes joined = {0};
    bytes_append(&joined, path, name[0] == '/' ? 0 : (size_t)(platform_base_name(path) - path));
    bytes_append(&joined, name, strlen(name) + 1);
    return joined.data;
}

static bool names_descriptor(const char *path) {
    return strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0 ||
           strncmp(path, "/proc/self/fd/", strlen("/proc/self/fd/")) == 0;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static char *follow_links(const char *path) {
    char *target = beside("", path);
    char link[PATH_MAX];
    for (int hops = 0; hops < MOST_LINKS && !names_descriptor(target); hops++) {
        if (!platform_read_link(target, link, sizeof link))
            break;
        char *next = beside(target, link);
        free(target);
        target = next;
    }
    return target;
}

/* Takes over the descriptor, and moves it clear of the standard ones: if one of those was closed, what
 * is printed there must not end up in this file. */
static FILE *open_descriptor(int descriptor) {
    if (descriptor < 0)
        return NULL;
    FILE *file = descriptor > STDERR_FILENO ? fdopen(descriptor, "wb") : open_descriptor(dup(descriptor));
    if (!file || descriptor <= STDERR_FILENO)
        close(descriptor);
    return file;
}

static FILE *open_temporary(output *out, const struct stat *old) {
    if (old && access(out->target, W_OK) != 0)
        return NULL;
    guard_temporaries();
    out->temporary = beside(out->target, ".graze-XXXXXX");
    return open_descriptor(
        replace_listed(NULL, out->temporary) ? platform_create_temporary(out->temporary, old) : -1);
}

static FILE *open_target(output *out) {
    if (names_descriptor(out->target))
        return open_descriptor(dup((int)strtol(platform_base_name(out->target), NULL, 10)));
    struct stat old;
    if (!platform_stat(out->target, &old))
        return errno == ENOENT ? open_temporary(out, NULL) : NULL;
    return S_ISREG(old.st_mode) ? open_temporary(out, &old)
                                : open_descriptor(platform_open(out->target, O_WRONLY));
}

static bool fail_to_write(const output *out, problem *why) {
    return FAIL(why, "cannot write %s: %s", out->name, strerror(errno));
}

static void blame_folder(const output *out, problem *why) {
    int length = (int)(platform_base_name(out->target) - out->target);
    problem_set(why,
                "cannot write %s: no file can be created in the folder %.*s (%s); the result goes to a new "
                "file there, which is then renamed",
                out->name, length ? length : 2, length ? out->target : "./", strerror(errno));
}

static bool is_stdout(const char *path) { return !path || strcmp(path, "-") == 0; }

bool output_open(output *out, const char *path, problem *why) {
    if (is_stdout(path)) {
        *out = (output){.file = stdout, .name = "standard output"};
        return true;
    }
    *out = (output){.name = path, .target = follow_links(path)};
    out->file = open_target(out);
    if (out->file)
        return true;
    if (out->temporary && (errno == EACCES || errno == EPERM || errno == EROFS))
        blame_folder(out, why);
    else
        fail_to_write(out, why);
    output_discard(out);
    return false;
}

bool output_check(const output *out, problem *why) {
    return !out->file || !ferror(out->file) || fail_to_write(out, why);
}

bool output_sync(output *out, problem *why) {
    if (!out->file)
        return true;
    bool synced =
        fflush(out->file) == 0 && !ferror(out->file) && (!out->temporary || platform_sync(fileno(out->file)));
    return synced || fail_to_write(out, why);
}

static bool close_file(output *out) {
    FILE *file = out->file;
    out->file = NULL;
    return !file || file == stdout || fclose(file) == 0;
}

bool output_commit(output *out, problem *why) {
    bool done = output_sync(out, why);
    if (done && !(close_file(out) && (!out->temporary || platform_replace(out->temporary, out->target))))
        done = fail_to_write(out, why);
    output_discard(out);
    return done;
}

void output_discard(output *out) {
    close_file(out);
    if (out->temporary) {
        unlink(out->temporary);
        replace_listed(out->temporary, NULL);
    }
    free(out->temporary);
    free(out->target);
    *out = (output){0};
}

bool output_collides(const char *path, const char *other) {
    if (is_stdout(path) || is_stdout(other))
        return false;
    char *first = follow_links(path);
    char *second = follow_links(other);
    struct stat status;
    bool same =
        platform_same_place(first, second) && (!platform_stat(first, &status) || S_ISREG(status.st_mode));
    free(first);
    free(second);
    return same;
}

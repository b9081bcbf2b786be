#include "text/output.h"

#include "text/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

/* Replaces the last part of a path with `name`, or all of it if `name` is absolute. */
static bool replace_base_name(char path[PATH_ROOM], const char *name) {
    size_t folder = name[0] == '/' ? 0 : (size_t)(graze_platform_base_name(path) - path);
    if (folder + strlen(name) >= PATH_ROOM) {
        errno = ENAMETOOLONG;
        return false;
    }
    memcpy(path + folder, name, strlen(name) + 1);
    return true;
}

static bool names_descriptor(const char *path) {
    return strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0 ||
           strncmp(path, "/proc/self/fd/", strlen("/proc/self/fd/")) == 0;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static bool follow_links(const char *path, char target[PATH_ROOM]) {
    char link[PATH_ROOM];
    target[0] = '\0';
    bool fits = replace_base_name(target, path);
    for (int hops = 0; fits && hops < MOST_LINKS && !names_descriptor(target) &&
                       graze_platform_read_link(target, link, sizeof link);
         hops++)
        fits = replace_base_name(target, link);
    return fits;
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
    char pattern[PATH_ROOM];
    memcpy(pattern, out->target, sizeof pattern);
    if (!replace_base_name(pattern, ".graze-XXXXXX"))
        return NULL;
    memcpy(out->temporary, pattern, sizeof pattern);
    if (out->watcher)
        out->watcher(out->temporary, true);
    return open_descriptor(graze_platform_create_temporary(out->temporary, old));
}

static FILE *open_target(output *out) {
    if (names_descriptor(out->target))
        return open_descriptor(dup((int)strtol(graze_platform_base_name(out->target), NULL, 10)));
    struct stat old;
    if (!graze_platform_stat(out->target, &old))
        return errno == ENOENT ? open_temporary(out, NULL) : NULL;
    return S_ISREG(old.st_mode) ? open_temporary(out, &old)
                                : open_descriptor(graze_platform_open(out->target, O_WRONLY));
}

static bool fail_to_write(const output *out, problem *why) { return FAIL_ON_SYSTEM(why, "write", out->name); }

static void blame_folder(const output *out, problem *why) {
    int length = (int)(graze_platform_base_name(out->target) - out->target);
    graze_problem_set(
        why,
        "cannot write %s: no file can be created in the folder %.*s (%s); the result goes to a new "
        "file there, which is then renamed",
        out->name, length ? length : 2, length ? out->target : "./", strerror(errno));
    why->code = GRAZE_ERROR_FILE_ACCESS;
}

static bool is_stdout(const char *path) { return !path || strcmp(path, "-") == 0; }

bool graze_output_open(output *out, const char *path, temporary_watcher *watcher, problem *why) {
    if (is_stdout(path)) {
        *out = (output){.file = stdout, .name = "standard output"};
        return true;
    }
    *out = (output){.name = path, .watcher = watcher};
    out->file = follow_links(path, out->target) ? open_target(out) : NULL;
    if (out->file)
        return true;
    if (out->temporary[0] && (errno == EACCES || errno == EPERM || errno == EROFS))
        blame_folder(out, why);
    else
        fail_to_write(out, why);
    graze_output_discard(out);
    return false;
}

bool graze_output_check(const output *out, problem *why) {
    return !out->file || !ferror(out->file) || fail_to_write(out, why);
}

bool graze_output_sync(output *out, problem *why) {
    if (!out->file)
        return true;
    bool synced = fflush(out->file) == 0 && !ferror(out->file) &&
                  (!out->temporary[0] || graze_platform_sync(fileno(out->file)));
    return synced || fail_to_write(out, why);
}

static bool close_file(output *out) {
    FILE *file = out->file;
    out->file = NULL;
    return !file || file == stdout || fclose(file) == 0;
}

bool graze_output_commit(output *out, problem *why) {
    bool done = graze_output_sync(out, why);
    if (done &&
        !(close_file(out) && (!out->temporary[0] || graze_platform_replace(out->temporary, out->target))))
        done = fail_to_write(out, why);
    graze_output_discard(out);
    return done;
}

void graze_output_discard(output *out) {
    close_file(out);
    if (out->temporary[0]) {
        unlink(out->temporary);
        if (out->watcher)
            out->watcher(out->temporary, false);
    }
    *out = (output){0};
}

bool graze_output_collides(const char *path, const char *other) {
    if (is_stdout(path) || is_stdout(other))
        return false;
    char first[PATH_ROOM], second[PATH_ROOM];
    struct stat status;
    return follow_links(path, first) && follow_links(other, second) &&
           graze_platform_same_place(first, second) &&
           (!graze_platform_stat(first, &status) || S_ISREG(status.st_mode));
}

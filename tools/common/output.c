#include "common/output.h"

#include "common/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_OPEN = 4, MOST_LINKS = 40 };

static char *volatile temporaries[MOST_OPEN];

static void remove_temporaries(void) {
    for (size_t i = 0; i < MOST_OPEN; i++)
        if (temporaries[i])
            unlink(temporaries[i]);
}

static void die_cleanly(int signal_number) {
    remove_temporaries();
    raise(signal_number);
}

static void guard_temporaries(void) {
    static const int fatal[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGALRM, SIGXCPU, SIGABRT};
    static bool guarded;
    if (guarded)
        return;
    guarded = true;
    atexit(remove_temporaries);
    signal(SIGXFSZ, SIG_IGN); /* A write past the size limit then fails like any other. */
    for (size_t i = 0; i < LENGTH_OF(fatal); i++) {
        struct sigaction action;
        if (sigaction(fatal[i], NULL, &action) != 0 || action.sa_handler != SIG_DFL)
            continue;
        action.sa_handler = die_cleanly;
        action.sa_flags = (int)SA_RESETHAND;
        sigaction(fatal[i], &action, NULL);
    }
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

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* The path of `name`, as seen from the folder that `path` is in. */
static char *beside(const char *path, const char *name) {
    bytes joined = {0};
    bytes_append(&joined, path, name[0] == '/' ? 0 : (size_t)(base_name(path) - path));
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
        ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0)
            break;
        link[length] = '\0';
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
    int moved = fcntl(descriptor, F_DUPFD, STDERR_FILENO + 1);
    close(descriptor);
    FILE *file = moved < 0 ? NULL : fdopen(moved, "w");
    if (!file && moved >= 0)
        close(moved);
    return file;
}

/* Best effort: only root may give a file away, and some file systems have no permissions. */
static void set_permissions(int descriptor, const struct stat *old) {
    mode_t mask = umask(0);
    umask(mask);
    mode_t mode = old ? old->st_mode & 0777 : 0666 & ~mask;
    if (old && fchown(descriptor, old->st_uid, old->st_gid) != 0 &&
        fchown(descriptor, (uid_t)-1, old->st_gid) != 0)
        mode &= ~(mode_t)S_IRWXG | (mode & S_IRWXO) << 3; /* Another group gains no rights. */
    fchmod(descriptor, mode);
}

static FILE *open_temporary(output *out, const struct stat *old) {
    if (old && access(out->target, W_OK) != 0)
        return NULL;
    guard_temporaries();
    out->temporary = beside(out->target, ".graze-XXXXXX");
    int descriptor = replace_listed(NULL, out->temporary) ? mkstemp(out->temporary) : -1;
    if (descriptor >= 0)
        set_permissions(descriptor, old);
    return open_descriptor(descriptor);
}

static FILE *open_target(output *out) {
    if (names_descriptor(out->target))
        return open_descriptor(dup((int)strtol(base_name(out->target), NULL, 10)));
    struct stat old;
    if (stat(out->target, &old) != 0)
        return errno == ENOENT ? open_temporary(out, NULL) : NULL;
    return S_ISREG(old.st_mode) ? open_temporary(out, &old)
                                : open_descriptor(open(out->target, O_WRONLY | O_NOCTTY));
}

static bool fail_to_write(const output *out, problem *why) {
    return FAIL(why, "cannot write %s: %s", out->name, strerror(errno));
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
    bool synced = fflush(out->file) == 0 && !ferror(out->file) &&
                  (!out->temporary || fsync(fileno(out->file)) == 0 || errno == EINVAL);
    return synced || fail_to_write(out, why);
}

static bool close_file(output *out) {
    FILE *file = out->file;
    out->file = NULL;
    return !file || file == stdout || fclose(file) == 0;
}

bool output_commit(output *out, problem *why) {
    bool done = output_sync(out, why);
    if (done && !(close_file(out) && (!out->temporary || rename(out->temporary, out->target) == 0)))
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

static bool stat_folder(const char *path, struct stat *status) {
    char *folder = beside(path, ".");
    bool found = stat(folder, status) == 0;
    free(folder);
    return found;
}

bool output_collides(const char *path, const char *other) {
    if (is_stdout(path) || is_stdout(other))
        return false;
    char *first = follow_links(path);
    char *second = follow_links(other);
    struct stat a;
    struct stat b;
    bool same = strcmp(base_name(first), base_name(second)) == 0 &&
                (stat(first, &a) != 0 || S_ISREG(a.st_mode)) && stat_folder(first, &a) &&
                stat_folder(second, &b) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
    free(first);
    free(second);
    return same;
}

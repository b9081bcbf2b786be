#include "text/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifndef _WIN32

#include <iconv.h>
#include <limits.h>
#include <poll.h>
#include <stdint.h>
#include <time.h>

int graze_platform_open(const char *path, int flags) { return open(path, flags | O_NOCTTY | O_CLOEXEC); }

bool graze_platform_has_input(int descriptor, int milliseconds) {
    struct pollfd wanted = {.fd = descriptor, .events = POLLIN};
    return poll(&wanted, 1, milliseconds) != 0;
}

/* Best effort: only root may give a file away, and some file systems have no permissions. */
static void copy_permissions(int descriptor, const struct stat *old) {
    mode_t mode = old->st_mode & 0777;
    if (fchown(descriptor, old->st_uid, old->st_gid) != 0 && fchown(descriptor, (uid_t)-1, old->st_gid) != 0)
        mode &= ~(mode_t)S_IRWXG | (mode & S_IRWXO) << 3; /* Another group gains no rights. */
    fchmod(descriptor, mode);
}

/* mkstemp ignores the umask, and reading that would change it for a moment for all the host's threads. */
int graze_platform_create_temporary(char *pattern, const struct stat *old) {
    enum { RANDOM_LETTERS = 6, MOST_ATTEMPTS = 100 };
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    uint64_t state = (uint64_t)now.tv_nsec ^ (uint64_t)getpid() << 32 ^ (uintptr_t)pattern;
    int descriptor = -1;
    for (int attempt = 0; attempt == 0 || (descriptor < 0 && errno == EEXIST && attempt < MOST_ATTEMPTS);
         attempt++) {
        for (char *letter = pattern + strlen(pattern) - RANDOM_LETTERS; *letter; letter++) {
            state = state * UINT64_C(6364136223846793005) + 1;
            *letter = (char)('a' + (state >> 33) % 26);
        }
        descriptor = open(pattern, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, old ? 0600 : 0666);
    }
    if (descriptor >= 0 && old)
        copy_permissions(descriptor, old);
    return descriptor;
}

bool graze_platform_sync(int descriptor) { return fsync(descriptor) == 0 || errno == EINVAL; }

bool graze_platform_replace(const char *path, const char *new_path) { return rename(path, new_path) == 0; }

bool graze_platform_stat(const char *path, struct stat *status) { return stat(path, status) == 0; }

bool graze_platform_read_link(const char *path, char *link, size_t room) {
    ssize_t length = readlink(path, link, room - 1);
    if (length >= 0)
        link[length] = '\0';
    return length >= 0;
}

const char *graze_platform_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool stat_folder(const char *path, struct stat *status) {
    char folder[PATH_MAX];
    int length = snprintf(folder, sizeof folder, "%.*s.", (int)(graze_platform_base_name(path) - path), path);
    return length < PATH_MAX && stat(folder, status) == 0;
}

bool graze_platform_same_place(const char *path, const char *other) {
    struct stat a;
    struct stat b;
    return strcmp(graze_platform_base_name(path), graze_platform_base_name(other)) == 0 &&
           stat_folder(path, &a) && stat_folder(other, &b) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

size_t graze_platform_decode(unsigned code_page, const char *text, size_t length, char *utf8) {
    char name[16];
    snprintf(name, sizeof name, "CP%u", code_page);
    iconv_t converter = iconv_open("UTF-8", name);
    if ((intptr_t)converter == -1)
        return 0;
    size_t room = 4 * length;
    char *in = (char *)text, *out = utf8;
    /* The second call flushes a letter that was held back in case an accent followed. */
    bool is_decoded = iconv(converter, &in, &length, &out, &room) != (size_t)-1 &&
                      iconv(converter, NULL, NULL, &out, &room) != (size_t)-1;
    iconv_close(converter);
    return is_decoded ? (size_t)(out - utf8) : 0;
}

#else

#include <io.h>
#include <windows.h>

static HANDLE handle_of(int descriptor) { return (HANDLE)_get_osfhandle(descriptor); }

static void set_errno(void) {
    switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND: errno = ENOENT; break;
    case ERROR_DISK_FULL: errno = ENOSPC; break;
    case ERROR_ACCESS_DENIED:
    case ERROR_WRITE_PROTECT:
    case ERROR_SHARING_VIOLATION: errno = EACCES; break;
    default: errno = EIO;
    }
}

int graze_platform_open(const char *path, int flags) { return open(path, flags | O_BINARY); }

/* A pipe cannot be waited for, only asked. A console counts as quiet, so each typed row is answered. */
bool graze_platform_has_input(int descriptor, int milliseconds) {
    HANDLE handle = handle_of(descriptor);
    if (GetFileType(handle) == FILE_TYPE_CHAR)
        return false;
    ULONGLONG start = GetTickCount64();
    for (DWORD waiting; PeekNamedPipe(handle, NULL, 0, NULL, &waiting, NULL) && !waiting; Sleep(1))
        if (milliseconds >= 0 && GetTickCount64() - start >= (ULONGLONG)milliseconds)
            return false;
    return true;
}

/* The file takes its folder's permissions. It is shared so that a signal can delete it while it is open. */
int graze_platform_create_temporary(char *pattern, const struct stat *old) {
    (void)old;
    if (!_mktemp(pattern))
        return -1;
    HANDLE file =
        CreateFileA(pattern, GENERIC_WRITE, FILE_SHARE_DELETE, NULL, CREATE_NEW, FILE_ATTRIBUTE_NORMAL, NULL);
    if (file != INVALID_HANDLE_VALUE)
        return _open_osfhandle((intptr_t)file, O_WRONLY | O_BINARY);
    set_errno();
    return -1;
}

bool graze_platform_sync(int descriptor) { return _commit(descriptor) == 0; }

bool graze_platform_replace(const char *path, const char *new_path) {
    if (MoveFileExA(path, new_path, MOVEFILE_REPLACE_EXISTING))
        return true;
    set_errno();
    return false;
}

/* stat does not know NUL and CON, whose full paths are those of devices. */
bool graze_platform_stat(const char *path, struct stat *status) {
    static const char devices[] = "\\\\.\\";
    char full[MAX_PATH];
    *status = (struct stat){.st_mode = S_IFCHR};
    return (_fullpath(full, path, sizeof full) && strncmp(full, devices, strlen(devices)) == 0) ||
           stat(path, status) == 0;
}

bool graze_platform_read_link(const char *path, char *link, size_t room) {
    (void)path, (void)link, (void)room;
    return false;
}

const char *graze_platform_base_name(const char *path) {
    for (const char *mark; (mark = strpbrk(path, "/\\:"));)
        path = mark + 1;
    return path;
}

bool graze_platform_same_place(const char *path, const char *other) {
    char a[MAX_PATH];
    char b[MAX_PATH];
    return _fullpath(a, path, sizeof a) && _fullpath(b, other, sizeof b) && _stricmp(a, b) == 0;
}

size_t graze_platform_decode(unsigned code_page, const char *text, size_t length, char *utf8) {
    wchar_t *wide = calloc(length, sizeof *wide);
    if (!wide)
        return 0;
    int count = MultiByteToWideChar(code_page, MB_ERR_INVALID_CHARS, text, (int)length, wide, (int)length);
    count = WideCharToMultiByte(CP_UTF8, 0, wide, count, utf8, 4 * (int)length, NULL, NULL);
    free(wide);
    return (size_t)count;
}

#endif

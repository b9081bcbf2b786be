/* All that the tools do differently on POSIX systems and on Windows. A failure sets errno. */
#ifndef GRAZE_COMMON_PLATFORM_H
#define GRAZE_COMMON_PLATFORM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <sys/stat.h>

/* Keeps the standard streams from changing line ends. */
void platform_use_binary_streams(void);

bool platform_is_terminal(FILE *file);

/* On a clock that never goes back. */
double platform_seconds(void);

/* Calls a function, which must be safe in a signal handler, before a signal ends the program. */
void platform_on_fatal_signal(void (*clean_up)(void));

/* As open, for bytes as they are. */
int platform_open(const char *path, int flags);

/* Whether a read would return, after waiting up to this long. A negative time has no end. */
bool platform_has_input(int descriptor, int milliseconds);

/* As mkstemp, with the owner and permissions of `old`, or those of a new file if that is NULL. */
int platform_create_temporary(char *pattern, const struct stat *old);

bool platform_sync(int descriptor);

/* Renames a file, over any that has the new name. */
bool platform_replace(const char *path, const char *new_path);

/* As stat, for devices too. */
bool platform_stat(const char *path, struct stat *status);

/* Whether the path is a symbolic link. If so, `link` gets its text, with a NUL. */
bool platform_read_link(const char *path, char *link, size_t room);

/* What follows the last folder. */
const char *platform_base_name(const char *path);

/* Whether two paths are one name in one folder. The file need not exist. */
bool platform_same_place(const char *path, const char *other);

/* Writes text in a Windows code page, such as 1252, as UTF-8, with room for four times its length. Returns
 * the new length, or 0 if the system cannot read it. */
size_t platform_decode(unsigned code_page, const char *text, size_t length, char *utf8);

#endif

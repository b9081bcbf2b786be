/* All that reading and writing files does differently on POSIX systems and on Windows. A failure sets
 * errno. */
#ifndef GRAZE_TEXT_PLATFORM_H
#define GRAZE_TEXT_PLATFORM_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/stat.h>

/* As open, for bytes as they are. */
int graze_platform_open(const char *path, int flags);

/* Whether a read would return, after waiting up to this long. A negative time has no end. */
bool graze_platform_has_input(int descriptor, int milliseconds);

/* Creates and opens a file, whose name is the pattern with its last six letters replaced. It gets the owner
 * and permissions of `old`, or those of any new file if that is NULL. */
int graze_platform_create_temporary(char *pattern, const struct stat *old);

bool graze_platform_sync(int descriptor);

/* Renames a file, over any that has the new name. */
bool graze_platform_replace(const char *path, const char *new_path);

/* As stat, for devices too. */
bool graze_platform_stat(const char *path, struct stat *status);

/* Whether the path is a symbolic link. If so, `link` gets its text, with a NUL. */
bool graze_platform_read_link(const char *path, char *link, size_t room);

/* What follows the last folder. */
const char *graze_platform_base_name(const char *path);

/* Whether two paths are one name in one folder. The file need not exist. */
bool graze_platform_same_place(const char *path, const char *other);

/* Converts text in a Windows code page, such as 1252, to UTF-8, for which there is room for four times its
 * length. Returns the new length, or 0 if the system cannot convert it. */
size_t graze_platform_decode(unsigned code_page, const char *text, size_t length, char *utf8);

#endif

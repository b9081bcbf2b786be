/* Text encodings. In memory, text is UTF-8 or the untouched bytes of a legacy code page. */
#ifndef GRAZE_TEXT_ENCODING_H
#define GRAZE_TEXT_ENCODING_H

#include "text/bytes.h"

#include <stdbool.h>
#include <stdio.h>

typedef struct text_encoding {
    size_t unit_size; /* 1 for UTF-8 and code pages, 2 for UTF-16, 4 for UTF-32. */
    bool big_endian;
    size_t mark_size; /* The bytes of the byte-order mark, or 0. */
} text_encoding;

enum { ENCODING_SAMPLE_SIZE = 4 };

/* Judges by the first ENCODING_SAMPLE_SIZE bytes of a file, or by all of a shorter one. */
text_encoding graze_encoding_detect(const char *start, size_t length);

/* Appends the whole characters of `raw` to `text`, and returns how many bytes that took. The text must have
 * room for twice the length. */
size_t graze_encoding_decode(text_encoding encoding, const char *raw, size_t length, bytes *text);

/* The way back: the byte-order mark if there was one, and text of whole characters. */
void graze_encoding_write_mark(text_encoding encoding, FILE *file);
void graze_encoding_write(text_encoding encoding, const char *text, size_t length, FILE *file);

/* The size of the first character, or 0 if that is not UTF-8. `length` is at least 1. */
size_t graze_utf8_size(const char *text, size_t length);

bool graze_utf8_is_valid(const char *text, size_t length);

/* As graze_utf8_size, and 0 too for a control character, or one that XML forbids. */
size_t graze_utf8_printable_size(const char *text, size_t length);

#endif

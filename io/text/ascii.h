/* Classes and case of ASCII characters. Those of <ctype.h> change with the host program's locale. */
#ifndef GRAZE_TEXT_ASCII_H
#define GRAZE_TEXT_ASCII_H

#include <stdbool.h>
#include <string.h>

static inline bool ascii_is_digit(char byte) { return byte >= '0' && byte <= '9'; }
static inline bool ascii_is_lower(char byte) { return byte >= 'a' && byte <= 'z'; }
static inline bool ascii_is_upper(char byte) { return byte >= 'A' && byte <= 'Z'; }
static inline int ascii_lower(char byte) {
    return (unsigned char)byte + (ascii_is_upper(byte) ? 'a' - 'A' : 0);
}

static inline bool ascii_is_hex(char byte) {
    return ascii_is_digit(byte) || (ascii_lower(byte) >= 'a' && ascii_lower(byte) <= 'f');
}

static inline int ascii_hex_value(char byte) {
    return ascii_is_digit(byte) ? byte - '0' : ascii_lower(byte) - 'a' + 10;
}

/* In any letter case. */
static inline bool ascii_starts_with(const char *text, size_t length, const char *start) {
    size_t at = 0;
    while (start[at] && at < length && ascii_lower(text[at]) == ascii_lower(start[at]))
        at++;
    return !start[at];
}

static inline bool ascii_is_word(const char *text, size_t length, const char *word) {
    return length == strlen(word) && ascii_starts_with(text, length, word);
}

#endif

#include "dxf/tags.h"

#include "text/ascii.h"
#include "text/number.h"
#include "text/platform.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { COMMENT = 999, LONGEST_CODE = 4 };

static read_result next_trimmed(text_reader *text, dxf_tag *tag, problem *why) {
    text_line line;
    read_result result = graze_text_next(text, &line, why);
    if (result != READ_OK)
        return result;
    *tag = (dxf_tag){tag->code, line.text, line.length, line.number};
    for (; tag->length && (unsigned char)tag->value[0] <= ' '; tag->length--)
        tag->value++;
    while (tag->length && (unsigned char)tag->value[tag->length - 1] <= ' ')
        tag->length--;
    return READ_OK;
}

static bool take_code(dxf_tag *tag) {
    tag->code = 0;
    for (size_t at = 0; at < tag->length; at++) {
        if (at == LONGEST_CODE || !ascii_is_digit(tag->value[at]))
            return false;
        tag->code = 10 * tag->code + (tag->value[at] - '0');
    }
    return true;
}

read_result graze_dxf_next_tag(text_reader *text, dxf_tag *tag, problem *why) {
    for (;;) {
        read_result result = next_trimmed(text, tag, why);
        if (result != READ_OK)
            return result;
        if (!tag->length)
            continue;
        if (!take_code(tag)) {
            graze_problem_set_at(why, graze_text_name(text), tag->line,
                                 "\"%s\" stands where a DXF group code should; is a line missing above it?",
                                 graze_excerpt_of(tag->value, tag->length).text);
            return READ_FAILED;
        }
        result = next_trimmed(text, tag, why);
        if (result != READ_OK || tag->code != COMMENT)
            return result;
    }
}

bool graze_dxf_tag_is(const dxf_tag *tag, const char *word) {
    return ascii_is_word(tag->value, tag->length, word);
}

bool graze_dxf_tag_number(const dxf_tag *tag, const char *file, double *number, problem *why) {
    /* Some programs write the decimal mark of their user's language. None writes thousands. */
    char *comma = memchr(tag->value, ',', tag->length);
    if (comma)
        *comma = '.';
    const char *end = tag->value + tag->length;
    if (graze_number_read_f64(tag->value, end, number) == end && isfinite(*number))
        return true;
    if (comma)
        *comma = ',';
    return FAIL_AT(why, file, tag->line, "group %d: \"%s\" is not a finite number", tag->code,
                   graze_excerpt_of(tag->value, tag->length).text);
}

static void append_character(bytes *name, unsigned long code) {
    char wide[] = {(char)(code & 0xFF), (char)(code >> 8)};
    graze_encoding_decode((text_encoding){.unit_size = sizeof wide}, wide, sizeof wide, name);
}

/* Whether the text starts with \U+ and four hexadecimal digits. */
static bool take_escape(const char *text, size_t length, unsigned long *code) {
    if (length < strlen("\\U+0000") || !ascii_starts_with(text, length, "\\U+"))
        return false;
    *code = 0;
    for (size_t at = strlen("\\U+"); at < strlen("\\U+0000"); at++) {
        if (!ascii_is_hex(text[at]))
            return false;
        *code = 16 * *code + (unsigned long)ascii_hex_value(text[at]);
    }
    return true;
}

/* Text that is not UTF-8 is taken as Latin-1. The name must have room. */
static void append_unescaped(bytes *name, const char *text, size_t length, bool is_utf8) {
    for (size_t at = 0; at < length; at++) {
        unsigned long code;
        if (take_escape(text + at, length - at, &code)) {
            append_character(name, code);
            at += strlen("U+0000");
        } else if (is_utf8) {
            name->items[name->count++] = text[at];
        } else {
            append_character(name, (unsigned char)text[at]);
        }
    }
}

bool graze_dxf_tag_name(const dxf_tag *tag, unsigned code_page, bytes *name) {
    name->count = 0;
    if (!ARRAY_RESERVE(*name, 4 * tag->length + 4))
        return false;
    if (graze_utf8_is_valid(tag->value, tag->length)) {
        append_unescaped(name, tag->value, tag->length, true);
        return true;
    }
    char *decoded = malloc(4 * tag->length);
    if (!decoded)
        return false;
    errno = 0;
    size_t length = graze_platform_decode(code_page, tag->value, tag->length, decoded);
    bool has_memory = length || errno != ENOMEM;
    append_unescaped(name, length ? decoded : tag->value, length ? length : tag->length, length > 0);
    free(decoded);
    return has_memory;
}

#include "formats/dxf/tags.h"

#include "common/number.h"
#include "common/platform.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { COMMENT = 999, LONGEST_CODE = 4 };

static read_result next_trimmed(text_reader *text, dxf_tag *tag, problem *why) {
    text_line line;
    read_result result = text_next(text, &line, why);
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
        if (at == LONGEST_CODE || !isdigit((unsigned char)tag->value[at]))
            return false;
        tag->code = 10 * tag->code + (tag->value[at] - '0');
    }
    return true;
}

read_result dxf_next_tag(text_reader *text, dxf_tag *tag, problem *why) {
    for (;;) {
        read_result result = next_trimmed(text, tag, why);
        if (result != READ_OK)
            return result;
        if (!tag->length)
            continue;
        if (!take_code(tag)) {
            problem_set_at(why, text_name(text), tag->line,
                           "\"%s\" stands where a DXF group code should; is a line missing above it?",
                           excerpt_of(tag->value, tag->length).text);
            return READ_FAILED;
        }
        result = next_trimmed(text, tag, why);
        if (result != READ_OK || tag->code != COMMENT)
            return result;
    }
}

bool dxf_tag_is(const dxf_tag *tag, const char *word) {
    return tag->length == strlen(word) && strncasecmp(tag->value, word, tag->length) == 0;
}

bool dxf_tag_number(const dxf_tag *tag, const char *file, double *number, problem *why) {
    /* Some programs write the decimal mark of their user's language. None writes thousands. */
    char *comma = memchr(tag->value, ',', tag->length);
    if (comma)
        *comma = '.';
    const char *end = tag->value + tag->length;
    if (number_read_f64(tag->value, end, number) == end && isfinite(*number))
        return true;
    if (comma)
        *comma = ',';
    return FAIL_AT(why, file, tag->line, "group %d: \"%s\" is not a finite number", tag->code,
                   excerpt_of(tag->value, tag->length).text);
}

static void append_character(bytes *name, unsigned long code) {
    char wide[] = {(char)(code & 0xFF), (char)(code >> 8)};
    encoding_decode((text_encoding){.unit_size = sizeof wide}, wide, sizeof wide, name);
}

/* Whether the text starts with \U+ and four hexadecimal digits. */
static bool take_escape(const char *text, size_t length, unsigned long *code) {
    char digits[5] = {0}, *stop;
    if (length < strlen("\\U+0000") || strncasecmp(text, "\\U+", 3) != 0)
        return false;
    memcpy(digits, text + 3, 4);
    *code = strtoul(digits, &stop, 16);
    return stop == digits + 4 && isxdigit((unsigned char)digits[0]);
}

void dxf_tag_name(const dxf_tag *tag, unsigned code_page, bytes *name) {
    const char *text = tag->value;
    size_t length = tag->length;
    bytes decoded = {0};
    bool is_decoded = utf8_is_valid(text, length);
    if (!is_decoded)
        decoded.length = platform_decode(code_page, text, length, bytes_room(&decoded, 4 * length));
    if (decoded.length) {
        text = decoded.data;
        length = decoded.length;
        is_decoded = true;
    }
    name->length = 0;
    bytes_room(name, 1);
    for (size_t at = 0; at < length; at++) {
        unsigned long code;
        if (take_escape(text + at, length - at, &code)) {
            append_character(name, code);
            at += strlen("U+0000");
        } else if (is_decoded) {
            bytes_append(name, text + at, 1);
        } else {
            append_character(name, (unsigned char)text[at]);
        }
    }
    free(decoded.data);
}

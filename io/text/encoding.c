#include "text/encoding.h"

#include <stdint.h>
#include <string.h>

enum {
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATE_COUNT = 0x400,
    BYTE_ORDER_MARK = 0xFEFF,
    REPLACEMENT = 0xFFFD,
    FIRST_PAIRED = 0x10000,
    LAST_CHARACTER = 0x10FFFF
};

static const unsigned char utf8_mark[] = {0xEF, 0xBB, 0xBF};

static bool is_among(uint32_t code, uint32_t surrogates) { return code - surrogates < SURROGATE_COUNT; }

static unsigned byte_shift(text_encoding encoding, size_t byte) {
    return 8 * (unsigned)(encoding.big_endian ? encoding.unit_size - 1 - byte : byte);
}

static uint32_t read_unit(text_encoding encoding, const char *raw) {
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.unit_size; i++)
        unit |= (uint32_t)(unsigned char)raw[i] << byte_shift(encoding, i);
    return unit;
}

static void write_unit(text_encoding encoding, uint32_t unit, FILE *file) {
    for (size_t i = 0; i < encoding.unit_size; i++)
        putc((unsigned char)(unit >> byte_shift(encoding, i)), file);
}

text_encoding graze_encoding_detect(const char *start, size_t length) {
    static const text_encoding wide[] = {{4, false, 4}, {4, true, 4}, {2, false, 2}, {2, true, 2}};
    for (size_t i = 0; i < LENGTH_OF(wide) && length >= 2; i++) {
        text_encoding encoding = wide[i];
        if (length < encoding.unit_size)
            continue;
        uint32_t first = read_unit(encoding, start);
        if (first == BYTE_ORDER_MARK)
            return encoding;
        /* With no byte-order mark, UTF-16 and UTF-32 are recognised by the zeros that pad ASCII. */
        encoding.mark_size = 0;
        if (first >= '\t' && first <= '~')
            return encoding;
    }
    bool marked = length >= sizeof utf8_mark && memcmp(start, utf8_mark, sizeof utf8_mark) == 0;
    return (text_encoding){1, false, marked ? sizeof utf8_mark : 0};
}

static size_t utf8_size_of(uint32_t code) {
    return 1U + (code >= 0x80) + (code >= 0x800) + (code >= FIRST_PAIRED);
}

static char *put_utf8(char *out, uint32_t code) {
    static const unsigned char leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t size = utf8_size_of(code);
    for (size_t i = size - 1; i > 0; i--, code >>= 6)
        out[i] = (char)(0x80 | (code & 0x3F));
    out[0] = (char)(leads[size] | code);
    return out + size;
}

/* Takes lone surrogates too, so that damaged UTF-16 is written back as it came. */
static size_t get_utf8(const char *text, size_t length, uint32_t *code) {
    unsigned char lead = (unsigned char)text[0];
    *code = lead;
    if (lead < 0x80)
        return 1;
    size_t size = 2U + (lead >= 0xE0) + (lead >= 0xF0);
    if (lead < 0xC0 || lead >= 0xF8 || size > length)
        return 0;
    *code &= 0x7FU >> size;
    for (size_t i = 1; i < size; i++) {
        if (((unsigned char)text[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | ((unsigned char)text[i] & 0x3FU);
    }
    return utf8_size_of(*code) == size && *code <= LAST_CHARACTER ? size : 0;
}

size_t graze_encoding_decode(text_encoding encoding, const char *raw, size_t length, bytes *text) {
    size_t step = encoding.unit_size;
    if (step == 1) {
        memcpy(text->items + text->count, raw, length);
        text->count += length;
        return length;
    }
    char *out = text->items + text->count;
    size_t at = 0;
    for (; at + step <= length; at += step) {
        uint32_t code = read_unit(encoding, raw + at);
        if (step == 2 && is_among(code, HIGH_SURROGATES)) {
            if (at + 2 * step > length)
                break;
            uint32_t low = read_unit(encoding, raw + at + step);
            if (is_among(low, LOW_SURROGATES)) {
                code = FIRST_PAIRED + (code - HIGH_SURROGATES) * SURROGATE_COUNT + (low - LOW_SURROGATES);
                at += step;
            }
        }
        out = put_utf8(out, code <= LAST_CHARACTER ? code : REPLACEMENT);
    }
    text->count = (size_t)(out - text->items);
    return at;
}

void graze_encoding_write_mark(text_encoding encoding, FILE *file) {
    if (encoding.mark_size)
        graze_encoding_write(encoding, (const char *)utf8_mark, sizeof utf8_mark, file);
}

void graze_encoding_write(text_encoding encoding, const char *text, size_t length, FILE *file) {
    if (encoding.unit_size == 1) {
        fwrite(text, 1, length, file);
        return;
    }
    for (size_t at = 0; at < length;) {
        uint32_t code;
        size_t size = get_utf8(text + at, length - at, &code);
        at += size ? size : 1;
        code = size ? code : REPLACEMENT;
        if (encoding.unit_size == 2 && code >= FIRST_PAIRED) {
            write_unit(encoding, HIGH_SURROGATES + (code - FIRST_PAIRED) / SURROGATE_COUNT, file);
            code = LOW_SURROGATES + code % SURROGATE_COUNT;
        }
        write_unit(encoding, code, file);
    }
}

size_t graze_utf8_size(const char *text, size_t length) {
    uint32_t code;
    size_t size = get_utf8(text, length, &code);
    return is_among(code, HIGH_SURROGATES) || is_among(code, LOW_SURROGATES) ? 0 : size;
}

bool graze_utf8_is_valid(const char *text, size_t length) {
    size_t size = 1;
    for (size_t at = 0; size && at < length; at += size)
        size = (unsigned char)text[at] < 0x80 ? 1 : graze_utf8_size(text + at, length - at);
    return size != 0;
}

size_t graze_utf8_printable_size(const char *text, size_t length) {
    uint32_t code;
    get_utf8(text, length, &code);
    bool is_control = code < ' ' || (code >= 0x7F && code < 0xA0);
    return is_control || code == 0xFFFE || code == 0xFFFF ? 0 : graze_utf8_size(text, length);
}

#include "gcode/read/block.h"

#include <math.h>
#include <string.h>
#include <strings.h>

enum { MOST_DIGITS = 18, DOS_END_OF_FILE = 0x1A };

static const char byte_order_mark[] = "\xEF\xBB\xBF";

typedef struct scanner {
    const char *text;
    size_t at, length;
} scanner;

/* The next character that is not blank, or NUL at the end. */
static char peek(scanner *scan) {
    while (scan->at < scan->length && is_blank(scan->text[scan->at]))
        scan->at++;
    if (scan->at == scan->length)
        return '\0';
    return scan->text[scan->at];
}

static excerpt rest_from(const scanner *scan, size_t start) {
    return graze_excerpt_of(scan->text + start, scan->length - start);
}

static bool refuse_character(const scanner *scan, problem *why) {
    char character = scan->text[scan->at];
    const char *cause = "this is not G-code";
    if (character == '#')
        cause = "# parameters are not supported";
    else if (character == '[')
        cause = "[expressions] are not supported";
    else if (character == '@' || character == '^')
        cause = "polar coordinates are not supported";
    else if (character == ',')
        cause = "a comma is not G-code, whose decimal mark is a point";
    else if ((unsigned char)character >= 0x80)
        cause = "only comments may hold characters that are not ASCII";
    return FAIL(why, "%s: \"%s\"", cause, rest_from(scan, scan->at).text);
}

static bool refuse_subroutine(problem *why) {
    return FAIL(why, "O-word subroutines and loops are not supported");
}

static bool refuse_missing_number(const scanner *scan, const word *read, problem *why) {
    if (read->letter == 'O')
        return refuse_subroutine(why);
    if (scan->at < scan->length && (scan->text[scan->at] == '#' || scan->text[scan->at] == '['))
        return refuse_character(scan, why);
    return FAIL(why, "the letter %c has no number: \"%s\"", read->letter, rest_from(scan, read->start).text);
}

/* Digits past MOST_DIGITS are dropped, which is only right after the point. */
typedef struct decimal {
    uint64_t digits;
    size_t count, dropped;
} decimal;

/* Blanks may stand between digits. Leaves `stop` after the last one, and returns how many were kept. */
static inline size_t read_digits(scanner *scan, decimal *number, size_t most, uint32_t *stop) {
    size_t at = scan->at, kept = 0, dropped = 0, end = *stop;
    uint64_t digits = number->digits;
    for (; at < scan->length; at++) {
        unsigned digit = (unsigned)(scan->text[at] - '0');
        if (digit > 9 && is_blank(scan->text[at]))
            continue;
        if (digit > 9)
            break;
        end = at + 1;
        if (digits < UINT64_C(100000000000000000) && kept < most) {
            digits = digits * 10 + digit;
            kept++;
        } else {
            dropped++;
        }
    }
    *number = (decimal){digits, number->count + kept + dropped, dropped};
    *stop = (uint32_t)end;
    scan->at = at;
    return kept;
}

/* A number has no exponent, and may have blanks, so no library routine reads one. */
static bool read_number(scanner *scan, word *read, size_t *code_length, problem *why) {
    static const double powers[MOST_DIGITS + 1] = {1,    1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8, 1e9,
                                                   1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18};
    char sign = peek(scan);
    bool has_sign = sign == '-' || sign == '+';
    scan->at += has_sign;
    decimal number = {0};
    read_digits(scan, &number, SIZE_MAX, &read->stop);
    bool is_too_large = number.dropped, has_point = scan->at < scan->length && scan->text[scan->at] == '.';
    if (has_point) {
        read->stop = (uint32_t)++scan->at;
        read->decimals = (uint8_t)read_digits(scan, &number, MOST_DIGITS, &read->stop);
    }
    if (!number.count)
        return refuse_missing_number(scan, read, why);
    if (is_too_large)
        return FAIL(why, "the number is too large: \"%s\"", rest_from(scan, read->start).text);
    double size = (double)(int64_t)number.digits / powers[read->decimals];
    read->value = sign == '-' ? -size : size;
    *code_length += 1U + has_sign + has_point + number.count;
    return true;
}

static bool read_word(scanner *scan, block *line, char letter, problem *why) {
    if (block_has(line, 'O'))
        return refuse_subroutine(why);
    if (line->count == MOST_WORDS)
        return FAIL(why, "the line has more than %d words", MOST_WORDS);
    word *read = &line->words[line->count];
    *read = (word){.letter = letter, .start = (uint32_t)scan->at++};
    if (!read_number(scan, read, &line->code_length, why))
        return false;
    if (block_has(line, letter) && letter != 'G' && letter != 'M')
        return FAIL(why, "the line has two %c words", letter);
    if (letter == 'O' && (line->letters & ~LETTER('N')))
        return refuse_subroutine(why);
    line->has_late_number |= letter == 'N' && (line->count || line->has_comment);
    line->letters |= LETTER(letter);
    line->word_of[letter - 'A'] = (uint8_t)line->count++;
    return true;
}

/* Brackets may nest, and a comment may be left open. A controller that does not count brackets ends the
 * comment at the first ), so it may run as code what another takes for comment. */
static bool skip_comment(scanner *scan, block *line, problem *why) {
    size_t start = scan->at;
    size_t first_close = 0;
    line->has_comment = true;
    for (size_t depth = 0; scan->at < scan->length;) {
        char character = scan->text[scan->at++];
        depth += character == '(';
        line->has_nested_comment |= depth > 1;
        if (character != ')')
            continue;
        if (--depth == 0) {
            line->has_stray_bracket |= first_close != 0;
            return true;
        }
        first_close = first_close ? first_close : scan->at;
    }
    line->has_open_comment = true;
    scan->at = first_close ? first_close : scan->length;
    return !peek(scan) ||
           FAIL(why, "the brackets of a comment do not match: \"%s\"", rest_from(scan, start).text);
}

static bool is_message(scanner comment) {
    static const char *const starts[] = {"MSG,",      "DEBUG,",   "PRINT,",    "LOG,",       "LOGOPEN",
                                         "LOGAPPEND", "LOGCLOSE", "PROBEOPEN", "PROBECLOSE", "ABORT,"};
    comment.at++;
    peek(&comment);
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++)
        if (strlen(starts[i]) <= comment.length - comment.at &&
            strncasecmp(comment.text + comment.at, starts[i], strlen(starts[i])) == 0)
            return true;
    return false;
}

static bool read_prefix(scanner *scan, block *line) {
    size_t mark_size = sizeof byte_order_mark - 1;
    /* Files that were concatenated have a byte order mark at each seam. */
    if (scan->length >= mark_size && memcmp(scan->text, byte_order_mark, mark_size) == 0)
        scan->at = mark_size;
    line->start = scan->at;
    char first = peek(scan);
    line->is_empty = !first;
    line->is_optional = first == '/';
    line->is_marker = first == '%';
    line->is_system = first == '$';
    scan->at += line->is_optional || line->is_marker;
    return !line->is_system;
}

bool block_parse(block *line, const char *text, size_t length, problem *why) {
    scanner scan = {text, 0, length};
    line->count = line->code_length = line->letters = 0;
    line->has_message = false;
    line->has_comment = line->has_open_comment = line->has_nested_comment = false;
    line->has_stray_bracket = line->has_late_number = false;
    if (!read_prefix(&scan, line))
        return true;
    for (char character = peek(&scan); scan.at < length && character != ';'; character = peek(&scan)) {
        char letter = (char)(character & ~0x20);
        bool is_read = true;
        line->has_message |= character == '(' && is_message(scan);
        if (letter >= 'A' && letter <= 'Z' && !line->is_marker)
            is_read = read_word(&scan, line, letter, why);
        else if (character == '(')
            is_read = skip_comment(&scan, line, why);
        else if (character == DOS_END_OF_FILE || character == '\f')
            scan.at++;
        else
            is_read = block_has(line, 'O') ? refuse_subroutine(why) : refuse_character(&scan, why);
        if (!is_read)
            return false;
    }
    return true;
}

int word_code(const word *code) {
    double tenths = code->value * 10;
    if (!(tenths >= 0 && tenths < 1e6))
        return -1;
    int nearest = (int)(tenths + 1e-6);
    return fabs(tenths - nearest) < 1e-6 ? nearest : -1;
}

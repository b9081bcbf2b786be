#include "csv/number.h"

#include "csv/name.h"
#include "csv/record.h"
#include "text/ascii.h"
#include "text/number.h"

#include <string.h>

static const char minus_sign[] = "\xe2\x88\x92";

static bool is_mark(char byte) { return byte == '.' || byte == ','; }

static char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

static size_t count_digits(csv_cell cell, size_t from) {
    size_t at = from;
    while (at < cell.length && ascii_is_digit(cell.text[at]))
        at++;
    return at - from;
}

static size_t sign_size(csv_cell cell) { return cell.length && (cell.text[0] == '-' || cell.text[0] == '+'); }

/* Whether the digits at the start could be the first group of a number of thousands. */
static bool leads_groups(csv_cell cell) {
    size_t digits = count_digits(cell, sign_size(cell));
    return digits >= 1 && digits <= 3 && cell.text[sign_size(cell)] != '0';
}

csv_mark graze_csv_first_mark(csv_cell cell) {
    size_t at = sign_size(cell) + count_digits(cell, sign_size(cell));
    if (at == cell.length || !is_mark(cell.text[at]))
        return (csv_mark){0, false};
    return (csv_mark){cell.text[at],
                      at + 4 == cell.length && count_digits(cell, at + 1) == 3 && leads_groups(cell)};
}

static void remove_bytes(csv_cell *cell, size_t at, size_t count) {
    cell->length -= count;
    memmove(cell->text + at, cell->text + at + count, cell->length - at);
}

static bool is_visible(char byte) { return byte > ' ' && byte <= '~'; }

static void trim(csv_cell *cell) {
    if (!cell->length || (is_visible(cell->text[0]) && is_visible(cell->text[cell->length - 1])))
        return;
    size_t start = cell->length;
    size_t stop = 0;
    for (size_t at = 0; at < cell->length;) {
        size_t blank = graze_csv_blank_size(cell->text + at, cell->length - at);
        start = !blank && !stop ? at : start;
        at += blank ? blank : 1;
        stop = blank ? stop : at;
    }
    cell->length = stop;
    remove_bytes(cell, 0, stop ? start : 0);
}

/* The length of a possible thousands separator at `at`, or 0. */
static size_t grouping_size(csv_cell cell, size_t at, char separator) {
    if (at == cell.length)
        return 0;
    if (is_mark(cell.text[at]) || cell.text[at] == '\'')
        return 1;
    /* In a comma-separated file, a plain space between digits may be a missing comma, so it is refused. */
    if (cell.text[at] == ' ')
        return separator != ',' || memchr(cell.text, ',', cell.length);
    return (unsigned char)cell.text[at] < 0x80 ? 0 : graze_csv_blank_size(cell.text + at, cell.length - at);
}

/* Removes thousands separators where they are unambiguous. Returns the decimal mark that they imply. */
static char ungroup(csv_cell *cell, char given_mark, char separator) {
    size_t first = sign_size(*cell) + count_digits(*cell, sign_size(*cell));
    size_t size = grouping_size(*cell, first, separator);
    if (!size || !leads_groups(*cell))
        return 0;
    size_t groups = 0;
    size_t stop = first;
    for (; stop + size < cell->length && memcmp(cell->text + stop, cell->text + first, size) == 0 &&
           count_digits(*cell, stop + size) == 3;
         stop += size + 3)
        groups++;
    char sign = cell->text[first];
    bool has_fraction = stop < cell->length && is_mark(cell->text[stop]) && cell->text[stop] != sign;
    bool is_certain = !is_mark(sign) || groups > 1 || has_fraction || given_mark == other_mark(sign);
    if (!groups || !is_certain || !(has_fraction || stop == cell->length))
        return 0;
    for (size_t group = 0; group < groups; group++)
        memmove(cell->text + first + 3 * group, cell->text + first + (size + 3) * group + size, 3);
    remove_bytes(cell, first + 3 * groups, size * groups);
    if (!is_mark(sign))
        return 0;
    return other_mark(sign);
}

const char *graze_csv_read_whole(const char *text, const char *end, double *value) {
    if (end - text < 3 || text[0] != '0' || (text[1] | ' ') != 'x' || !ascii_is_hex(text[2]))
        return graze_number_read_f64(text, end, value);
    *value = 0;
    for (text += 2; text < end && ascii_is_hex(*text); text++)
        *value = 16 * *value + ascii_hex_value(*text);
    return text;
}

bool graze_csv_is_missing(csv_cell cell) {
    static const char *const words[] = {"NA", "N/A", "#N/A", "NULL", "None", "<NA>", "\\N"};
    for (size_t i = 0; i < LENGTH_OF(words); i++)
        if (graze_csv_cell_is(cell, words[i]))
            return true;
    return false;
}

bool graze_csv_may_be_number(csv_cell cell) {
    double value;
    const char *end = cell.text + cell.length;
    size_t at = sign_size(cell);
    at += at < cell.length && is_mark(cell.text[at]);
    return !cell.length || count_digits(cell, at) || graze_number_read_f64(cell.text, end, &value) == end ||
           graze_csv_is_missing(cell) || graze_csv_cell_starts_with(cell, minus_sign);
}

csv_mark graze_csv_make_plain(csv_cell *cell, char given_mark, char separator) {
    trim(cell);
    if (cell->length >= strlen(minus_sign) && memcmp(cell->text, minus_sign, strlen(minus_sign)) == 0) {
        remove_bytes(cell, 1, strlen(minus_sign) - 1);
        cell->text[0] = '-';
    }
    size_t grouped_length = cell->length;
    char implied = ungroup(cell, given_mark, separator);
    csv_mark mark = graze_csv_first_mark(*cell);
    mark.is_doubtful &= cell->length == grouped_length;
    if (mark.sign == ',')
        *(char *)memchr(cell->text, ',', cell->length) = '.';
    return implied ? (csv_mark){implied, false} : mark;
}

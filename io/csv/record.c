#include "csv/record.h"

#include <string.h>

static bool is_padding(char byte) { return byte == ' ' || byte == '\t' || byte == '\0' || byte == '\x1a'; }

static size_t skip_padding(const text_line *line, size_t at, char separator) {
    while (at < line->length && is_padding(line->text[at]) &&
           (line->text[at] != separator || separator == ' '))
        at++;
    return at;
}

static size_t find_byte(const text_line *line, size_t from, char wanted) {
    const char *found = memchr(line->text + from, wanted, line->length - from);
    return found ? (size_t)(found - line->text) : line->length;
}

/* Moves span->stop to the closing quote. */
static bool close_quote(text_line *line, text_reader *text, csv_cell_range *range, problem *why) {
    for (;;) {
        range->stop = find_byte(line, range->stop, '"');
        if (range->stop == line->length) {
            read_result result = graze_text_extend(text, line, why);
            if (result == READ_END)
                graze_problem_set_at(why, graze_text_name(text), line->number,
                                     "a quote opens here and never closes");
            if (result != READ_OK)
                return false;
        } else if (range->stop + 1 < line->length && line->text[range->stop + 1] == '"') {
            range->is_escaped = true;
            range->stop += 2;
        } else {
            return true;
        }
    }
}

/* Each of these three moves *at to the separator after its cell, or to the end of the line. */
static csv_cell_range plain_cell(const text_line *line, size_t start, char separator, size_t *at) {
    size_t stop = *at = find_byte(line, *at, separator);
    while (stop > start && is_padding(line->text[stop - 1]))
        stop--;
    return (csv_cell_range){start, stop, false};
}

bool graze_csv_take_plain_cell(const text_line *line, char separator, size_t *at, csv_cell_range *range) {
    *at = skip_padding(line, *at, separator);
    if (*at < line->length && line->text[*at] == '"')
        return false;
    *range = plain_cell(line, *at, separator, at);
    return true;
}

static bool take_quoted_cell(csv_record *record, text_reader *text, char separator, size_t *at,
                             csv_cell_range *range, problem *why) {
    text_line *line = &record->line;
    size_t start = *at;
    size_t old_length = line->length;
    *range = (csv_cell_range){start + 1, start + 1, false};
    if (!close_quote(line, text, range, why))
        return false;
    *at = separator == ' ' ? range->stop + 1 : skip_padding(line, range->stop + 1, separator);
    if (*at < line->length && line->text[*at] != separator) {
        /* The quotes were part of the text, as in: "big" wheel. */
        record->has_stray_quote |= line->length != old_length;
        *range = plain_cell(line, start, separator, at);
    }
    return true;
}

bool graze_csv_split(csv_record *record, text_reader *text, char separator, problem *why) {
    const text_line *line = &record->line;
    record->cells.count = 0;
    record->has_stray_quote = false;
    for (size_t at = 0; at <= line->length; at++) {
        if (!ARRAY_RESERVE(record->cells, 1))
            return FAIL_ON_MEMORY(why);
        csv_cell_range *range = &record->cells.items[record->cells.count++];
        if (!graze_csv_take_plain_cell(line, separator, &at, range) &&
            !take_quoted_cell(record, text, separator, &at, range, why))
            return false;
    }
    return true;
}

void graze_csv_unescape(csv_record *record, size_t position) {
    if (position >= record->cells.count || !record->cells.items[position].is_escaped)
        return;
    csv_cell_range *range = &record->cells.items[position];
    char *text = record->line.text;
    size_t stop = range->start;
    for (size_t at = range->start; at < range->stop; at++) {
        text[stop++] = text[at];
        at += text[at] == '"';
    }
    *range = (csv_cell_range){range->start, stop, false};
}

size_t graze_csv_filled_count(const csv_record *record) {
    size_t count = record->cells.count;
    while (count && csv_cell_at(record, count - 1).length == 0)
        count--;
    return count;
}

bool graze_csv_is_quoted(const csv_record *record, size_t position) {
    size_t start = position < record->cells.count ? record->cells.items[position].start : 0;
    return start && record->line.text[start - 1] == '"';
}

void graze_csv_join_words(csv_record *record) {
    size_t count = 0;
    for (size_t position = 0, filled = graze_csv_filled_count(record); position < filled; position++) {
        csv_cell cell = csv_cell_at(record, position);
        if (count && cell.length && (cell.text[0] == '(' || cell.text[0] == '[') &&
            !graze_csv_is_quoted(record, position))
            record->cells.items[count - 1].stop = record->cells.items[position].stop;
        else if (position || filled == 1 || cell.length != 1 || cell.text[0] != '#')
            record->cells.items[count++] = record->cells.items[position];
    }
    record->cells.count = count;
}

bool graze_csv_is_sure_comment(const text_line *line, char separator) {
    size_t start = skip_padding(line, 0, separator);
    size_t at = start;
    while (at < line->length && line->text[at] == '#')
        at++;
    if (at == start || at == line->length)
        return at > start;
    bool ends_cell = line->text[at] == separator && separator != ' ';
    return line->text[at] == '"' || (!ends_cell && graze_csv_blank_size(line->text + at, line->length - at));
}

bool graze_csv_looks_like_comment(const csv_record *record) {
    csv_cell first = csv_cell_at(record, 0);
    return (first.length >= 1 && first.text[0] == '#') ||
           (first.length >= 3 && memcmp(first.text, "```", 3) == 0);
}

size_t graze_csv_blank_size(const char *text, size_t length) {
    /* No-break, thin and narrow spaces, the mark, and the no-break space of Windows code pages. */
    static const char *const wide[] = {"\xc2\xa0", "\xe2\x80\x89", "\xe2\x80\xaf", "\xef\xbb\xbf", "\xa0"};
    if (length && (unsigned char)text[0] < 0x80)
        return text[0] <= ' ';
    for (size_t i = 0; i < LENGTH_OF(wide); i++)
        if (length >= strlen(wide[i]) && memcmp(text, wide[i], strlen(wide[i])) == 0)
            return strlen(wide[i]);
    return 0;
}

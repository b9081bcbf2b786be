#include "formats/csv/header.h"

#include "common/nearest.h"
#include "common/number.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_TITLE_LINES = 1000 };

static size_t skip_spacing(const char *text, size_t length, size_t at) {
    while (at < length) {
        size_t size = text[at] == '_' ? 1 : csv_blank_size(text + at, length - at);
        if (!size)
            break;
        at += size;
    }
    return at;
}

static bool same_name(const char *text, size_t length, const char *name) {
    size_t name_length = strlen(name);
    for (size_t i = 0, j = 0;; i++, j++) {
        i = skip_spacing(text, length, i);
        j = skip_spacing(name, name_length, j);
        if (i == length || j == name_length)
            return i == length && j == name_length;
        if (tolower((unsigned char)text[i]) != tolower((unsigned char)name[j]))
            return false;
    }
}

bool csv_same_name(const char *name, const char *other) { return same_name(name, strlen(name), other); }

bool csv_cell_is(csv_cell cell, const char *name) { return same_name(cell.text, cell.length, name); }

/* NumPy and gnuplot write the header as a comment. */
static bool is_named(const csv_record *record, size_t position, const char *name) {
    csv_cell cell = csv_cell_at(record, position);
    bool is_comment = position == 0 && cell.length > 1 && cell.text[0] == '#';
    return csv_cell_is(cell, name) || (is_comment && same_name(cell.text + 1, cell.length - 1, name));
}

static size_t find_name(const csv_record *record, const char *name, size_t from) {
    for (size_t position = from; position < record->count; position++)
        if (is_named(record, position, name))
            return position;
    return CSV_ABSENT;
}

static bool is_known(const csv_record *record, size_t position, const csv_schema *schema) {
    for (size_t k = 0; k < schema->count; k++)
        if (is_named(record, position, schema->columns[k].name))
            return true;
    return false;
}

/* How much like the header a line is, when split by one separator. */
typedef struct likeness {
    size_t found, missing, numbers, cells;
} likeness;

static likeness likeness_of(const csv_record *record, const csv_schema *schema) {
    likeness like = {.cells = csv_filled_count(record)};
    for (size_t k = 0; k < schema->count; k++) {
        bool is_found = find_name(record, schema->columns[k].name, 0) != CSV_ABSENT;
        like.found += is_found;
        like.missing += !is_found && !schema->columns[k].optional;
    }
    for (size_t position = 0; position < like.cells; position++) {
        csv_cell cell = csv_cell_at(record, position);
        double value;
        like.numbers +=
            number_read_f64(cell.text, cell.text + cell.length, &value) == cell.text + cell.length;
    }
    return like;
}

/* A title may well name the columns among its words, so spaces separate only known names. */
static bool split_by(csv_record *record, text_reader *text, char separator, const csv_schema *schema,
                     problem *why) {
    if (!csv_split(record, text, separator, why))
        return false;
    if (separator != ' ')
        return true;
    if (record->count > 1 && csv_cell_is(csv_cell_at(record, 0), "#"))
        memmove(record->cells, record->cells + 1, --record->count * sizeof *record->cells);
    for (size_t position = 0, filled = csv_filled_count(record); position < filled; position++)
        if (!is_known(record, position, schema))
            record->count = 0;
    return true;
}

/* Leaves the record split by the separator that suits it best. */
static bool split_best(csv_header *header, const char *separators, const csv_schema *schema,
                       text_reader *text, csv_record *record, likeness *best, problem *why) {
    for (const char *separator = separators; *separator; separator++) {
        if (!split_by(record, text, *separator, schema, why))
            return false;
        likeness like = likeness_of(record, schema);
        if (separator == separators || like.found > best->found ||
            (like.found == best->found && like.cells > best->cells)) {
            *best = like;
            header->separator = *separator;
        }
    }
    return split_by(record, text, header->separator, schema, why);
}

static void note_misspellings(csv_header *header, const csv_schema *schema, const csv_record *record) {
    for (size_t position = 0; position < header->named_width; position++) {
        if (is_known(record, position, schema))
            continue;
        csv_cell cell = csv_cell_at(record, position);
        excerpt typed = excerpt_of(cell.text, cell.length);
        nearest search = {.typed = typed.text};
        for (size_t k = 0; k < schema->count; k++)
            if (header->positions[k] == CSV_ABSENT && !header->misspellings[k].text[0])
                nearest_offer(&search, schema->columns[k].name);
        for (size_t k = 0; k < schema->count; k++)
            if (schema->columns[k].name == search.name)
                header->misspellings[k] = typed;
    }
}

static void take_header(csv_header *header, const csv_schema *schema, const csv_record *record) {
    header->line = record->line.number;
    header->width = record->count;
    header->named_width = csv_filled_count(record);
    for (size_t k = 0; k < schema->count; k++) {
        header->positions[k] = find_name(record, schema->columns[k].name, 0);
        header->misspellings[k].text[0] = '\0';
    }
    note_misspellings(header, schema, record);
}

static bool check_unique(const csv_header *header, const csv_schema *schema, const csv_record *record,
                         const char *file, problem *why) {
    for (size_t k = 0; k < schema->count; k++) {
        size_t first = header->positions[k];
        size_t second = first == CSV_ABSENT ? first : find_name(record, schema->columns[k].name, first + 1);
        if (second != CSV_ABSENT)
            return FAIL_AT(why, file, header->line,
                           "column %s stands twice, in cells %zu and %zu; rename one",
                           schema->columns[k].name, first + 1, second + 1);
    }
    return true;
}

static bool is_missing(const csv_header *header, const csv_schema *schema, size_t k) {
    return !schema->columns[k].optional && (!header->line || header->positions[k] == CSV_ABSENT);
}

static void list_missing(const csv_header *header, const csv_schema *schema, problem *why) {
    for (size_t k = 0, listed = 0; k < schema->count; k++)
        if (is_missing(header, schema, k))
            problem_append(why, "%s %s", listed++ ? "," : "", schema->columns[k].name);
}

/* `header` is the line that came closest, if any did. */
static bool fail_without_header(const csv_header *header, const csv_schema *schema, const char *file,
                                problem *why) {
    if (!header->line) {
        problem_set_at(why, file, 1, "there is no header; the first line should name the columns");
        list_missing(header, schema, why);
        return false;
    }
    problem_set_at(why, file, header->line, "the header has no column");
    list_missing(header, schema, why);
    for (size_t k = 0; k < schema->count; k++)
        if (is_missing(header, schema, k) && header->misspellings[k].text[0]) {
            problem_append(why, "; it has \"%s\": did you mean %s?", header->misspellings[k].text,
                           schema->columns[k].name);
            return false;
        }
    if (schema->missing_hint)
        problem_append(why, "; %s", schema->missing_hint);
    return false;
}

static bool starts_with(const text_line *line, const char *start) {
    return line->length >= strlen(start) && strncasecmp(line->text, start, strlen(start)) == 0;
}

static bool check_is_text(const text_line *line, const char *file, problem *why) {
    if (starts_with(line, "PK\x03\x04") || starts_with(line, "\xd0\xcf\x11\xe0"))
        return FAIL(why, "%s is a workbook or an archive; save the sheet as CSV", file);
    return !starts_with(line, "\x1f\x8b") || FAIL(why, "%s is compressed; pipe it through zcat", file);
}

/* Excel's way to name the separator, on a line above the header. */
static void take_separator_line(const text_line *line, char *separators) {
    size_t at = strlen("sep=");
    if (starts_with(line, "sep=") && line->length > at && line->text[at] && line->text[at] != '"') {
        separators[0] = line->text[at];
        separators[1] = '\0';
    }
}

bool csv_header_find(csv_header *header, const csv_schema *schema, text_reader *text, csv_record *record,
                     problem *why) {
    *header = (csv_header){.positions = allocate(schema->count, sizeof *header->positions),
                           .misspellings = allocate(schema->count, sizeof *header->misspellings)};
    const char *file = text_name(text);
    char separators[] = ",;\t| ";
    size_t most_found = 0;
    read_result result = READ_OK;
    for (size_t titles = 0; titles < MOST_TITLE_LINES;) {
        result = text_next(text, &record->line, why);
        if (result != READ_OK)
            break;
        likeness like = {0};
        if ((record->line.number == 1 && !check_is_text(&record->line, file, why)) ||
            !split_best(header, separators, schema, text, record, &like, why))
            return false;
        if (like.cells && !like.missing && (like.found || !csv_looks_like_comment(record))) {
            take_header(header, schema, record);
            return check_unique(header, schema, record, file, why);
        }
        if (like.found > most_found) {
            most_found = like.found;
            take_header(header, schema, record);
        }
        if (like.numbers > 1 && like.numbers >= like.missing)
            break; /* A row of data, which must not be passed over as a title. */
        take_separator_line(&record->line, separators);
        titles += like.cells > 0;
    }
    return result != READ_FAILED && fail_without_header(header, schema, file, why);
}

void csv_header_free(csv_header *header) {
    free(header->positions);
    free(header->misspellings);
}

bool csv_header_repeats(const csv_header *header, const csv_schema *schema, const csv_record *record) {
    bool names_a_number = false;
    for (size_t k = 0; k < schema->count; k++) {
        if (header->positions[k] == CSV_ABSENT)
            continue;
        if (!is_named(record, header->positions[k], schema->columns[k].name))
            return false;
        names_a_number |= schema->columns[k].type != CSV_TEXT;
    }
    return names_a_number;
}

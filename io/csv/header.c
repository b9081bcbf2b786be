#include "csv/header.h"

#include "csv/columns.h"
#include "csv/number.h"
#include "csv/unit.h"
#include "text/ascii.h"
#include "text/number.h"
#include "text/suggestion.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TITLE_LINES = 1000, MOST_LISTED_BYTES = 300 };

/* How much like the header a line is, when split by one separator. */
typedef struct header_score {
    char separator;
    size_t found, missing, numbers, cells;
    bool is_inexact; /* A column that it needs has a unit or an alias. */
    bool is_prose;   /* Spaces separate it, and it has other words than the columns, as a title may. */
} header_score;

typedef struct header_finder {
    csv_header *header; /* The line that came closest so far. */
    const csv_schema *schema;
    text_reader *text;
    csv_record *record;
    csv_place *places; /* In the record. */
    char separators[6];
    header_score closest;
    bool is_pending; /* The closest line is the header, unless the next one shows otherwise. */
    problem names;   /* That line's cells, for a message. */
    problem fault;   /* Why it cannot be used, or "". */
} header_finder;

static bool is_known(const csv_record *record, size_t position, const csv_schema *schema) {
    for (size_t k = 0; k < schema->count; k++)
        if (graze_csv_names_column(schema, k, record, position))
            return true;
    return false;
}

static bool try_separator(header_finder *finder, char separator, header_score *score, problem *why) {
    const csv_schema *schema = finder->schema;
    csv_record *record = finder->record;
    if (!graze_csv_split(record, finder->text, separator, why))
        return false;
    if (separator == ' ')
        graze_csv_join_words(record);
    *score = (header_score){.separator = separator, .cells = graze_csv_filled_count(record)};
    graze_csv_place_columns(schema, record, finder->places);
    for (size_t k = 0; k < schema->count; k++) {
        bool is_found = finder->places[k].position != CSV_ABSENT;
        score->found += is_found;
        score->missing += !is_found && !schema->columns[k].optional;
        score->is_inexact |= is_found && finder->places[k].match > CSV_EXACT && !schema->columns[k].optional;
    }
    for (size_t position = 0; position < score->cells; position++) {
        csv_cell cell = csv_cell_at(record, position);
        double value;
        score->numbers +=
            graze_number_read_f64(cell.text, cell.text + cell.length, &value) == cell.text + cell.length;
        score->is_prose = score->is_prose || (separator == ' ' && !is_known(record, position, schema));
    }
    return true;
}

static bool is_closer(header_score score, header_score other) {
    if (score.found != other.found)
        return score.found > other.found;
    return score.is_prose == other.is_prose ? score.cells > other.cells : other.is_prose;
}

/* Leaves the record split by the separator that suits it best. */
static bool split_best(header_finder *finder, header_score *best, problem *why) {
    for (const char *separator = finder->separators; *separator; separator++) {
        header_score score;
        if (!try_separator(finder, *separator, &score, why))
            return false;
        if (separator == finder->separators || is_closer(score, *best))
            *best = score;
    }
    return try_separator(finder, best->separator, best, why);
}

static void note_misspellings(csv_header *header, const csv_schema *schema, const csv_record *record) {
    for (size_t position = 0; position < header->named_width; position++) {
        if (is_known(record, position, schema))
            continue;
        csv_cell cell = csv_cell_at(record, position);
        excerpt typed = graze_excerpt_of(cell.text, cell.length);
        suggestion guess = {.typed = typed.text};
        for (size_t k = 0; k < schema->count; k++)
            if (header->positions[k] == CSV_ABSENT && !header->misspellings[k].text[0])
                graze_suggestion_offer(&guess, schema->columns[k].name);
        for (size_t k = 0; k < schema->count; k++)
            if (schema->columns[k].name == guess.name)
                header->misspellings[k] = typed;
    }
}

static void list_names(const csv_record *record, problem *names) {
    *names = (problem){0};
    for (size_t position = 0, filled = graze_csv_filled_count(record); position < filled; position++) {
        csv_cell cell = csv_cell_at(record, position);
        if (strlen(names->message) > MOST_LISTED_BYTES) {
            graze_problem_append(names, " and %zu more", filled - position);
            return;
        }
        graze_problem_append(names, "%s\"%s\"", position ? ", " : "",
                             graze_excerpt_of(cell.text, cell.length).text);
    }
}

static void take_header(header_finder *finder, header_score score) {
    csv_header *header = finder->header;
    const csv_schema *schema = finder->schema;
    const csv_record *record = finder->record;
    *header = (csv_header){.separator = score.separator,
                           .line = record->line.number,
                           .width = record->cells.count,
                           .named_width = score.cells,
                           .positions = header->positions,
                           .first_number = CSV_ABSENT,
                           .misspellings = header->misspellings,
                           .units = header->units,
                           .used_mappings = graze_csv_mappings_in(schema, record, finder->places),
                           .is_quoted =
                               graze_csv_is_quoted(record, 0) && graze_csv_is_quoted(record, score.cells - 1),
                           .is_width_exact = score.is_prose};
    for (size_t k = 0; k < schema->count; k++) {
        size_t position = header->positions[k] = finder->places[k].position;
        header->misspellings[k] = header->units[k] = (excerpt){""};
        if (!csv_header_has_numbers(header, schema, k))
            continue;
        csv_cell unit = graze_csv_unit_at(&schema->columns[k], record, position);
        header->units[k] = graze_excerpt_of(unit.text, unit.length);
        header->first_number = position < header->first_number ? position : header->first_number;
    }
    note_misspellings(header, schema, record);
    list_names(record, &finder->names);
    finder->closest = score;
    finder->fault = (problem){0};
    graze_csv_check_places(schema, finder->places, graze_text_name(finder->text), header->line,
                           &finder->fault);
}

static bool accept_header(const header_finder *finder, problem *why) {
    const csv_schema *schema = finder->schema;
    if (finder->fault.message[0]) {
        *why = finder->fault;
        return false;
    }
    for (size_t k = 0; k < schema->count; k++) {
        csv_cell unit = {finder->header->units[k].text, strlen(finder->header->units[k].text)};
        if (!graze_csv_units_add(schema->units, &schema->columns[k], unit, graze_text_name(finder->text),
                                 finder->header->line, why))
            return false;
    }
    return true;
}

static bool is_missing(const csv_header *header, const csv_schema *schema, size_t k) {
    return !schema->columns[k].optional && (!header->line || header->positions[k] == CSV_ABSENT);
}

static void list_missing(const csv_header *header, const csv_schema *schema, problem *why) {
    for (size_t k = 0, listed = 0; k < schema->count; k++)
        if (is_missing(header, schema, k))
            graze_problem_append(why, "%s %s", listed++ ? "," : "", schema->columns[k].name);
}

static bool fail_without_header(const header_finder *finder, problem *why) {
    const csv_header *header = finder->header;
    const csv_schema *schema = finder->schema;
    const char *file = graze_text_name(finder->text);
    if (!header->line) {
        graze_problem_set_at(why, file, 1, "there is no header; the first line should name the columns");
        list_missing(header, schema, why);
        return false;
    }
    if (!finder->closest.missing)
        return FAIL_AT(why, file, header->line,
                       "this names the columns among %zu words, but the next line is not a row "
                       "of as many cells with numbers under them",
                       header->width);
    graze_problem_set_at(why, file, header->line, "the header has no column");
    list_missing(header, schema, why);
    size_t k = 0;
    while (k < schema->count && !(is_missing(header, schema, k) && header->misspellings[k].text[0]))
        k++;
    if (k < schema->count)
        graze_problem_append(why, "; it has \"%s\": did you mean %s?", header->misspellings[k].text,
                             schema->columns[k].name);
    if (schema->missing_hint)
        graze_problem_append(why, "%s %s", k < schema->count ? " If not," : ";", schema->missing_hint);
    graze_problem_append(why, "; its names are %s", finder->names.message);
    return false;
}

static bool starts_with(const text_line *line, const char *start) {
    return ascii_starts_with(line->text, line->length, start);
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

/* Whether the record has numbers where the header wants them, with or without a row name. */
static bool is_row_of(const csv_header *header, const csv_schema *schema, const csv_record *record) {
    size_t filled = graze_csv_filled_count(record);
    size_t shift = filled == header->width + 1;
    for (size_t k = 0; k < schema->count; k++)
        if (csv_header_has_numbers(header, schema, k) &&
            !graze_csv_may_be_number(csv_cell_at(record, header->positions[k] + shift)))
            return false;
    return !header->is_width_exact || filled == header->width + shift;
}

typedef enum verdict { TITLE, HEADER, FIRST_ROW, NO_HEADER, UNREADABLE } verdict;

static verdict judge_line(header_finder *finder, header_score score) {
    const csv_record *record = finder->record;
    if (!score.cells)
        return TITLE;
    if (!score.missing && (score.found || !graze_csv_looks_like_comment(record))) {
        take_header(finder, score);
        finder->is_pending = score.is_inexact || (score.is_prose && !finder->header->is_quoted);
        return finder->is_pending ? TITLE : HEADER;
    }
    bool is_words = !score.numbers && !graze_csv_may_be_number(csv_cell_at(record, 0));
    if ((score.found || is_words) && score.missing && is_closer(score, finder->closest))
        take_header(finder, score);
    /* A row of data must not be skipped as a title. */
    bool is_data = score.numbers > 1 && score.numbers >= score.missing && !score.is_prose;
    return is_data && !graze_csv_is_sure_comment(&record->line, score.separator) ? NO_HEADER : TITLE;
}

/* A title may contain the columns' names too, so a doubtful header is confirmed by the line below it. */
static verdict check_below_pending(header_finder *finder, problem *why) {
    csv_header *header = finder->header;
    csv_record *record = finder->record;
    bool is_comment = graze_csv_is_sure_comment(&record->line, header->separator);
    if (!is_comment && !graze_csv_split(record, finder->text, header->separator, why))
        return UNREADABLE;
    if (!is_comment && !graze_csv_filled_count(record))
        return TITLE;
    if (!is_comment && is_row_of(header, finder->schema, record))
        return FIRST_ROW;
    header_score score = {.missing = 1};
    bool may_swallow_rows = is_comment && memchr(record->line.text, '"', record->line.length);
    if (!may_swallow_rows && !split_best(finder, &score, why))
        return UNREADABLE;
    bool is_better = !score.missing && (finder->closest.is_prose || !(score.is_prose || score.is_inexact));
    if (is_comment && !is_better) {
        line_counter_add(&header->comments, record->line.number);
        return TITLE;
    }
    finder->is_pending = false;
    return is_better || finder->closest.is_prose ? judge_line(finder, score) : FIRST_ROW;
}

static verdict judge_next(header_finder *finder, problem *why) {
    if (finder->is_pending)
        return check_below_pending(finder, why);
    header_score score = {0};
    return split_best(finder, &score, why) ? judge_line(finder, score) : UNREADABLE;
}

static bool find_header(header_finder *finder, problem *why) {
    text_line *line = &finder->record->line;
    for (size_t titles = 0; titles < MOST_TITLE_LINES || finder->is_pending;) {
        read_result result = graze_text_next(finder->text, line, why);
        if (result == READ_END)
            break;
        if (result == READ_FAILED ||
            (line->number == 1 && !check_is_text(line, graze_text_name(finder->text), why)))
            return false;
        switch (judge_next(finder, why)) {
        case TITLE: break;
        case HEADER: return accept_header(finder, why);
        case FIRST_ROW: graze_text_unread(finder->text, line); return accept_header(finder, why);
        case NO_HEADER: return fail_without_header(finder, why);
        case UNREADABLE: return false;
        }
        take_separator_line(line, finder->separators);
        titles += graze_csv_filled_count(finder->record) > 0;
    }
    return finder->is_pending ? accept_header(finder, why) : fail_without_header(finder, why);
}

bool graze_csv_header_find(csv_header *header, const csv_schema *schema, text_reader *text,
                           csv_record *record, arena *memory, problem *why) {
    *header = (csv_header){.positions = arena_allocate(memory, schema->count, sizeof *header->positions)};
    header->misspellings = arena_allocate(memory, schema->count, sizeof *header->misspellings);
    header->units = arena_allocate(memory, schema->count, sizeof *header->units);
    header_finder finder = {.header = header,
                            .schema = schema,
                            .text = text,
                            .record = record,
                            .places = arena_allocate(memory, schema->count, sizeof *finder.places),
                            .separators = ",;\t| "};
    return memory->is_out_of_memory ? FAIL_ON_MEMORY(why) : find_header(&finder, why);
}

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
typedef struct likeness {
    char separator;
    size_t found, missing, numbers, cells;
    bool is_inexact; /* A column that it needs has a unit or an alias. */
    bool is_prose;   /* Spaces separate it, and it has other words than the columns, as a title may. */
} likeness;

typedef struct search {
    csv_header *header; /* The line that came closest so far. */
    const csv_schema *schema;
    text_reader *text;
    csv_record *record;
    csv_place *places; /* In the record. */
    char separators[6];
    likeness closest;
    bool is_pending; /* The closest line is the header, unless the next one shows otherwise. */
    problem names;   /* Its cells, for a message. */
    problem fault;   /* Why it cannot be used, or "". */
} search;

static bool is_known(const csv_record *record, size_t position, const csv_schema *schema) {
    for (size_t k = 0; k < schema->count; k++)
        if (graze_csv_names_column(schema, k, record, position))
            return true;
    return false;
}

static bool try_separator(search *hunt, char separator, likeness *like, problem *why) {
    const csv_schema *schema = hunt->schema;
    csv_record *record = hunt->record;
    if (!graze_csv_split(record, hunt->text, separator, why))
        return false;
    if (separator == ' ')
        graze_csv_join_words(record);
    *like = (likeness){.separator = separator, .cells = graze_csv_filled_count(record)};
    graze_csv_place_columns(schema, record, hunt->places);
    for (size_t k = 0; k < schema->count; k++) {
        bool is_found = hunt->places[k].position != CSV_ABSENT;
        like->found += is_found;
        like->missing += !is_found && !schema->columns[k].optional;
        like->is_inexact |= is_found && hunt->places[k].match > CSV_EXACT && !schema->columns[k].optional;
    }
    for (size_t position = 0; position < like->cells; position++) {
        csv_cell cell = csv_cell_at(record, position);
        double value;
        like->numbers +=
            graze_number_read_f64(cell.text, cell.text + cell.length, &value) == cell.text + cell.length;
        like->is_prose = like->is_prose || (separator == ' ' && !is_known(record, position, schema));
    }
    return true;
}

static bool is_closer(likeness like, likeness other) {
    if (like.found != other.found)
        return like.found > other.found;
    return like.is_prose == other.is_prose ? like.cells > other.cells : other.is_prose;
}

/* Leaves the record split by the separator that suits it best. */
static bool split_best(search *hunt, likeness *best, problem *why) {
    for (const char *separator = hunt->separators; *separator; separator++) {
        likeness like;
        if (!try_separator(hunt, *separator, &like, why))
            return false;
        if (separator == hunt->separators || is_closer(like, *best))
            *best = like;
    }
    return try_separator(hunt, best->separator, best, why);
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

static void take_header(search *hunt, likeness like) {
    csv_header *header = hunt->header;
    const csv_schema *schema = hunt->schema;
    const csv_record *record = hunt->record;
    *header = (csv_header){.separator = like.separator,
                           .line = record->line.number,
                           .width = record->cells.count,
                           .named_width = like.cells,
                           .positions = header->positions,
                           .first_number = CSV_ABSENT,
                           .misspellings = header->misspellings,
                           .units = header->units,
                           .used_mappings = graze_csv_mappings_in(schema, record, hunt->places),
                           .is_quoted =
                               graze_csv_is_quoted(record, 0) && graze_csv_is_quoted(record, like.cells - 1),
                           .is_width_exact = like.is_prose};
    for (size_t k = 0; k < schema->count; k++) {
        size_t position = header->positions[k] = hunt->places[k].position;
        header->misspellings[k] = header->units[k] = (excerpt){""};
        if (!csv_header_has_numbers(header, schema, k))
            continue;
        csv_cell unit = graze_csv_unit_at(&schema->columns[k], record, position);
        header->units[k] = graze_excerpt_of(unit.text, unit.length);
        header->first_number = position < header->first_number ? position : header->first_number;
    }
    note_misspellings(header, schema, record);
    list_names(record, &hunt->names);
    hunt->closest = like;
    hunt->fault = (problem){0};
    graze_csv_check_places(schema, hunt->places, graze_text_name(hunt->text), header->line, &hunt->fault);
}

static bool accept_header(const search *hunt, problem *why) {
    const csv_schema *schema = hunt->schema;
    if (hunt->fault.message[0]) {
        *why = hunt->fault;
        return false;
    }
    for (size_t k = 0; k < schema->count; k++) {
        csv_cell unit = {hunt->header->units[k].text, strlen(hunt->header->units[k].text)};
        if (!graze_csv_units_add(schema->units, &schema->columns[k], unit, graze_text_name(hunt->text),
                                 hunt->header->line, why))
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

static bool fail_without_header(const search *hunt, problem *why) {
    const csv_header *header = hunt->header;
    const csv_schema *schema = hunt->schema;
    const char *file = graze_text_name(hunt->text);
    if (!header->line) {
        graze_problem_set_at(why, file, 1, "there is no header; the first line should name the columns");
        list_missing(header, schema, why);
        return false;
    }
    if (!hunt->closest.missing)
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
    graze_problem_append(why, "; its names are %s", hunt->names.message);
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

static verdict judge_line(search *hunt, likeness like) {
    const csv_record *record = hunt->record;
    if (!like.cells)
        return TITLE;
    if (!like.missing && (like.found || !graze_csv_looks_like_comment(record))) {
        take_header(hunt, like);
        hunt->is_pending = like.is_inexact || (like.is_prose && !hunt->header->is_quoted);
        return hunt->is_pending ? TITLE : HEADER;
    }
    bool is_words = !like.numbers && !graze_csv_may_be_number(csv_cell_at(record, 0));
    if ((like.found || is_words) && like.missing && is_closer(like, hunt->closest))
        take_header(hunt, like);
    /* A row of data must not be passed over as a title. */
    bool is_data = like.numbers > 1 && like.numbers >= like.missing && !like.is_prose;
    return is_data && !graze_csv_is_sure_comment(&record->line, like.separator) ? NO_HEADER : TITLE;
}

/* A title may name the columns too, so a line that is not plainly the header waits for the next. */
static verdict judge_below_pending(search *hunt, problem *why) {
    csv_header *header = hunt->header;
    csv_record *record = hunt->record;
    bool is_comment = graze_csv_is_sure_comment(&record->line, header->separator);
    if (!is_comment && !graze_csv_split(record, hunt->text, header->separator, why))
        return UNREADABLE;
    if (!is_comment && !graze_csv_filled_count(record))
        return TITLE;
    if (!is_comment && is_row_of(header, hunt->schema, record))
        return FIRST_ROW;
    likeness like = {.missing = 1};
    bool may_swallow_rows = is_comment && memchr(record->line.text, '"', record->line.length);
    if (!may_swallow_rows && !split_best(hunt, &like, why))
        return UNREADABLE;
    bool is_better = !like.missing && (hunt->closest.is_prose || !(like.is_prose || like.is_inexact));
    if (is_comment && !is_better) {
        line_counter_add(&header->comments, record->line.number);
        return TITLE;
    }
    hunt->is_pending = false;
    return is_better || hunt->closest.is_prose ? judge_line(hunt, like) : FIRST_ROW;
}

static verdict judge_next(search *hunt, problem *why) {
    if (hunt->is_pending)
        return judge_below_pending(hunt, why);
    likeness like = {0};
    return split_best(hunt, &like, why) ? judge_line(hunt, like) : UNREADABLE;
}

static bool find_header(search *hunt, problem *why) {
    text_line *line = &hunt->record->line;
    for (size_t titles = 0; titles < MOST_TITLE_LINES || hunt->is_pending;) {
        read_result result = graze_text_next(hunt->text, line, why);
        if (result == READ_END)
            break;
        if (result == READ_FAILED ||
            (line->number == 1 && !check_is_text(line, graze_text_name(hunt->text), why)))
            return false;
        switch (judge_next(hunt, why)) {
        case TITLE: break;
        case HEADER: return accept_header(hunt, why);
        case FIRST_ROW: graze_text_unread(hunt->text, line); return accept_header(hunt, why);
        case NO_HEADER: return fail_without_header(hunt, why);
        case UNREADABLE: return false;
        }
        take_separator_line(line, hunt->separators);
        titles += graze_csv_filled_count(hunt->record) > 0;
    }
    return hunt->is_pending ? accept_header(hunt, why) : fail_without_header(hunt, why);
}

bool graze_csv_header_find(csv_header *header, const csv_schema *schema, text_reader *text,
                           csv_record *record, arena *memory, problem *why) {
    *header = (csv_header){.positions = arena_allocate(memory, schema->count, sizeof *header->positions)};
    header->misspellings = arena_allocate(memory, schema->count, sizeof *header->misspellings);
    header->units = arena_allocate(memory, schema->count, sizeof *header->units);
    search hunt = {.header = header,
                   .schema = schema,
                   .text = text,
                   .record = record,
                   .places = arena_allocate(memory, schema->count, sizeof *hunt.places),
                   .separators = ",;\t| "};
    return memory->is_out_of_memory ? FAIL_ON_MEMORY(why) : find_header(&hunt, why);
}

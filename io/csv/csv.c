#include "csv/csv.h"

#include "csv/name.h"
#include "csv/number.h"
#include "csv/row_names.h"
#include "csv/skipped.h"
#include "text/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The first cell that showed the file's decimal mark. */
typedef struct mark_evidence {
    size_t line;
    const char *column;
    excerpt text;
} mark_evidence;

struct csv_reader {
    text_reader *text;
    csv_schema schema;
    csv_header header;
    csv_record record;
    size_t first_row_width;
    size_t *number_at; /* For each cell of the header, the column of numbers that it is, or CSV_ABSENT. */
    /* The file's decimal mark. It is doubtful until an unambiguous cell, such as 0,5, decides it. */
    csv_mark mark;
    mark_evidence witness;
    csv_row_names row_names;
    /* The first row's line, while its leading 1 is the only evidence of row names. Otherwise 0. */
    size_t doubted_line;
    bool is_settled; /* The first rows have shown whether there are row names. */
    size_t units_line;
    line_counter hashed_rows;
    arena memory;
};

static void map_numbers(csv_reader *reader) {
    const csv_header *header = &reader->header;
    for (size_t position = 0; position < header->width; position++)
        reader->number_at[position] = CSV_ABSENT;
    for (size_t k = 0; k < reader->schema.count; k++)
        if (csv_header_has_numbers(header, &reader->schema, k))
            reader->number_at[header->positions[k]] = k;
}

static bool read_header(csv_reader *reader, problem *why) {
    if (!graze_csv_header_find(&reader->header, &reader->schema, reader->text, &reader->record,
                               &reader->memory, why))
        return false;
    /* The header gains a cell if the rows turn out to have names. */
    reader->number_at = arena_allocate(&reader->memory, reader->header.width + 1, sizeof *reader->number_at);
    if (!reader->number_at)
        return FAIL_ON_MEMORY(why);
    map_numbers(reader);
    return true;
}

csv_reader *graze_csv_open(text_reader *text, csv_schema schema, problem *why) {
    csv_reader *reader = malloc(sizeof *reader);
    if (!reader) {
        graze_problem_set_code(why, GRAZE_ERROR_OUT_OF_MEMORY);
        return NULL;
    }
    *reader = (csv_reader){.text = text, .schema = schema, .mark = {schema.decimal_mark, false}};
    if (!read_header(reader, why)) {
        graze_csv_close(reader);
        return NULL;
    }
    return reader;
}

void graze_csv_close(csv_reader *reader) {
    if (!reader)
        return;
    arena_free(&reader->memory);
    free(reader->record.cells.items);
    free(reader);
}

bool graze_csv_has(const csv_reader *reader, size_t column) {
    return reader->header.positions[column] != CSV_ABSENT;
}

void graze_csv_notice_misspellings(const csv_reader *reader, notifier to) {
    for (size_t k = 0; k < reader->schema.count; k++)
        if (!graze_csv_has(reader, k) && reader->header.misspellings[k].text[0])
            graze_notify(to, GRAZE_NOTICE_SKIPPED, reader->header.line,
                         "%s:%zu: column \"%s\" is not used; did you mean %s?", graze_text_name(reader->text),
                         reader->header.line, reader->header.misspellings[k].text,
                         reader->schema.columns[k].name);
}

uint64_t graze_csv_used_mappings(const csv_reader *reader) { return reader->header.used_mappings; }

void graze_csv_notice_lines(const csv_reader *reader, notifier to) {
    const char *file = graze_text_name(reader->text);
    line_counter comments = reader->header.comments;
    line_counter hashed = reader->hashed_rows;
    if (reader->units_line)
        graze_notify(to, GRAZE_NOTICE_ASSUMED, reader->units_line,
                     "%s:%zu: this line is read as the columns' units, not as a row", file,
                     reader->units_line);
    if (reader->row_names > CSV_QUOTED_NAMES)
        graze_notify(to, GRAZE_NOTICE_ASSUMED, 0,
                     "%s: each row has one cell more than the header, so its first is taken for a row name",
                     file);
    if (comments.count)
        graze_notify(to, GRAZE_NOTICE_SKIPPED, comments.first,
                     "%s: skipped %zu comment line%s, the first on line %zu", file, comments.count,
                     plural(comments.count), comments.first);
    if (hashed.count)
        graze_notify(
            to, GRAZE_NOTICE_ASSUMED, hashed.first,
            "%s: read %zu row%s with a leading # as data, the first on line %zu; a comment needs a space "
            "after the #",
            file, hashed.count, plural(hashed.count), hashed.first);
}

csv_cell graze_csv_text(const csv_reader *reader, size_t column) {
    return csv_cell_at(&reader->record, reader->header.positions[column]);
}

size_t graze_csv_line(const csv_reader *reader) { return reader->record.line.number; }

static const char *mark_name(char sign) { return sign == '.' ? "point" : "comma"; }

static bool fail_on_mark(const csv_reader *reader, problem *why) {
    if (reader->schema.decimal_hint && !reader->schema.decimal_mark)
        graze_problem_append(why, "; %s", reader->schema.decimal_hint);
    return false;
}

static bool note_mark(csv_reader *reader, csv_mark mark, const char *column, csv_cell cell, problem *why) {
    if (!reader->mark.sign) {
        reader->mark = mark;
        reader->witness =
            (mark_evidence){graze_csv_line(reader), column, graze_excerpt_of(cell.text, cell.length)};
    }
    if (mark.sign == reader->mark.sign) {
        reader->mark.is_doubtful &= mark.is_doubtful;
        return true;
    }
    graze_problem_set_at(why, graze_text_name(reader->text), graze_csv_line(reader),
                         "column %s: \"%s\" reads as having a decimal %s, ", column,
                         graze_excerpt_of(cell.text, cell.length).text, mark_name(mark.sign));
    if (reader->schema.decimal_mark)
        graze_problem_append(why, "but a %s was asked for", mark_name(reader->mark.sign));
    else
        graze_problem_append(why, "but \"%s\" in column %s of line %zu a decimal %s",
                             reader->witness.text.text, reader->witness.column, reader->witness.line,
                             mark_name(reader->mark.sign));
    return fail_on_mark(reader, why);
}

/* If no cell has decided the decimal mark, the one that usually goes with the separator is assumed. */
static bool check_mark_at_end(const csv_reader *reader, problem *why) {
    if (!reader->mark.is_doubtful || reader->mark.sign == (reader->header.separator == ';' ? ',' : '.'))
        return true;
    graze_problem_set_at(why, graze_text_name(reader->text), reader->witness.line,
                         "column %s: \"%s\" is ambiguous: the %s may mark decimals or thousands",
                         reader->witness.column, reader->witness.text.text, mark_name(reader->mark.sign));
    return fail_on_mark(reader, why);
}

static const char *read_number(const char *text, const char *end, csv_type type, double *value) {
    if (type == CSV_F64)
        return graze_number_read_f64(text, end, value);
    if (type == CSV_WHOLE)
        return graze_csv_read_whole(text, end, value);
    float narrow = 0;
    const char *stop = graze_number_read_f32(text, end, &narrow);
    *value = narrow;
    return stop;
}

bool graze_csv_read_plain(const char *text, size_t length, csv_type type, double *value) {
    return read_number(text, text + length, type, value) == text + length;
}

/* Whether a plain number could change what is known of the decimal mark. */
static bool may_decide_mark(const csv_reader *reader, csv_cell cell) {
    if (reader->mark.sign == '.' && !reader->mark.is_doubtful)
        return false;
    csv_mark mark = graze_csv_first_mark(cell);
    return mark.sign && (mark.sign != reader->mark.sign || !mark.is_doubtful);
}

static bool is_total(csv_cell first) {
    return first.length == strlen("total") && (first.text[0] | ' ') == 't' &&
           graze_csv_cell_is(first, "total");
}

/* The fast path: a row with the header's number of cells, no quotes, and plain numbers. Parsing a number also
 * finds the end of its cell, so each byte is read once. */
static bool read_usual_row(csv_reader *reader, double *values) {
    csv_record *record = &reader->record;
    const text_line *line = &record->line;
    char separator = reader->header.separator;
    bool has_number = false;
    size_t at = 0;
    for (record->cells.count = 0; record->cells.count < reader->header.width; record->cells.count++, at++) {
        size_t k = reader->number_at[record->cells.count];
        csv_cell_range *range = &record->cells.items[record->cells.count];
        if (at > line->length)
            return false;
        if (k == CSV_ABSENT) {
            if (!graze_csv_take_plain_cell(line, separator, &at, range))
                return false;
            continue;
        }
        char *start = line->text + at;
        const char *stop =
            read_number(start, line->text + line->length, reader->schema.columns[k].type, &values[k]);
        if (!stop)
            return false;
        *range = (csv_cell_range){at, (size_t)(stop - line->text), false};
        at = range->stop;
        if ((at < line->length && *stop != separator) ||
            may_decide_mark(reader, (csv_cell){start, at - range->start}))
            return false;
        has_number = true;
    }
    csv_cell first = csv_cell_at(record, 0);
    return has_number && at > line->length && first.text[0] != '#' && !is_total(first);
}

static bool read_cell(csv_reader *reader, size_t k, double *value, problem *why) {
    const csv_column *column = &reader->schema.columns[k];
    csv_cell cell = graze_csv_text(reader, k);
    if (!may_decide_mark(reader, cell) && graze_csv_read_plain(cell.text, cell.length, column->type, value))
        return true;
    char original[sizeof(excerpt)]; /* Enough for a message. */
    csv_cell before = {original, cell.length < sizeof original ? cell.length : sizeof original};
    memcpy(original, cell.text, before.length);
    csv_mark mark = graze_csv_make_plain(&cell, reader->schema.decimal_mark, reader->header.separator);
    if (!graze_csv_read_plain(cell.text, cell.length, column->type, value)) {
        if (cell.length && !graze_csv_is_missing(cell))
            return FAIL_AT(why, graze_text_name(reader->text), graze_csv_line(reader),
                           "column %s: \"%s\" is not a number", column->name,
                           graze_excerpt_of(before.text, before.length).text);
        *value = NAN;
        cell.length = 0;
    }
    csv_cell_range *range = &reader->record.cells.items[reader->header.positions[k]];
    range->stop = range->start + cell.length;
    return !mark.sign || note_mark(reader, mark, column->name, before, why);
}

static bool fail_on_width(const csv_reader *reader, size_t line, size_t count, problem *why) {
    const csv_header *header = &reader->header;
    size_t width = header->width - header->has_row_names;
    graze_problem_set_at(why, graze_text_name(reader->text), line,
                         "the row has %zu cell%s and the header %zu", count, plural(count), width);
    if (header->has_row_names && count != header->width)
        graze_problem_append(why, ", but the first row has %zu, as if it started with a row name",
                             header->width);
    if (count > width && header->separator == ',')
        graze_problem_append(why, "; a cell with a comma in it, such as 1,5, needs quotes");
    if (count == width + 1 && (line == reader->doubted_line || reader->first_row_width == count))
        graze_problem_append(why, "; if rows start with a name, add a column for it to the header");
    return false;
}

static bool fail_on_doubted_row(const csv_reader *reader, problem *why) {
    return fail_on_width(reader, reader->doubted_line, reader->header.width, why);
}

static bool read_cells(csv_reader *reader, double *values, problem *why) {
    for (size_t k = 0; k < reader->schema.count; k++) {
        size_t position = reader->header.positions[k];
        const csv_column *column = &reader->schema.columns[k];
        if (position == CSV_ABSENT)
            continue;
        if (column->type == CSV_TEXT) {
            graze_csv_unescape(&reader->record, position);
        } else if (position >= reader->record.cells.count) {
            fail_on_width(reader, graze_csv_line(reader), reader->record.cells.count, why);
            graze_problem_append(why, ", so column %s is missing", column->name);
            return false;
        } else if (!read_cell(reader, k, &values[k], why)) {
            return false;
        }
    }
    return true;
}

/* A stray separator shifts every later cell. So extra empty cells are accepted only if such a shift would
 * have been noticed: it would push a number past the header, or give this row a different width. */
static bool check_width(csv_reader *reader, size_t filled, problem *why) {
    const csv_header *header = &reader->header;
    size_t count = reader->record.cells.count;
    if (!reader->first_row_width)
        reader->first_row_width = count;
    if (count == header->width)
        return true;
    bool is_harmless =
        count < header->width ||
        (filled <= header->named_width &&
         (count == reader->first_row_width || reader->number_at[header->named_width - 1] != CSV_ABSENT));
    return (header->is_width_exact ? filled == header->width : is_harmless) ||
           fail_on_width(reader, graze_csv_line(reader), count, why);
}

static bool check_row(csv_reader *reader, size_t filled, problem *why) {
    const char *file = graze_text_name(reader->text);
    if (reader->record.has_stray_quote)
        return FAIL_AT(why, file, graze_csv_line(reader),
                       "a quote opens here and closes within a cell of a later line");
    if (reader->first_row_width && is_total(csv_cell_at(&reader->record, 0)))
        return FAIL_AT(why, file, graze_csv_line(reader),
                       "this looks like a row of totals; delete it, or rename it");
    return check_width(reader, filled, why);
}

static bool check_row_names(csv_reader *reader, problem *why) {
    if (!reader->first_row_width) {
        reader->row_names = graze_csv_take_row_names(&reader->header, &reader->schema, &reader->record);
        reader->doubted_line = reader->row_names == CSV_COUNTED_NAMES ? graze_csv_line(reader) : 0;
        map_numbers(reader);
    } else if (reader->doubted_line) {
        if (reader->record.cells.count != reader->first_row_width ||
            !graze_csv_cell_is(csv_cell_at(&reader->record, 0), "2"))
            return fail_on_doubted_row(reader, why);
        reader->doubted_line = 0;
    }
    reader->is_settled = !reader->doubted_line;
    return true;
}

static bool finish(const csv_reader *reader, problem *why) {
    const csv_schema *schema = &reader->schema;
    for (size_t k = 0; k < schema->count; k++)
        if (csv_header_has_numbers(&reader->header, schema, k) && !reader->header.units[k].text[0])
            graze_csv_units_add_bare(schema->units, &schema->columns[k], graze_text_name(reader->text));
    /* In a file of one row, the row name 1 cannot be told from the integer part of 1,5. */
    if (reader->doubted_line && reader->header.separator == ',')
        return fail_on_doubted_row(reader, why);
    return check_mark_at_end(reader, why);
}

/* Any line but the usual row. READ_END means that it is no row. */
static read_result read_other_line(csv_reader *reader, double *values, problem *why) {
    csv_header *header = &reader->header;
    csv_record *record = &reader->record;
    csv_line_kind kind = CSV_COMMENT;
    /* A quote in a comment must not run on over the rows below. */
    if (!graze_csv_is_sure_comment(&record->line, header->separator) ||
        !memchr(record->line.text, '"', record->line.length)) {
        if (!graze_csv_split(record, reader->text, header->separator, why))
            return READ_FAILED;
        kind = graze_csv_kind_of_line(header, &reader->schema, record,
                                      !reader->first_row_width && !reader->units_line);
    }
    switch (kind) {
    case CSV_ROW: break;
    case CSV_HASHED_ROW: line_counter_add(&reader->hashed_rows, graze_csv_line(reader)); break;
    case CSV_BLANK: return READ_END;
    case CSV_COMMENT: line_counter_add(&header->comments, graze_csv_line(reader)); return READ_END;
    case CSV_UNITS:
    case CSV_HEADER_AGAIN:
        reader->units_line = kind == CSV_UNITS ? graze_csv_line(reader) : reader->units_line;
        return graze_csv_take_units(header, &reader->schema, record, kind, graze_text_name(reader->text), why)
                   ? READ_END
                   : READ_FAILED;
    }
    return check_row_names(reader, why) && check_row(reader, graze_csv_filled_count(record), why) &&
                   read_cells(reader, values, why)
               ? READ_OK
               : READ_FAILED;
}

read_result graze_csv_next(csv_reader *reader, double *values, problem *why) {
    for (;;) {
        read_result result = graze_text_next(reader->text, &reader->record.line, why);
        if (result != READ_OK)
            return result == READ_END && finish(reader, why) ? READ_END : READ_FAILED;
        if (reader->is_settled && read_usual_row(reader, values))
            return READ_OK;
        result = read_other_line(reader, values, why);
        if (result != READ_END)
            return result;
    }
}

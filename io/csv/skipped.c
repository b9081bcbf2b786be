#include "csv/skipped.h"

#include "csv/columns.h"
#include "csv/number.h"
#include "csv/unit.h"
#include "text/ascii.h"

static bool repeats_header(const csv_header *header, const csv_schema *schema, csv_record *record) {
    if (header->first_number == CSV_ABSENT)
        return false;
    /* A fast exit for ordinary rows. It also keeps a row from matching a header of numbers, such as 0,1,2. */
    csv_cell number = csv_cell_at(record, header->first_number);
    if (number.length && graze_csv_may_be_number(number))
        return false;
    if (header->separator == ' ')
        graze_csv_join_words(record);
    for (size_t k = 0; k < schema->count; k++)
        if (csv_header_has_numbers(header, schema, k) &&
            !graze_csv_names_column(schema, k, record, header->positions[k] - header->has_row_names))
            return false;
    return true;
}

/* A dash means no unit. A line of dashes alone is not taken for units, since they may be missing values. */
static bool holds_units(const csv_header *header, const csv_schema *schema, const csv_record *record) {
    bool has_unit = false;
    for (size_t k = 0; k < schema->count; k++) {
        csv_cell cell = csv_cell_at(record, header->positions[k]);
        if (!csv_header_has_numbers(header, schema, k))
            continue;
        if (!graze_csv_take_unit(&cell))
            return false;
        has_unit |= cell.length > 0;
    }
    for (size_t position = 0; !has_unit && position < record->cells.count; position++) {
        csv_cell cell = csv_cell_at(record, position);
        if (!graze_csv_take_unit(&cell) || cell.length)
            return false;
    }
    return header->first_number != CSV_ABSENT;
}

/* #N/A, #DIV/0!, #NAME?, or the ### of a narrow column. */
static bool is_spreadsheet_error(csv_cell cell) {
    char last = cell.text[cell.length - 1];
    return graze_csv_is_missing(cell) || last == '!' || last == '?' || (last == '#' && cell.length > 1);
}

static csv_line_kind kind_of_hashed(const csv_header *header, const csv_record *record) {
    csv_cell first = csv_cell_at(record, 0);
    bool is_short = record->cells.count < header->named_width;
    if (is_short && (record->cells.count == 1 || (first.length > 1 && first.text[1] == ' ')))
        return first.text[0] == '#' ? CSV_COMMENT : CSV_BLANK;
    if (first.text[0] != '#' || graze_csv_is_quoted(record, 0) || is_spreadsheet_error(first))
        return CSV_ROW;
    if (header->first_number == 0 || (first.length == 1 && graze_csv_filled_count(record) > header->width))
        return CSV_COMMENT;
    return first.length > 1 && ascii_is_digit(first.text[1]) && !header->has_row_names ? CSV_ROW
                                                                                       : CSV_HASHED_ROW;
}

csv_line_kind graze_csv_kind_of_line(const csv_header *header, const csv_schema *schema, csv_record *record,
                                     bool is_first) {
    if (!graze_csv_filled_count(record))
        return CSV_BLANK;
    if (repeats_header(header, schema, record))
        return CSV_HEADER_AGAIN;
    if (graze_csv_is_sure_comment(&record->line, header->separator))
        return CSV_COMMENT;
    if (graze_csv_looks_like_comment(record))
        return kind_of_hashed(header, record);
    return is_first && holds_units(header, schema, record) ? CSV_UNITS : CSV_ROW;
}

bool graze_csv_take_units(csv_header *header, const csv_schema *schema, const csv_record *record,
                          csv_line_kind kind, const char *file, problem *why) {
    for (size_t k = 0; k < schema->count; k++) {
        if (!csv_header_has_numbers(header, schema, k))
            continue;
        const csv_column *column = &schema->columns[k];
        size_t position = header->positions[k] - header->has_row_names;
        csv_cell unit =
            kind == CSV_UNITS ? csv_cell_at(record, position) : graze_csv_unit_at(column, record, position);
        if (kind == CSV_UNITS && graze_csv_take_unit(&unit) && unit.length)
            header->units[k] = graze_excerpt_of(unit.text, unit.length);
        if (kind == CSV_HEADER_AGAIN && !unit.length)
            graze_csv_units_add_bare(schema->units, column, file);
        if (!graze_csv_units_add(schema->units, column, unit, file, record->line.number, why))
            return false;
    }
    return true;
}

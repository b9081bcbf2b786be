/* Splits a line into cells. */
#ifndef GRAZE_CSV_RECORD_H
#define GRAZE_CSV_RECORD_H

#include "csv/schema.h"

/* Offsets, because the line moves when a quoted cell makes it longer. */
typedef struct csv_cell_range {
    size_t start, stop;
    bool is_escaped; /* It still has doubled quotes. */
} csv_cell_range;

typedef struct csv_record {
    text_line line;
    ARRAY_OF(csv_cell_range) cells; /* Without their quotes and the blanks around those. */
    bool has_stray_quote;           /* A quote ran over a line end, and closed in the middle of a cell. */
} csv_record;

/* Splits record->line, and reads on while a quote is open. A run of spaces is one separator. The
 * text is left as it is, so another separator can be tried. */
bool graze_csv_split(csv_record *record, text_reader *text, char separator, problem *why);

/* Takes the cell at *at, unless it is quoted, and moves *at to the separator or line end after it. */
bool graze_csv_take_plain_cell(const text_line *line, char separator, size_t *at, csv_cell_range *range);

static inline csv_cell csv_cell_at(const csv_record *record, size_t position) {
    csv_cell_range range =
        position < record->cells.count ? record->cells.items[position] : (csv_cell_range){0};
    return (csv_cell){record->line.text + range.start, range.stop - range.start};
}

/* Undoes doubled quotes in a cell, in place. */
void graze_csv_unescape(csv_record *record, size_t position);

/* The number of cells up to the last that is not empty. */
size_t graze_csv_filled_count(const csv_record *record);

bool graze_csv_is_quoted(const csv_record *record, size_t position);

/* In a header that spaces separate: drops a leading #, and joins each unit in brackets to its name. */
void graze_csv_join_words(csv_record *record);

/* Whether a line is a comment whatever follows: it starts with # and a blank or a quote. */
bool graze_csv_is_sure_comment(const text_line *line, char separator);

/* Whether the line starts as a comment or a Markdown fence does. */
bool graze_csv_looks_like_comment(const csv_record *record);

/* The bytes of a blank at the start of the text: a control, any kind of space, or a byte-order mark. */
size_t graze_csv_blank_size(const char *text, size_t length);

#endif

/* Finds the header, the separator and the place of each column. */
#ifndef GRAZE_CSV_HEADER_H
#define GRAZE_CSV_HEADER_H

#include "csv/record.h"
#include "plane/arena.h"

typedef struct csv_header {
    char separator;
    size_t line;
    size_t width;          /* Its cells, unnamed ones included. */
    size_t named_width;    /* Up to the last that has a name. */
    size_t *positions;     /* For each column of the schema, its cell or CSV_ABSENT. */
    size_t first_number;   /* The first cell that is a column of numbers, or CSV_ABSENT. */
    excerpt *misspellings; /* For each absent column, a name in the header that is like it, or "". */
    excerpt *units;        /* For each column of numbers, its unit or "". */
    uint64_t used_mappings;
    bool is_quoted;
    bool is_width_exact;   /* A row of another width would be misread, so none may have one. */
    bool has_row_names;    /* Rows start with a cell that the header lacks. The numbers above count it. */
    line_counter comments; /* The comment lines below the header. */
} csv_header;

/* `record` is room to work in. The header's arrays come from the arena. */
bool graze_csv_header_find(csv_header *header, const csv_schema *schema, text_reader *text,
                           csv_record *record, arena *memory, problem *why);

static inline bool csv_header_has_numbers(const csv_header *header, const csv_schema *schema, size_t k) {
    return header->positions[k] != CSV_ABSENT && schema->columns[k].type != CSV_TEXT;
}

#endif

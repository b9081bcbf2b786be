/* One input file, with --set and --keep applied, read into a table batch by batch. */
#ifndef GRAZE_CLI_SOURCE_H
#define GRAZE_CLI_SOURCE_H

#include "cli/files.h"
#include "csv/csv.h"

typedef struct source {
    table rows;
    bool at_end;

    const request *asked;
    file_form form;
    text_reader *text;
    csv_reader *csv;     /* NULL where --set gives the only row, and for paths. */
    csv_column *columns; /* The form's, then the kept ones; but none that is set. */
    size_t column_count;
    double *cells; /* One for each of those columns, then the values that are set. */
    size_t cell_of[MOST_COLUMNS + WHOLE_COUNT]; /* For each of the form's columns. */
    size_t first_kept;
    uint64_t used_mappings;
    graze_drawing *drawing; /* If the file holds paths. Their edges are then the rows. */
    graze_drawing_contents drawn;
    size_t path, next_point;
    bool has_noticed_code_page;
} source;

/* Opens the request's file of this role. Without one, the table stays empty. Close it even if this fails. */
bool source_open(source *from, const request *asked, file_role role, csv_units *units, problem *why);
void source_close(source *from);

/* Each replaces the table's rows with the next ones, up to `most`. A batch also ends when it holds
 * much kept text, or when the input makes it wait. */
bool source_read_batch(source *from, size_t most, problem *why);
bool source_read_all(source *from, size_t most, problem *why);

#endif

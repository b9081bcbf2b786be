/* The columns that a reader is asked for. */
#ifndef GRAZE_FORMATS_CSV_SCHEMA_H
#define GRAZE_FORMATS_CSV_SCHEMA_H

#include "common/text_reader.h"

typedef enum csv_type { CSV_F64, CSV_F32, CSV_TEXT } csv_type;

typedef struct csv_column {
    const char *name;
    csv_type type; /* An f32 is rounded once, straight to float. */
    bool optional;
} csv_column;

/* The columns must outlive the reader. One name may be listed both as a number and as text. */
typedef struct csv_schema {
    const csv_column *columns;
    size_t count;
    char decimal_mark;        /* '.' or ',', or 0 to go by the file. */
    const char *decimal_hint; /* The way out to offer when the mark is in doubt. May be NULL. */
    const char *missing_hint; /* The same, when a column is missing. */
} csv_schema;

typedef struct csv_cell {
    char *text;
    size_t length;
} csv_cell;

#endif

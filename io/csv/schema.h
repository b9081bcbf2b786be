/* The columns that a reader is asked for. */
#ifndef GRAZE_CSV_SCHEMA_H
#define GRAZE_CSV_SCHEMA_H

#include "text/text_reader.h"

#include <stdint.h>

typedef enum csv_type {
    CSV_F64,
    CSV_F32,
    CSV_WHOLE, /* Exact up to 2^53, and may be hexadecimal. The caller checks that it is whole. */
    CSV_TEXT
} csv_type;

/* What a column measures, which decides the units that it may have. */
typedef enum csv_quantity {
    CSV_ANY, /* Such as a direction or a velocity: it needs no unit, but one that it has must agree. */
    CSV_LENGTH,
    CSV_TIME,
    CSV_RADIANS,
    CSV_UNITLESS
} csv_quantity;

typedef struct csv_column {
    const char *name;
    csv_type type; /* An f32 is rounded once, straight to float. */
    bool optional;
    csv_quantity quantity;
    /* Another name for it, used unless another absent column has the same alias. May be NULL. */
    const char *alias;
} csv_column;

/* What it points to must outlive the reader. One name may be listed both as a number and as text. */
typedef struct csv_schema {
    const csv_column *columns;
    size_t count;
    char decimal_mark;         /* '.' or ',', or 0 to go by the file. */
    const char *decimal_hint;  /* Advice to add to the message when the mark is ambiguous. May be NULL. */
    const char *missing_hint;  /* The same, when a column is missing. */
    const struct csv_map *map; /* May be NULL. */
    struct csv_units *units;   /* Gathers the file's units. Files that must agree share one. */
} csv_schema;

typedef struct csv_cell {
    char *text;
    size_t length;
} csv_cell;

#define CSV_ABSENT SIZE_MAX

#endif

/* Units in a header, as in cx (mm). No number is converted, so the units must agree. */
#ifndef GRAZE_CSV_UNIT_H
#define GRAZE_CSV_UNIT_H

#include "csv/schema.h"

/* The first column in which a unit was seen, for messages. Its `file` is NULL until there is one. */
typedef struct csv_unit_origin {
    const char *file, *column;
    excerpt unit;
} csv_unit_origin;

/* Starts zeroed. */
typedef struct csv_units {
    csv_unit_origin length, time;
    csv_unit_origin bare_length; /* One with no unit. */
} csv_units;

/* A heading, taken apart. The unit is empty if there is none. */
typedef struct csv_heading {
    csv_cell name, unit;
    bool is_unit_unknown; /* It is in brackets like a unit, but is none that is known. */
} csv_heading;

csv_heading graze_csv_heading_of(csv_cell cell, csv_quantity quantity);

/* Whether a cell is nothing but a known unit, in brackets or not. If so, it is cut down to that. */
bool graze_csv_take_unit(csv_cell *cell);

/* Fails if a column's unit, which may be empty, does not suit it or differs from those before it. */
bool graze_csv_units_add(csv_units *units, const csv_column *column, csv_cell unit, const char *file,
                         size_t line, problem *why);

/* Notes a column that has no unit. */
void graze_csv_units_add_bare(csv_units *units, const csv_column *column, const char *file);

/* The size of the lengths' unit, or 0 if that is unknown. */
double graze_csv_units_millimetres(const csv_units *units);

/* The size of a unit of length by any of its names, or 0; and the name for a size, or NULL. */
double graze_csv_unit_millimetres(const char *name);
const char *graze_csv_unit_name(double millimetres);

/* Gives a notice if only some lengths have a unit. */
void graze_csv_units_notice(const csv_units *units, notifier to);

#endif

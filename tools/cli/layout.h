/* Which columns the output has, and what they are called. */
#ifndef GRAZE_CLI_LAYOUT_H
#define GRAZE_CLI_LAYOUT_H

#include "cli/request.h"

typedef enum field_kind {
    FIELD_VALUE,
    FIELD_STATUS,
    FIELD_ROW,
    FIELD_SIGN1,
    FIELD_SIGN2,
    FIELD_INDEX,
    FIELD_KEPT,
    FIELD_KEPT_OF_MEMBER
} field_kind;

typedef struct field {
    char *name;
    field_kind kind;
    size_t index; /* Of the output, or of the kept column. */
} field;

typedef struct layout {
    field *fields;
    size_t count, capacity;
} layout;

/* Applies --columns, --keep and --all. Start with a zeroed layout, and free it even if this fails. */
bool layout_plan(layout *plan, const request *asked, problem *why);
void layout_free(layout *plan);

/* The outputs that it prints, as a set of bits. */
unsigned layout_values(const layout *plan);

/* How many outputs the answers have: with --all, those of one slot. */
size_t layout_output_count(const request *asked);

#endif

/* Why one controller stops at a line. */
#ifndef GRAZE_GCODE_READ_REFUSAL_H
#define GRAZE_GCODE_READ_REFUSAL_H

#include "text/problem.h"

#include <stdint.h>

/* A code, or a letter if the number is NaN. */
typedef struct word_name {
    float number;
    char letter;
} word_name;

typedef struct refusal {
    const char *cause; /* Each @ stands for the next name. */
    word_name names[2];
    uint32_t line;
    uint8_t controller;
    /* It depends on the machine's state or the sender, so it is not reported as a finding. */
    bool is_mild;
    bool needs_radius; /* It is mild while the tool's size is unknown, as that may be 0. */
} refusal;

/* In the order of their lines. Starts zeroed; release `items` with free. */
typedef struct refusal_list {
    refusal *items;
    size_t count, capacity;
} refusal_list;

void refusals_add(refusal_list *list, refusal added);

/* Moves all of `more` into the list, each to the place of its line. */
void refusals_merge(refusal_list *list, refusal_list *more);

/* Whether they would be worded alike. */
bool refusals_are_alike(const refusal *first, const refusal *second);

/* Adds the cause to a message. */
void refusal_explain(problem *message, const refusal *reason);

#endif

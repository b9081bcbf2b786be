/* A stroke is a new piece of path: it stands in for a step's move, or is added beside it. */
#ifndef GRAZE_GCODE_WRITE_STROKE_H
#define GRAZE_GCODE_WRITE_STROKE_H

#include "common/memory.h"
#include "gcode/geometry/curve.h"

#include <stdint.h>

typedef enum stroke_role { STROKE_BEFORE, STROKE_INSTEAD, STROKE_AFTER } stroke_role;

typedef struct stroke {
    curve path; /* In the step's coordinates. */
    uint32_t step;
    stroke_role role;
    uint32_t pieces; /* If not 0, an arc is written as this many, which share its depth, and with no P. */
} stroke;

/* In the order of their steps. Starts zeroed; release `items` with free. */
typedef struct stroke_list {
    stroke *items;
    size_t count, capacity;
} stroke_list;

static inline void strokes_add(stroke_list *list, stroke added) {
    list->items = reserve(list->items, &list->capacity, list->count + 1, sizeof added);
    list->items[list->count++] = added;
}

#endif

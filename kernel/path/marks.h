/* The crossings of a raw offset, in order along each piece. */
#ifndef GRAZE_PATH_MARKS_H
#define GRAZE_PATH_MARKS_H

#include "path/raw_offset.h"

/* Whether a piece goes into the other's shape or out of it. Where rounding leaves that open, it is both. */
enum { ENTERS = 1, LEAVES = 2 };

/* A crossing, as one of its two pieces has it. The marks of one crossing are an even one and the next. */
typedef struct mark {
    vec2 at;
    double share;
    float doubt; /* How far along the piece rounding may have moved it. */
    uint32_t piece;
    uint32_t following; /* The next mark on the piece, or NO_MARK. */
    uint8_t passage;
} mark;

#define NO_MARK UINT32_MAX

/* A crossing is within 32 roundings of both pieces, whose coordinates are mostly under 4. This only picks
 * what to try again: the tracing's check is what finds a fault. */
#define PLACE_ERROR 0x1p-47

typedef struct marks {
    ARRAY_OF(mark) all;
    uint32_t *firsts; /* For each piece, or NO_MARK. */
    bool *doubted;    /* The caller's, for each edge: set where one of its pieces has a tie left. */
} marks;

/* Indexes the pieces, thins them if they are crowded, and fills in the marks. Free them whatever this
 * returns. */
graze_error graze_marks_find(marks *found, const drawing *d, edge_tree *pieces);

void graze_marks_free(marks *found);

#endif

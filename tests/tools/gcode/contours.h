/* Seeded programs that cut closed contours of lines and arcs. */
#ifndef GRAZE_TESTS_CONTOURS_H
#define GRAZE_TESTS_CONTOURS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct dialect {
    const char *name;
    bool is_in_inches, is_incremental;
} dialect;

enum { DIALECT_COUNT = 4, CONTOUR_FEED = 300, LEAD_FEED = 200 };

extern const dialect dialects[DIALECT_COUNT];

typedef struct contour_plan {
    const dialect *speech;
    uint64_t seed;
    size_t count;
    double tool_diameter; /* In millimetres, for G41.1 or G42.1. With 0 there is no compensation. */
    bool is_cramped;      /* With necks and notches that a tool may not fit. */
} contour_plan;

/* The contours' own moves run at CONTOUR_FEED, and their leads at LEAD_FEED. The contours do not depend
 * on the tool. */
void write_contours(const char *path, contour_plan plan);

#endif

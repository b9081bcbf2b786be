/* Seeded families of rows for any query. */
#ifndef GRAZE_TESTS_FAMILIES_H
#define GRAZE_TESTS_FAMILIES_H

#include "support/sketches.h"

typedef enum placement {
    AS_DRAWN,
    FAR_AWAY,
    AT_ANY_SCALE,
    SUBNORMAL,
    WHERE_POWERS_LEAVE_THE_RANGE,
    NEAR_THE_LARGEST,
    WITH_ANY_DIRECTION_LENGTH
} placement;

typedef struct family {
    const char *name;
    sketch *draw; /* NULL for any of those of ordinary size. */
    placement place;
} family;

extern const family families[];
extern const size_t family_count;

/* Where rows come from. They share a scale, so that one tolerance suits them all. */
typedef struct source {
    question asked;
    const family *kind;
    generator *random;
    double scale;
} source;

source open_source(const question *asked, const family *kind, generator *random);

/* Sets a tolerance, from far below the rows' rounding to above their size, and skip_leaving. */
void choose_options(source *from);

void draw_rows(const source *from, row *rows, size_t count);

/* Rows on both sides of a change of status: neighbouring floats, and some a little further off. */
void draw_grazing_rows(const source *from, row *rows, size_t count);

/* Rows of every family in turn, so that neighbours take different paths. To be freed. */
row *mixed_rows(const question *asked, generator *random, size_t count);

/* Ordinary rows in general position. To be freed. */
row *scattered_rows(const question *asked, generator *random, size_t count);

#endif

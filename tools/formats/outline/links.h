/* Part of chaining: which open path follows which, where their ends meet. */
#ifndef GRAZE_FORMATS_OUTLINE_LINKS_H
#define GRAZE_FORMATS_OUTLINE_LINKS_H

#include "formats/outline/outlines.h"

#define NO_LINK SIZE_MAX

typedef enum link_stage {
    PLAIN_LOOPS, /* Those that have one label and no fork. */
    LABEL_LOOPS, /* Those that have one label. */
    ALL_LINKS    /* Any loops, and then what is left, where just two meet. */
} link_stage;

/* Release both with free. */
typedef struct piece_links {
    size_t *partners; /* For each end, the end that it is joined to, or NO_LINK. */
    bool *divides;    /* For each path, whether it runs across a loop, and so must not close one later. */
} piece_links;

/* At a fork a loop takes the outermost way, so that a line across a part does not cut its outline short.
 * But if the lines pair off when those across count as often as they were drawn, they are parts that share
 * sides, and each gets its loop. Only then is a copy linked: see doubles_find_originals. */
piece_links links_find(const outlines *paths, const size_t *originals, const size_t *nodes, link_stage stage);

#endif

/* Finds the name that someone probably meant. */
#ifndef GRAZE_COMMON_NEAREST_H
#define GRAZE_COMMON_NEAREST_H

#include "common/problem.h"

/* Start with {.typed = ...}, then offer each right name. */
typedef struct nearest {
    const char *typed;
    const char *name; /* The closest so far, or NULL while none is close. */
    size_t distance;
} nearest;

void nearest_offer(nearest *search, const char *name);

/* Adds "; did you mean NAME?" to the problem, if a name was close, and says whether it did. */
bool nearest_suggest(const nearest *search, problem *why);

#endif

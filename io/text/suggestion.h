/* Finds the name that someone probably meant. */
#ifndef GRAZE_TEXT_SUGGESTION_H
#define GRAZE_TEXT_SUGGESTION_H

#include "text/problem.h"

/* Start with {.typed = ...}, then offer each right name. */
typedef struct suggestion {
    const char *typed;
    const char *name; /* The closest so far, or NULL while none is close. */
    size_t distance;
} suggestion;

void graze_suggestion_offer(suggestion *search, const char *name);

/* Adds "; did you mean NAME?" to the problem, if a name was close, and says whether it did. */
bool graze_suggestion_append(const suggestion *search, problem *why);

#endif

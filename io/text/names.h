/* A set of names, numbered from 0 in the order in which they came. */
#ifndef GRAZE_TEXT_NAMES_H
#define GRAZE_TEXT_NAMES_H

#include "text/bytes.h"
#include "text/problem.h"

#include <stdbool.h>
#include <stdint.h>

#define NAME_ABSENT SIZE_MAX

/* Starts zeroed, but for `ignores_case`, which goes for ASCII letters. */
typedef struct name_set {
    bool ignores_case;
    ARRAY_OF(size_t) starts; /* Of each name in the text. */
    bytes text;
    size_t *slots; /* A hash table of numbers, each plus 1. */
    size_t slot_count;
} name_set;

/* The name's number, which is the old count if it is new. NAME_ABSENT if memory runs out. */
size_t graze_name_set_add(name_set *set, const char *text, size_t length);

/* The name's number, or NAME_ABSENT. */
size_t graze_name_set_find(const name_set *set, const char *text, size_t length);

/* Ends with a NUL, and is valid until the next name is added. */
static inline const char *name_at(const name_set *set, size_t number) {
    return set->text.items + set->starts.items[number];
}

static inline size_t name_count(const name_set *set) { return set->starts.count; }

size_t graze_name_length(const name_set *set, size_t number);

static inline excerpt name_excerpt(const name_set *set, size_t number) {
    return graze_excerpt_of(name_at(set, number), graze_name_length(set, number));
}

void graze_name_set_free(name_set *set);

#endif

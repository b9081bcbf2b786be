#include "formats/outline/names.h"

#include <ctype.h>
#include <stdlib.h>

static int folded(const name_set *set, char byte) {
    return set->ignores_case ? tolower((unsigned char)byte) : (unsigned char)byte;
}

size_t name_length(const name_set *set, size_t number) {
    return (number + 1 < set->count ? set->starts[number + 1] : set->text.length) - set->starts[number] - 1;
}

static bool is_name(const name_set *set, size_t number, const char *text, size_t length) {
    if (name_length(set, number) != length)
        return false;
    for (size_t at = 0; at < length; at++)
        if (folded(set, name_at(set, number)[at]) != folded(set, text[at]))
            return false;
    return true;
}

static size_t *slot_of(const name_set *set, const char *text, size_t length) {
    uint64_t hash = 0;
    for (size_t at = 0; at < length; at++)
        hash = (hash + (uint64_t)folded(set, text[at]) + 1) * UINT64_C(0x9e3779b97f4a7c15);
    size_t slot = (size_t)(hash >> 32) % set->slot_count;
    while (set->slots[slot] && !is_name(set, set->slots[slot] - 1, text, length))
        slot = (slot + 1) % set->slot_count;
    return &set->slots[slot];
}

size_t name_set_find(const name_set *set, const char *text, size_t length) {
    return set->count ? *slot_of(set, text, length) - 1 : NAME_ABSENT;
}

size_t name_set_add(name_set *set, const char *text, size_t length) {
    if (2 * set->count >= set->slot_count) {
        free(set->slots);
        set->slot_count = 4 * set->count + 16;
        set->slots = allocate(set->slot_count, sizeof *set->slots);
        for (size_t number = 0; number < set->count; number++)
            *slot_of(set, name_at(set, number), name_length(set, number)) = number + 1;
    }
    size_t *slot = slot_of(set, text, length);
    if (!*slot) {
        set->starts = reserve(set->starts, &set->capacity, set->count + 1, sizeof *set->starts);
        set->starts[set->count] = set->text.length;
        bytes_append(&set->text, text, length);
        bytes_append(&set->text, "", 1);
        *slot = ++set->count;
    }
    return *slot - 1;
}

void name_set_free(name_set *set) {
    free(set->starts);
    free(set->text.data);
    free(set->slots);
}

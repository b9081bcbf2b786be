#include "text/names.h"

#include "text/ascii.h"

/* Names are handed out as C strings, so a NUL within one becomes ASCII's substitute character. */
static char without_nul(char byte) { return (char)(byte ? byte : '\x1a'); }

static int folded(const name_set *set, char byte) {
    return set->ignores_case ? ascii_lower(without_nul(byte)) : (unsigned char)without_nul(byte);
}

size_t graze_name_length(const name_set *set, size_t number) {
    const size_t *starts = set->starts.items;
    return (number + 1 < name_count(set) ? starts[number + 1] : set->text.count) - starts[number] - 1;
}

static bool is_name(const name_set *set, size_t number, const char *text, size_t length) {
    if (graze_name_length(set, number) != length)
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

size_t graze_name_set_find(const name_set *set, const char *text, size_t length) {
    return name_count(set) ? *slot_of(set, text, length) - 1 : NAME_ABSENT;
}

/* Keeps the table at most half full. */
static bool reserve_slot(name_set *set) {
    if (2 * name_count(set) < set->slot_count)
        return true;
    const size_t slot_count = 4 * name_count(set) + 16;
    size_t *slots = calloc(slot_count, sizeof *slots);
    if (!slots)
        return false;
    free(set->slots);
    set->slots = slots;
    set->slot_count = slot_count;
    for (size_t number = 0; number < name_count(set); number++)
        *slot_of(set, name_at(set, number), graze_name_length(set, number)) = number + 1;
    return true;
}

size_t graze_name_set_add(name_set *set, const char *text, size_t length) {
    if (!reserve_slot(set))
        return NAME_ABSENT;
    size_t *slot = slot_of(set, text, length);
    if (!*slot) {
        if (!ARRAY_RESERVE(set->text, length + 1) || !ARRAY_PUSH(set->starts, set->text.count))
            return NAME_ABSENT;
        for (size_t at = 0; at < length; at++)
            set->text.items[set->text.count++] = without_nul(text[at]);
        set->text.items[set->text.count++] = '\0';
        *slot = name_count(set);
    }
    return *slot - 1;
}

void graze_name_set_free(name_set *set) {
    free(set->starts.items);
    free(set->text.items);
    free(set->slots);
}

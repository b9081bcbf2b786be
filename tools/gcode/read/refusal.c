#include "gcode/read/refusal.h"

#include "common/memory.h"

#include <math.h>
#include <string.h>

void refusals_add(refusal_list *list, refusal added) {
    list->items = reserve(list->items, &list->capacity, list->count + 1, sizeof added);
    list->items[list->count++] = added;
}

void refusals_merge(refusal_list *list, refusal_list *more) {
    size_t kept = list->count;
    list->count += more->count;
    list->items = reserve(list->items, &list->capacity, list->count + 1, sizeof(refusal));
    for (size_t at = list->count; more->count;) {
        bool is_own_later = kept && list->items[kept - 1].line > more->items[more->count - 1].line;
        list->items[--at] = is_own_later ? list->items[--kept] : more->items[--more->count];
    }
}

static bool names_are_alike(word_name first, word_name second) {
    return first.letter == second.letter &&
           (first.number == second.number || (isnan(first.number) && isnan(second.number)));
}

bool refusals_are_alike(const refusal *first, const refusal *second) {
    return first->cause == second->cause && names_are_alike(first->names[0], second->names[0]) &&
           names_are_alike(first->names[1], second->names[1]);
}

void refusal_explain(problem *message, const refusal *reason) {
    const char *rest = reason->cause;
    for (const word_name *name = reason->names; name != reason->names + LENGTH_OF(reason->names); name++) {
        const char *gap = strchr(rest, '@');
        if (!gap)
            break;
        graze_problem_append(message, "%.*s%c", (int)(gap - rest), rest, name->letter);
        if (!isnan(name->number))
            graze_problem_append(message, "%g", name->number);
        rest = gap + 1;
    }
    graze_problem_append(message, "%s%s", rest,
                         reason->is_mild && reason->needs_radius ? ", unless the tool has no radius" : "");
}

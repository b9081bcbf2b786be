#include "text/suggestion.h"

#include "text/ascii.h"

#include <string.h>

enum { LONGEST_NAME = 48 };

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

static bool alike(char a, char b) { return ascii_lower(a) == ascii_lower(b); }

/* Insertions, deletions, changes and swaps of neighbours count 1 each. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= a_length; i++)
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            size_t best = least(cost[i - 1][j], cost[i][j - 1]) + 1;
            best = least(best, cost[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1]))
                best = least(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    return cost[a_length][b_length];
}

void graze_suggestion_offer(suggestion *search, const char *name) {
    size_t typed_length = strlen(search->typed);
    size_t graze_name_length = strlen(name);
    if (!typed_length || !graze_name_length || typed_length > LONGEST_NAME ||
        graze_name_length > LONGEST_NAME)
        return;
    size_t shorter = least(typed_length, graze_name_length);
    size_t longer = typed_length + graze_name_length - shorter;
    size_t distance = edit_distance(search->typed, typed_length, name, graze_name_length);
    bool abbreviates = distance == longer - shorter && alike(search->typed[0], name[0]);
    if ((2 * distance <= longer || abbreviates) && (!search->name || distance < search->distance)) {
        search->name = name;
        search->distance = distance;
    }
}

bool graze_suggestion_append(const suggestion *search, problem *why) {
    if (search->name)
        graze_problem_append(why, "; did you mean %s?", search->name);
    return search->name != NULL;
}

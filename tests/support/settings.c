#include "support/settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <graze/query.h>

static uint64_t positive_setting(const char *variable) {
    const char *text = getenv(variable);
    if (!text) {
        return 1;
    }
    char *end = NULL;
    long long value = strtoll(text, &end, 10);
    if (*end || value < 1) {
        (void)fprintf(stderr, "%s: \"%s\" is not a positive whole number\n", variable, text);
        exit(2);
    }
    return (uint64_t)value;
}

static bool is_chosen(const char *variable, const char *name) {
    const char *choice = getenv(variable);
    return !choice || strcmp(choice, name) == 0;
}

generator seeded_generator(const char *name) {
    generator random = {positive_setting("GRAZE_TEST_SEED")};
    stir(&random, name);
    return random;
}

size_t round_count(void) { return positive_setting("GRAZE_TEST_ROUNDS"); }

bool is_query_chosen(const char *name) {
    const char *choice = getenv("GRAZE_TEST_QUERY");
    if (choice && !graze_query_find(choice)) {
        (void)fprintf(stderr, "GRAZE_TEST_QUERY: there is no query \"%s\"\n", choice);
        exit(2);
    }
    return is_chosen("GRAZE_TEST_QUERY", name);
}

bool is_family_chosen(const char *name) { return is_chosen("GRAZE_TEST_FAMILY", name); }

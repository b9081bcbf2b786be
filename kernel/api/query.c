#include "api/query.h"

#include <string.h>

#define LIST_QUERY(...) QUERY_OF(__VA_ARGS__),
static const graze_query query_table[] = {GRAZE_QUERIES(LIST_QUERY)};

size_t graze_query_count(void) { return QUERY_COUNT; }

const graze_query *graze_query_at(size_t index) { return index < QUERY_COUNT ? &query_table[index] : NULL; }

const graze_query *graze_query_find(const char *name) {
    for (size_t k = 0; name && k < QUERY_COUNT; k++)
        if (strcmp(query_table[k].name, name) == 0)
            return &query_table[k];
    return NULL;
}

query_id graze_query_id(const graze_query *query) {
    uintptr_t index = ((uintptr_t)query - (uintptr_t)query_table) / sizeof *query;
    return index < QUERY_COUNT ? (query_id)index : QUERY_COUNT;
}

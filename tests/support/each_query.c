#include "support/each_query.h"

#include "support/settings.h"

static void check_queries(question_check *check, graze_backend backend) {
    for (size_t q = 0; q < graze_query_count(); q++) {
        const graze_query *query = graze_query_at(q);
        for (size_t p = 0; is_query_chosen(query->name) && p < PRECISION_COUNT; p++) {
            question asked = {query, &precisions[p], {.backend = backend}};
            generator random = seeded_generator(query->name);
            stir(&random, asked.type->name);
            check(&asked, &random);
        }
    }
}

void for_each_query(question_check *check) { check_queries(check, GRAZE_BACKEND_BEST); }

void for_each_query_and_backend(question_check *check) {
    for (size_t rank = 0; rank < graze_backend_count(); rank++) {
        check_queries(check, graze_backend_at(rank));
    }
}

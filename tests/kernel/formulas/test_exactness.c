/* Every query on every family of rows: the reference and the best back end against the oracle, and
 * the vector back ends against each other. support/settings.h says how to run more rows. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "oracle/oracle.h"
#include "support/batch.h"
#include "support/families.h"
#include "support/settings.h"
#include "support/testing.h"
#include "support/typed.h"

enum { ROWS_PER_CALL = 36, MOST_FAULTS_SHOWN = 8 };

typedef struct counters {
    const char *family_name;
    size_t rows, faults;
    double worst_error;
} counters;

static void report(counters *seen, const char *fault, const question *asked, const row *inputs,
                   const answer *given, const answer *expected) {
    if (seen->faults++ < MOST_FAULTS_SHOWN) {
        printf("  %s (%s)\n", fault, seen->family_name);
        print_row(asked, inputs);
        print_answer("given", asked->query, given);
        print_answer("expected", asked->query, expected);
    }
}

static bool passes_oracle(counters *seen, const question *asked, const row *inputs, const answer *given) {
    verdict result = oracle_check(asked, inputs, given);
    if (result.fault) {
        answer truth = oracle_solve(asked, inputs);
        report(seen, result.fault, asked, inputs, given, &truth);
    }
    seen->worst_error = fmax(seen->worst_error, result.worst_error);
    return !result.fault;
}

static void check_other_backends(counters *seen, const question *asked, const row *rows, const answer *best) {
    for (size_t rank = 1; rank < graze_backend_count(); rank++) {
        question other = on_backend(asked, graze_backend_at(rank));
        if (other.options.backend == GRAZE_BACKEND_REFERENCE) {
            continue;
        }
        answer *given = answer_rows(&other, rows, ROWS_PER_CALL);
        for (size_t i = 0; i < ROWS_PER_CALL; i++) {
            if (!same_answer(asked->query, &given[i], &best[i])) {
                report(seen, "the bits are not those of the best back end", &other, &rows[i], &given[i],
                       &best[i]);
            }
        }
        free(given);
    }
}

static void check_rows(counters *seen, const question *asked, const row *rows) {
    question of_reference = on_backend(asked, GRAZE_BACKEND_REFERENCE);
    answer *reference = answer_rows(&of_reference, rows, ROWS_PER_CALL);
    answer *best = answer_rows(asked, rows, ROWS_PER_CALL);
    for (size_t i = 0; i < ROWS_PER_CALL; i++, seen->rows++) {
        if (!passes_oracle(seen, &of_reference, &rows[i], &reference[i]) ||
            same_answer(asked->query, &best[i], &reference[i])) {
            continue;
        }
        if (best[i].status == reference[i].status) {
            passes_oracle(seen, asked, &rows[i], &best[i]);
        } else {
            report(seen, "the status is not that of the reference", asked, &rows[i], &best[i], &reference[i]);
        }
    }
    check_other_backends(seen, asked, rows, best);
    free(best);
    free(reference);
}

/* As drawn and grazing; each without and with the options, which some queries must ignore. */
static void check_family(counters *seen, const question *asked, const family *kind, generator *random) {
    for (unsigned variant = 0; variant < 4; variant++) {
        source from = open_source(asked, kind, random);
        if (variant & 1) {
            choose_options(&from);
        }
        row rows[ROWS_PER_CALL];
        (variant & 2 ? draw_grazing_rows : draw_rows)(&from, rows, ROWS_PER_CALL);
        check_rows(seen, &from.asked, rows);
    }
}

static void query_is_exact_and_accurate_on_every_backend(void **state) {
    question asked = {*state, .type = REAL_TYPE};
    counters seen = {0};
    for (const family *kind = families; kind < families + family_count; kind++) {
        generator random = seeded_generator(asked.query->name);
        stir(&random, kind->name);
        seen.family_name = kind->name;
        for (size_t round = 0; is_family_chosen(kind->name) && round < round_count(); round++) {
            check_family(&seen, &asked, kind, &random);
        }
    }
    printf("%s %s: %zu faults in %zu rows, worst error %.3g of the 32 allowed\n", asked.query->name,
           asked.type->name, seen.faults, seen.rows, seen.worst_error);
    assert_true(seen.rows > 0);
    assert_int_equal(seen.faults, 0);
}

int main(void) {
    (void)setvbuf(stdout, NULL, _IOLBF, 0); /* Keeps rows whole beside what cmocka prints to stderr. */
    struct CMUnitTest *tests = allocate(graze_query_count(), sizeof *tests);
    size_t count = 0;
    for (size_t q = 0; q < graze_query_count(); q++) {
        const graze_query *query = graze_query_at(q);
        if (is_query_chosen(query->name)) {
            tests[count++] = (struct CMUnitTest){.name = query->name,
                                                 .test_func = query_is_exact_and_accurate_on_every_backend,
                                                 .initial_state = (void *)query};
        }
    }
    int failures = _cmocka_run_group_tests("exactness", tests, count, NULL, NULL);
    free(tests);
    return failures;
}

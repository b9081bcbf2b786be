/* The fast paths: each must be taken, and none may change an answer. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/batch.h"
#include "support/each_query.h"
#include "support/families.h"
#include "support/settings.h"
#include "support/testing.h"

/* A call this short is never culled. */
enum { UNCULLED_ROWS = 100, HARD_ROWS = 36, SPACING = 32, ROWS = HARD_ROWS * SPACING };

static answer *unculled_answers(const question *asked, const row *rows) {
    answer *all = allocate(ROWS, sizeof *all);
    for (size_t first = 0; first < ROWS; first += UNCULLED_ROWS) {
        size_t count = ROWS - first < UNCULLED_ROWS ? ROWS - first : UNCULLED_ROWS;
        answer *some = answer_rows(asked, rows + first, count);
        memcpy(all + first, some, count * sizeof *some);
        free(some);
    }
    return all;
}

/* Tiny circles, which nearly everything misses. */
static row *specks(const question *asked, generator *random) {
    row *rows = scattered_rows(asked, random, ROWS);
    for (size_t i = 0; i < ROWS; i++) {
        for (size_t k = 0; k < asked->query->input_count; k++) {
            graze_kind kind = asked->query->inputs[k].kind;
            if (kind == GRAZE_KIND_LENGTH) {
                rows[i].values[k] /= 1024;
            } else if (kind == GRAZE_KIND_BULGE) {
                rows[i].values[k] /= 1024;
                for (size_t end = k - 2; end < k; end++) {
                    rows[i].values[end] =
                        nearest_finite(asked->type, rows[i].values[end - 2] + rows[i].values[end] / 1024);
                }
            } else if (kind == GRAZE_KIND_TMAX) {
                rows[i].values[k] = 0x1p-8;
            }
        }
    }
    return rows;
}

/* A miss has a discriminant, so a call that asks for it is not culled. Returns the rows refined. */
static size_t assert_culling_does_not_show(const question *asked, const row *rows, size_t shared_inputs) {
    answer *expected = unculled_answers(asked, rows);
    graze_report report;
    batch call = batch_create(asked, rows, ROWS);
    call.asked.options.report = &report;
    call.outputs[asked->query->slot_count * asked->query->slot_size] = NULL;
    for (size_t k = 0; k < shared_inputs; k++) {
        call.input_counts[k] = 1;
    }
    assert_int_equal(batch_run(&call), GRAZE_OK);
    assert_batch_holds(&call, rows, expected);
    batch_destroy(&call);
    free(expected);
    return report.refined_rows;
}

static void check_hard_rows_among_misses(const question *asked, generator *random) {
    row *rows = specks(asked, random);
    for (size_t round = 0; round < 2 * family_count * round_count(); round++) {
        source from = open_source(asked, &families[round / 2 % family_count], random);
        row hard[HARD_ROWS];
        (round % 2 ? draw_grazing_rows : draw_rows)(&from, hard, HARD_ROWS);
        for (size_t i = 0; i < HARD_ROWS; i++) {
            rows[i * SPACING + i % SPACING] = hard[i];
        }
        assert_culling_does_not_show(asked, rows, 0);
    }
    free(rows);
}

static void hard_rows_among_misses_keep_their_bits(void **state) {
    (void)state;
    for_each_query(check_hard_rows_among_misses);
}

/* Every column but the first operand's takes each special value in turn. */
static void check_one_against_many(const question *asked, generator *random) {
    size_t shared = asked->query->operands[0].input_count, others = asked->query->input_count - shared;
    row *rows = specks(asked, random);
    for (size_t i = 1; i < ROWS; i++) {
        memcpy(rows[i].values, rows[0].values, shared * sizeof(double));
    }
    for (size_t n = 0; n < others * SPECIAL_VALUE_COUNT; n++) {
        rows[ROWS - 1 - 13 * n].values[shared + n % others] = special_value(asked->type, n / others);
    }
    assert_culling_does_not_show(asked, rows, shared);
    free(rows);
}

static void one_shape_against_many_keeps_its_bits(void **state) {
    (void)state;
    for_each_query_and_backend(check_one_against_many);
}

/* This ray points away from the circle, along a tangent. The first stage must doubt that tie, and the
 * cull need not ask. */
static void a_batch_of_misses_is_culled(void **state) {
    (void)state;
    row *rows = allocate(ROWS, sizeof *rows);
    for (size_t i = 0; i < ROWS; i++) {
        rows[i] = (row){{0, 0, 1, 0, INFINITY, -5, 1, 1}};
    }
    for (const precision *type = precisions; type < precisions + PRECISION_COUNT; type++) {
        question asked = {graze_query_find("ray-circle"), .type = type};
        assert_int_equal(assert_culling_does_not_show(&asked, rows, 0), 0);
        assert_int_equal(assert_culling_does_not_show(&asked, rows, asked.query->operands[0].input_count), 0);
    }
    free(rows);
}

/* The line cuts this circle, but its products round to whole subnormal spacings that say otherwise. */
static void underflow_does_not_fool_a_cull(void **state) {
    (void)state;
    generator random = seeded_generator("underflow");
    for (const precision *type = precisions; type < precisions + PRECISION_COUNT; type++) {
        question asked = {graze_query_find("line-circle"), .type = type};
        double spacing = ldexp(1, type->least_exponent);
        row *rows = specks(&asked, &random);
        rows[ROWS / 2] = (row){{0, 0, 0.5078125, 0.5078125, -spacing, spacing, 2 * spacing}};
        assert_int_equal(answer_row(&asked, &rows[ROWS / 2]).status, GRAZE_TWO);
        assert_culling_does_not_show(&asked, rows, 0);
        free(rows);
    }
}

static graze_report report_on(const question *asked, const row *rows, size_t count) {
    graze_report report;
    batch call = batch_create(asked, rows, count);
    call.asked.options.report = &report;
    assert_int_equal(batch_run(&call), GRAZE_OK);
    batch_destroy(&call);
    return report;
}

static void check_fallback_rate_of_decimals(const question *asked, generator *random) {
    enum { MANY = 4000 };
    row *rows = allocate(MANY, sizeof *rows);
    source from = open_source(asked, &(family){"decimals", sketch_decimals, AS_DRAWN}, random);
    draw_rows(&from, rows, MANY);
    size_t referred = report_on(asked, rows, MANY).reference_rows;
    free(rows);
    if (referred > MANY / 100) {
        fail_msg("%s %s: %zu of %d rows reached the reference", asked->query->name, asked->type->name,
                 referred, MANY);
    }
}

static void few_rows_on_a_decimal_grid_reach_the_reference(void **state) {
    (void)state;
    for_each_query(check_fallback_rate_of_decimals);
}

/* 0.1 + 0.2 is no double. In the rows that are `one`, it is just the distance from -0.1 to 0.2. */
static void ties_along_an_axis_stay_in_vector_lanes(void **state) {
    (void)state;
    static const struct {
        const char *query;
        row inputs;
        graze_status status;
    } cases[] = {
        {"line-circle", {{-0.7, 0.1, 0.3, 0, 0.9, 0, 0.1}}, GRAZE_ONE},
        {"line-circle", {{0.1, -0.7, 0, 0.3, 0, 0.9, 0.1}}, GRAZE_ONE},
        {"line-circle", {{-0.7, 0.1, 0.3, 0, 0.9, 0x1p-70, 0.1}}, GRAZE_TWO},
        {"line-circle", {{-0.7, 0.1, 0.3, 0, 0.9, -0x1p-70, 0.1}}, GRAZE_NONE},
        {"line-circle", {{-0.7, 0.1, 0.3, 0x1p-70, 0.9, 0, 0.1}}, GRAZE_NONE},
        {"implicit-line-circle", {{0, 0.3, 0, 0.9, 0.7, 0.7}}, GRAZE_ONE},
        {"circle-circle", {{-0.1, 0.7, 0.1, 0.2, 0.7, 0.2}}, GRAZE_ONE},
        {"circle-circle", {{-0.1, 0.7, 0.30000000000000004, 0.2, 0.7, 0}}, GRAZE_NONE},
        {"circle-contact", {{0.7, -0.1, 0.1, 0.7, 0.2, 0.2}}, GRAZE_ONE},
        {"sweep-circle-circle", {{0, -0.1, 0.1, 0.7, 0, 0.9, 0.2, 0.2, -0.1, 0, INFINITY}}, GRAZE_ONE},
    };
    for (size_t k = 0; k < LENGTH_OF(cases); k++) {
        question asked = {graze_query_find(cases[k].query), .type = F64};
        graze_status status = answer_row(&asked, &cases[k].inputs).status;
        graze_report report = report_on(&asked, &cases[k].inputs, 1);
        if (status != cases[k].status || report.refined_rows != 1 || report.reference_rows != 0) {
            print_row(&asked, &cases[k].inputs);
            fail_msg("%s, refined %zu, to the reference %zu", graze_status_name(status), report.refined_rows,
                     report.reference_rows);
        }
    }
}

/* A row that the first stage doubts, if the query has any that a few tries find. */
static row axis_tie(const question *asked, generator *random) {
    source from = open_source(asked, &(family){"axis tangents", sketch_axis_tangents, AS_DRAWN}, random);
    row tie;
    for (int tries = 0; tries < 20; tries++) {
        draw_rows(&from, &tie, 1);
        if (report_on(asked, &tie, 1).refined_rows) {
            break;
        }
    }
    return tie;
}

/* Where most rows are ties, the first stage gives up and other loops take the whole block. */
static void check_blocks_of_ties(const question *asked, generator *random) {
    enum { TIE_ROWS = 150 };
    for (const family *kind = families; kind < families + family_count; kind++) {
        row rows[TIE_ROWS];
        answer expected[TIE_ROWS];
        source from = open_source(asked, kind, random);
        draw_rows(&from, rows, TIE_ROWS);
        for (size_t i = 0; i < TIE_ROWS; i++) {
            rows[i] = i % 3 ? axis_tie(asked, random) : rows[i];
            expected[i] = answer_row(asked, &rows[i]);
        }
        for (int with_discriminant = 0; with_discriminant < 2; with_discriminant++) {
            batch call = batch_create(asked, rows, TIE_ROWS);
            if (!with_discriminant) {
                call.outputs[asked->query->slot_count * asked->query->slot_size] = NULL;
            }
            assert_int_equal(batch_run(&call), GRAZE_OK);
            assert_batch_holds(&call, rows, expected);
            batch_destroy(&call);
        }
    }
}

static void rows_among_ties_keep_their_bits(void **state) {
    (void)state;
    for_each_query(check_blocks_of_ties);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hard_rows_among_misses_keep_their_bits),
        cmocka_unit_test(one_shape_against_many_keeps_its_bits),
        cmocka_unit_test(a_batch_of_misses_is_culled),
        cmocka_unit_test(underflow_does_not_fool_a_cull),
        cmocka_unit_test(few_rows_on_a_decimal_grid_reach_the_reference),
        cmocka_unit_test(ties_along_an_axis_stay_in_vector_lanes),
        cmocka_unit_test(rows_among_ties_keep_their_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

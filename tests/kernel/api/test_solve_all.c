/* graze_query_solve_all against running the query with each sign in turn. */
#include <math.h>
#include <stdlib.h>

#include "support/batch.h"
#include "support/families.h"
#include "support/settings.h"
#include "support/testing.h"
#include "support/typed.h"

enum { MOST_ROWS = 600, ROOM = MOST_ROWS * GRAZE_MAX_SOLUTIONS };

typedef struct listing {
    uint32_t row[ROOM];
    int8_t sign1[ROOM], sign2[ROOM];
    uint8_t status[ROOM];
    real columns[GRAZE_MAX_OUTPUTS][ROOM];
    size_t found;
} listing;

typedef struct solution {
    graze_status status;
    double values[GRAZE_MAX_OUTPUTS];
} solution;

static listing listed;

static graze_error solve(const batch *call, const TYPED(graze_solutions) *room, size_t *found) {
    TYPED(graze_column) inputs[GRAZE_MAX_INPUTS];
    for (size_t k = 0; k < GRAZE_MAX_INPUTS; k++) {
        inputs[k] = (TYPED(graze_column)){call->inputs[k], call->input_counts[k]};
    }
    return TYPED(graze_query_solve_all)(call->asked.query, inputs, call->count, room, found,
                                        &call->asked.options);
}

static graze_error list(const batch *call, size_t capacity, listing *into) {
    mark_unwritten(into, sizeof *into);
    TYPED(graze_solutions) room = {into->row, into->sign1, into->sign2, into->status, .capacity = capacity};
    for (size_t k = 0; k < call->asked.query->slot_size; k++) {
        room.columns[k] = into->columns[k];
    }
    return solve(call, &room, &into->found);
}

static void list_rows(const question *asked, const row *rows, size_t count, listing *into) {
    batch call = batch_create(asked, rows, count);
    assert_int_equal(list(&call, ROOM, into), GRAZE_OK);
    batch_destroy(&call);
}

static solution listed_solution(const graze_query *query, size_t index) {
    solution s = {.status = (graze_status)listed.status[index]};
    for (size_t k = 0; k < query->slot_size; k++) {
        s.values[k] = listed.columns[k][index];
    }
    return s;
}

static solution solution_with_signs(const question *asked, row inputs, int sign1, int sign2, size_t slot) {
    const graze_query *query = asked->query;
    const int signs[] = {1, sign1, sign2};
    for (size_t k = 0; k < query->input_count; k++) {
        inputs.values[k] *= signs[query->inputs[k].sign];
    }
    answer given = answer_row(asked, &inputs);
    solution s = {.status = given.status};
    for (size_t k = 0; k < query->slot_size; k++) {
        s.values[k] = given.values[(slot < query->slot_count ? slot : 0) * query->slot_size + k];
    }
    return s;
}

static bool is_identical(const graze_query *query, const solution *a, const solution *b) {
    for (size_t k = 0; k < query->slot_size; k++) {
        if (!same_bits(a->values[k], b->values[k])) {
            return false;
        }
    }
    return a->status == b->status;
}

/* The same line, whichever way its normal points, or the same circle or point. */
static bool is_same_shape(const graze_query *query, const solution *a, const solution *b, double closeness) {
    bool is_line = query->slot_size && query->outputs[0].kind == GRAZE_KIND_LINE_A;
    double apart = 0;
    double apart_reversed = is_line ? 0 : INFINITY;
    for (size_t k = 0; k < (is_line ? 3 : query->slot_size) && !query->outputs[k].optional; k++) {
        apart += fabs(a->values[k] - b->values[k]);
        apart_reversed += fabs(a->values[k] + b->values[k]);
    }
    return has_values(a->status) && has_values(b->status) && fmin(apart, apart_reversed) <= closeness;
}

/* The listed rows from `first` to `end`, which are those of one input. */
typedef struct entry {
    const question *asked;
    const row *inputs;
    size_t first, end;
} entry;

static const char *fault_of_listed_rows(const entry *e, double closeness) {
    const graze_query *query = e->asked->query;
    for (size_t n = e->first; n < e->end; n++) {
        solution given = listed_solution(query, n);
        solution first = solution_with_signs(e->asked, *e->inputs, listed.sign1[n], listed.sign2[n], 0);
        solution second = solution_with_signs(e->asked, *e->inputs, listed.sign1[n], listed.sign2[n], 1);
        if (abs(listed.sign1[n] * listed.sign2[n]) != 1 ||
            !(is_identical(query, &given, &first) || is_identical(query, &given, &second))) {
            return "a row is not what the query gives with its signs";
        }
        if (e->end - e->first > 1 && (given.status == GRAZE_NONE || given.status == GRAZE_INVALID)) {
            return "a row has nothing to show, and is not the only one";
        }
        for (size_t earlier = e->first; earlier < n; earlier++) {
            solution other = listed_solution(query, earlier);
            if (is_same_shape(query, &given, &other, closeness)) {
                return "a solution is listed twice";
            }
        }
    }
    return e->end - e->first >= 1 && e->end - e->first <= GRAZE_MAX_SOLUTIONS ? NULL
                                                                              : "a wrong number of rows";
}

static bool is_listed(const entry *e, const solution *wanted, double closeness) {
    for (size_t n = e->first; n < e->end; n++) {
        solution given = listed_solution(e->asked->query, n);
        if (has_values(wanted->status) ? is_same_shape(e->asked->query, &given, wanted, closeness)
                                       : given.status == wanted->status) {
            return true;
        }
    }
    return wanted->status == GRAZE_NONE;
}

static const char *fault_of_entry(const entry *e) {
    /* Distinct solutions of these small rows are much further apart than this. */
    double closeness = ldexp(1, 10 - REAL_TYPE->digits);
    for (size_t n = 0; n < 8; n++) {
        solution wanted = solution_with_signs(e->asked, *e->inputs, n & 1 ? -1 : 1, n & 2 ? -1 : 1, n / 4);
        if (!is_listed(e, &wanted, closeness)) {
            return "a solution is not listed";
        }
    }
    return fault_of_listed_rows(e, closeness);
}

static void check_listing(const question *asked, const row *rows, size_t count) {
    list_rows(asked, rows, count, &listed);
    entry e = {asked, rows, 0, 0};
    for (size_t i = 0; i < count; i++, e.inputs++, e.first = e.end) {
        while (e.end < listed.found && listed.row[e.end] == i) {
            e.end++;
        }
        const char *fault = fault_of_entry(&e);
        if (fault) {
            print_row(asked, e.inputs);
            fail_msg("%s", fault);
        }
    }
    assert_int_equal(e.end, listed.found);
}

static void each_distinct_solution_is_listed_once(void **state) {
    (void)state;
    static const family kinds[] = {{"scattered", sketch_scattered, AS_DRAWN},
                                   {"integers", sketch_integers, AS_DRAWN}};
    static row rows[MOST_ROWS];
    generator random = seeded_generator("solve all");
    for (size_t n = 0; n < graze_query_count() * round_count(); n++) {
        question asked = {graze_query_at(n % graze_query_count()), .type = REAL_TYPE};
        for (size_t i = 0; is_query_chosen(asked.query->name) && i < MOST_ROWS; i++) {
            source from = open_source(&asked, &kinds[i % 8 != 0], &random);
            draw_rows(&from, &rows[i], 1);
        }
        check_listing(&asked, rows, is_query_chosen(asked.query->name) ? MOST_ROWS : 0);
    }
}

static void figures_have_their_known_number_of_solutions(void **state) {
    (void)state;
    static const struct {
        const char *query;
        double tolerance;
        row inputs;
        size_t rows;
        graze_status first_status;
    } cases[] = {
        {"tangents-between-circles", 0, {{0, 0, 1, 9, 0, 2}}, 4, GRAZE_TWO},
        {"tangents-between-circles", 0, {{0, 0, 1, 3, 0, 2}}, 3, GRAZE_TWO},
        {"tangents-between-circles", 0.25, {{0, 0, 1, 3.125, 0, 2}}, 3, GRAZE_TWO},
        {"tangents-between-circles", 0, {{0, 0, 1, 2, 0, 2}}, 2, GRAZE_TWO},
        {"tangents-between-circles", 0, {{0, 0, 1, 1, 0, 2}}, 1, GRAZE_ONE},
        {"tangents-between-circles", 0, {{0, 0, 1, 0.5, 0, 2}}, 1, GRAZE_NONE},
        {"tangents-between-circles", 0, {{0, 0, 1, 0, 0, 1}}, 1, GRAZE_INFINITE},
        {"tangents-between-circles", 0, {{0, 0, 0, 9, 0, 2}}, 2, GRAZE_TWO},
        {"tangents-between-circles", 0, {{0, 0, NAN, 9, 0, 2}}, 1, GRAZE_INVALID},
        {"fit-circle-circle", 0, {{-3, 0, 1, 3, 0, 1, 6}}, 8, GRAZE_TWO},
        {"fit-circle-circle", 0, {{-1, 0, 2, 1, 0, 2, 0}}, 2, GRAZE_TWO},
        {"fit-line-circle", 0, {{0, 1, 0, 0, 0, 5, 1}}, 8, GRAZE_TWO},
        {"fit-line-line", 0, {{0, 1, 0, 1, 0, 0, 2}}, 4, GRAZE_ONE},
        {"fit-line-line", 0, {{0, 1, 0, 1, 0, 0, 0}}, 1, GRAZE_ONE},
        {"fit-point-circle", 0, {{3, 0, 0, 0, 1, 4}}, 4, GRAZE_TWO},
    };
    for (size_t k = 0; k < LENGTH_OF(cases); k++) {
        question asked = {graze_query_find(cases[k].query), REAL_TYPE, {.tolerance = cases[k].tolerance}};
        list_rows(&asked, &cases[k].inputs, 1, &listed);
        if (listed.found != cases[k].rows || listed.status[0] != cases[k].first_status) {
            print_row(&asked, &cases[k].inputs);
            fail_msg("%zu rows, the first of them %s", listed.found, graze_status_name(listed.status[0]));
        }
    }
}

static void assert_starts_like(const void *part, const void *whole, size_t size, size_t count) {
    assert_memory_equal(part, whole, size * count);
    assert_true(is_unwritten((const uint8_t *)part + size * count, size * (ROOM - count)));
}

static void too_little_room_takes_what_fits_and_says_how_much_is_needed(void **state) {
    (void)state;
    static listing part;
    generator random = seeded_generator("room");
    question asked = {graze_query_find("fit-circle-circle"), .type = REAL_TYPE};
    row *rows = mixed_rows(&asked, &random, MOST_ROWS);
    batch call = batch_create(&asked, rows, MOST_ROWS);
    call.input_counts[asked.query->input_count - 1] = 1;
    assert_int_equal(list(&call, ROOM, &listed), GRAZE_OK);
    const size_t capacities[] = {0, 1, listed.found / 2, listed.found - 1, listed.found};
    for (size_t n = 0; n < LENGTH_OF(capacities); n++) {
        size_t room = capacities[n];
        assert_int_equal(list(&call, room, &part), room < listed.found ? GRAZE_ERROR_NO_ROOM : GRAZE_OK);
        assert_int_equal(part.found, listed.found);
        assert_starts_like(part.row, listed.row, sizeof(uint32_t), room);
        assert_starts_like(part.sign1, listed.sign1, 1, room);
        assert_starts_like(part.sign2, listed.sign2, 1, room);
        assert_starts_like(part.status, listed.status, 1, room);
        for (size_t k = 0; k < asked.query->slot_size; k++) {
            assert_starts_like(part.columns[k], listed.columns[k], sizeof(real), room);
        }
    }
    size_t found = 0;
    assert_int_equal(solve(&call, &(TYPED(graze_solutions)){.capacity = ROOM}, &found), GRAZE_OK);
    assert_int_equal(found, listed.found);
    batch_destroy(&call);
    free(rows);
}

static void a_broadcast_column_takes_each_sign_too(void **state) {
    (void)state;
    static listing broadcast;
    generator random = seeded_generator("broadcast");
    question asked = {graze_query_find("fit-line-circle"), .type = REAL_TYPE};
    for (size_t k = 0; k < asked.query->input_count; k++) {
        row *rows = scattered_rows(&asked, &random, MOST_ROWS);
        batch call = batch_create(&asked, rows, MOST_ROWS);
        call.input_counts[k] = 1;
        assert_int_equal(list(&call, ROOM, &broadcast), GRAZE_OK);
        for (size_t i = 0; i < MOST_ROWS; i++) {
            rows[i].values[k] = rows[0].values[k];
        }
        list_rows(&asked, rows, MOST_ROWS, &listed);
        assert_memory_equal(&broadcast, &listed, sizeof listed);
        batch_destroy(&call);
        free(rows);
    }
}

static void a_wrong_call_names_its_error_and_writes_nothing(void **state) {
    (void)state;
    const row rows[3] = {{{0, 0, 1, 9, 0, 2}}};
    question asked = {graze_query_find("tangents-between-circles"), .type = REAL_TYPE};
    batch right = batch_create(&asked, rows, 3);
    batch calls[] = {right, right, right, right};
    calls[0].inputs[2] = NULL;
    calls[1].input_counts[5] = 2;
    calls[2].asked.options.tolerance = -1;
    calls[3].asked.options.backend = (graze_backend)99;
    const graze_error errors[] = {GRAZE_ERROR_MISSING_ARGUMENT, GRAZE_ERROR_COUNT_MISMATCH,
                                  GRAZE_ERROR_BAD_TOLERANCE, GRAZE_ERROR_NO_SUCH_BACKEND};
    for (size_t k = 0; k < LENGTH_OF(calls); k++) {
        assert_int_equal(list(&calls[k], ROOM, &listed), errors[k]);
        assert_true(is_unwritten(&listed, offsetof(listing, found)));
    }
    TYPED(graze_solutions) room = {.capacity = ROOM};
    assert_int_equal(solve(&right, NULL, &listed.found), GRAZE_ERROR_MISSING_ARGUMENT);
    assert_int_equal(solve(&right, &room, NULL), GRAZE_ERROR_MISSING_ARGUMENT);
    room.columns[asked.query->slot_size] = listed.columns[0];
    assert_int_equal(solve(&right, &room, &listed.found), GRAZE_ERROR_NO_SUCH_COLUMN);
    batch_destroy(&right);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_distinct_solution_is_listed_once),
        cmocka_unit_test(figures_have_their_known_number_of_solutions),
        cmocka_unit_test(too_little_room_takes_what_fits_and_says_how_much_is_needed),
        cmocka_unit_test(a_broadcast_column_takes_each_sign_too),
        cmocka_unit_test(a_wrong_call_names_its_error_and_writes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

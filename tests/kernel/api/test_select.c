/* Masks, lists of rows and packing, against plain loops. */
#include <stdlib.h>

#include "support/batch.h"
#include "support/guarded.h"
#include "support/settings.h"
#include "support/testing.h"

enum { LONGEST = 200 };

typedef struct selection {
    const uint8_t *status;
    size_t count;
    unsigned wanted;
    guard_side side;
    graze_options options;
    uint32_t rows[LONGEST];
    size_t found;
} selection;

static void for_each_selection(void (*check)(const selection *, generator *)) {
    generator random = seeded_generator("select");
    for (size_t n = 0; n < graze_backend_count() * 4 * (LONGEST + 1); n++) {
        selection s = {.count = n / 4 % (LONGEST + 1), .side = n % 2 ? GUARD_BEFORE : GUARD_AFTER};
        const unsigned sets[] = {0, ~0U, GRAZE_STATUS_BIT(random_below(&random, 9)),
                                 random_bits(&random) & 511};
        s.wanted = sets[one_in(&random, 2) ? 3 : random_below(&random, 3)];
        s.options.backend = graze_backend_at(n / 4 / (LONGEST + 1));
        uint8_t *status = guarded(0, s.side, s.count);
        for (uint32_t i = 0; i < s.count; i++) {
            status[i] = (uint8_t)random_int(&random, GRAZE_NONE, GRAZE_OUTSIDE);
            if (s.wanted & GRAZE_STATUS_BIT(status[i])) {
                s.rows[s.found++] = i;
            }
        }
        s.status = status;
        check(&s, &random);
    }
}

static void check_mask(const selection *s, generator *random) {
    (void)random;
    uint64_t expected[(LONGEST + 63) / 64] = {0};
    for (size_t k = 0; k < s->found; k++) {
        expected[s->rows[k] / 64] |= UINT64_C(1) << (s->rows[k] % 64);
    }
    size_t size = (s->count + 63) / 64 * sizeof(uint64_t);
    uint64_t *bits = guarded(1, s->side, size);
    mark_unwritten(bits, size);
    assert_int_equal(graze_select_mask(s->status, s->count, s->wanted, bits, &s->options), GRAZE_OK);
    assert_memory_equal(bits, expected, size);
}

static void a_mask_has_the_wanted_rows_and_clears_the_rest(void **state) {
    (void)state;
    for_each_selection(check_mask);
}

static void check_rows(const selection *s, generator *random) {
    (void)random;
    uint32_t *rows = guarded(1, s->side, s->found * sizeof *rows);
    size_t found = SIZE_MAX;
    assert_int_equal(graze_select_rows(s->status, s->count, s->wanted, rows, &found, &s->options), GRAZE_OK);
    assert_int_equal(found, s->found);
    assert_memory_equal(rows, s->rows, found * sizeof *rows);
}

static void a_list_needs_room_for_the_wanted_rows_only(void **state) {
    (void)state;
    for_each_selection(check_rows);
}

/* The values are random bits, NaNs among them, and the rows come in any order and may repeat. */
static void check_pack(const selection *s, generator *random) {
    uint32_t *rows = guarded(1, s->side, s->found * sizeof *rows);
    for (size_t k = 0; k < s->found; k++) {
        rows[k] = one_in(random, 4) ? (uint32_t)random_below(random, s->count) : s->rows[k];
    }
    for (size_t size = sizeof(float); size <= sizeof(double); size *= 2) {
        void *column = guarded(2, s->side, s->count * size);
        void *packed = guarded(3, s->side, s->found * size);
        for (size_t k = 0; k < s->count * size; k++) {
            ((uint8_t *)column)[k] = one_in(random, 3) ? 0xff : (uint8_t)random_bits(random);
        }
        assert_int_equal(size == sizeof(float) ? graze_pack_f32(column, rows, s->found, packed, &s->options)
                                               : graze_pack_f64(column, rows, s->found, packed, &s->options),
                         GRAZE_OK);
        for (size_t k = 0; k < s->found; k++) {
            assert_memory_equal((uint8_t *)packed + k * size, (uint8_t *)column + rows[k] * size, size);
        }
    }
}

static void packing_copies_the_listed_rows_bit_for_bit(void **state) {
    (void)state;
    for_each_selection(check_pack);
}

static void row_numbers_go_past_sixteen_bits(void **state) {
    (void)state;
    enum { COUNT = 200001, EVERY = 1000 };
    uint8_t *status = allocate(COUNT, 1);
    for (size_t i = 0; i < COUNT; i += EVERY) {
        status[i] = GRAZE_TWO;
    }
    for (size_t rank = 0; rank < graze_backend_count(); rank++) {
        graze_options options = {.backend = graze_backend_at(rank)};
        uint32_t rows[COUNT / EVERY + 1];
        size_t found = 0;
        assert_int_equal(
            graze_select_rows(status, COUNT, GRAZE_STATUS_BIT(GRAZE_TWO), rows, &found, &options), GRAZE_OK);
        assert_int_equal(found, LENGTH_OF(rows));
        for (size_t k = 0; k < LENGTH_OF(rows); k++) {
            assert_int_equal(rows[k], k * EVERY);
        }
    }
    free(status);
}

static void a_wrong_call_names_its_error_and_writes_nothing(void **state) {
    (void)state;
    const uint8_t status[1] = {GRAZE_ONE};
    const uint32_t list[1] = {0};
    const double column[1] = {1};
    const graze_options lacking = {.backend = (graze_backend)99};
    struct {
        uint64_t bits;
        double packed;
        size_t found;
        uint32_t row;
    } out;
    mark_unwritten(&out, sizeof out);
    const graze_error errors[][2] = {
        {graze_select_mask(NULL, 1, 2, &out.bits, NULL), GRAZE_ERROR_MISSING_ARGUMENT},
        {graze_select_mask(status, 1, 2, NULL, NULL), GRAZE_ERROR_MISSING_ARGUMENT},
        {graze_select_mask(status, 1, 2, &out.bits, &lacking), GRAZE_ERROR_NO_SUCH_BACKEND},
        {graze_select_rows(NULL, 1, 2, &out.row, &out.found, NULL), GRAZE_ERROR_MISSING_ARGUMENT},
        {graze_select_rows(status, 1, 2, NULL, &out.found, NULL), GRAZE_ERROR_MISSING_ARGUMENT},
        {graze_select_rows(status, 1, 2, &out.row, NULL, NULL), GRAZE_ERROR_MISSING_ARGUMENT},
        {graze_select_rows(status, 1, 2, &out.row, &out.found, &lacking), GRAZE_ERROR_NO_SUCH_BACKEND},
        {graze_select_rows(status, SIZE_MAX, 2, &out.row, &out.found, NULL), GRAZE_ERROR_TOO_MANY_ROWS},
        {graze_pack_f64(NULL, list, 1, &out.packed, NULL), GRAZE_ERROR_MISSING_ARGUMENT},
        {graze_pack_f64(column, NULL, 1, &out.packed, NULL), GRAZE_ERROR_MISSING_ARGUMENT},
        {graze_pack_f64(column, list, 1, NULL, NULL), GRAZE_ERROR_MISSING_ARGUMENT},
        {graze_pack_f64(column, list, 1, &out.packed, &lacking), GRAZE_ERROR_NO_SUCH_BACKEND},
        {graze_pack_f32(NULL, list, 1, NULL, NULL), GRAZE_ERROR_MISSING_ARGUMENT},
    };
    for (size_t k = 0; k < LENGTH_OF(errors); k++) {
        assert_int_equal(errors[k][0], errors[k][1]);
    }
    assert_true(is_unwritten(&out, sizeof out));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_mask_has_the_wanted_rows_and_clears_the_rest),
        cmocka_unit_test(a_list_needs_room_for_the_wanted_rows_only),
        cmocka_unit_test(packing_copies_the_listed_rows_bit_for_bit),
        cmocka_unit_test(row_numbers_go_past_sixteen_bits),
        cmocka_unit_test(a_wrong_call_names_its_error_and_writes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

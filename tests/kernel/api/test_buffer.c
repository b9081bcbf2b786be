/* Owning buffers and their views. */
#include "support/batch.h"
#include "support/testing.h"
#include "support/typed.h"

typedef TYPED(graze_buffer) buffer;

static buffer *buffer_with(size_t column_count, size_t count) {
    buffer *made = NULL;
    assert_int_equal(TYPED(graze_buffer_create)(column_count, &made), GRAZE_OK);
    assert_int_equal(TYPED(graze_buffer_count)(made), 0);
    assert_int_equal(TYPED(graze_buffer_resize)(made, count), GRAZE_OK);
    return made;
}

static real *data(buffer *owner, size_t column) { return TYPED(graze_buffer_data)(owner, column); }
static real label(size_t column, size_t index) { return (real)(1 + column + 4 * index); }

static void resizing_keeps_old_rows_zeroes_new_ones_and_stays_aligned(void **state) {
    (void)state;
    static const size_t counts[] = {1, 2, 17, 3, 16, 0, 5, 1000, 999, 1001, 70001};
    buffer *owner = buffer_with(3, 0);
    size_t before = 0;
    for (size_t n = 0; n < LENGTH_OF(counts); before = counts[n++]) {
        const real *old_column = data(owner, 2);
        assert_int_equal(TYPED(graze_buffer_resize)(owner, counts[n]), GRAZE_OK);
        assert_int_equal(TYPED(graze_buffer_count)(owner), counts[n]);
        assert_true(counts[n] > before || data(owner, 2) == old_column);
        for (size_t k = 0; k < 3; k++) {
            real *column = data(owner, k);
            assert_int_equal((uintptr_t)column % GRAZE_BUFFER_ALIGNMENT, 0);
            for (size_t i = 0; i < counts[n]; i++) {
                assert_true(column[i] == (i < before ? label(k, i) : 0));
                column[i] = label(k, i);
            }
        }
    }
    TYPED(graze_buffer_destroy)(owner);
}

static void appending_takes_fields_from_structs(void **state) {
    (void)state;
    enum { COUNT = 100 };
    struct body {
        char tag;
        real third, unused, first, second;
    } bodies[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        bodies[i] = (struct body){.first = label(0, i), .second = label(1, i), .third = label(2, i)};
    }
    const size_t offsets[] = {offsetof(struct body, first), offsetof(struct body, second),
                              offsetof(struct body, third)};
    static const size_t steps[] = {0, 1, 15, 1, 0, 83};
    buffer *owner = buffer_with(3, 0);
    for (size_t n = 0, done = 0; n < LENGTH_OF(steps); done += steps[n++]) {
        assert_int_equal(TYPED(graze_buffer_append)(owner, bodies + done, sizeof *bodies, offsets, steps[n]),
                         GRAZE_OK);
    }
    assert_int_equal(TYPED(graze_buffer_count)(owner), COUNT);
    for (size_t k = 0; k < 3; k++) {
        for (size_t i = 0; i < COUNT; i++) {
            assert_true(data(owner, k)[i] == label(k, i));
        }
    }
    TYPED(graze_buffer_destroy)(owner);
}

static void appending_reads_packed_structs(void **state) {
    (void)state;
    struct __attribute__((packed)) record {
        char tag;
        real value;
    } records[] = {{'a', 1}, {'b', 2}, {'c', 3}};
    const size_t offset = offsetof(struct record, value);
    const real expected[] = {1, 2, 3};
    buffer *owner = buffer_with(1, 0);
    assert_int_equal(TYPED(graze_buffer_append)(owner, records, sizeof *records, &offset, 3), GRAZE_OK);
    assert_memory_equal(data(owner, 0), expected, sizeof expected);
    TYPED(graze_buffer_destroy)(owner);
}

static void assert_fields(buffer *owner, size_t first, size_t count, const real *const *fields,
                          size_t field_count) {
    assert_int_equal(count, TYPED(graze_buffer_count)(owner));
    for (size_t k = 0; k < field_count; k++) {
        assert_ptr_equal(fields[k], data(owner, first + k));
    }
}

#define ASSERT_VIEW(shape, ...)                                                                              \
    do {                                                                                                     \
        TYPED(graze_##shape) v = TYPED(graze_buffer_##shape)(owner, first);                                  \
        const real *fields[] = {__VA_ARGS__};                                                                \
        assert_fields(owner, first, v.count, fields, LENGTH_OF(fields));                                     \
    } while (0)

static void views_take_consecutive_columns_and_null_past_the_last(void **state) {
    (void)state;
    enum { COLUMNS = 8 };
    buffer *owner = buffer_with(COLUMNS, 5);
    assert_non_null(data(owner, COLUMNS - 1));
    assert_null(data(owner, COLUMNS));
    for (size_t first = 0; first <= COLUMNS; first++) {
        ASSERT_VIEW(column, v.values);
        ASSERT_VIEW(points, v.x, v.y);
        ASSERT_VIEW(lines, v.x, v.y, v.dx, v.dy);
        ASSERT_VIEW(implicit_lines, v.a, v.b, v.c);
        ASSERT_VIEW(circles, v.x, v.y, v.r);
        ASSERT_VIEW(segments, v.sx, v.sy, v.ex, v.ey);
        ASSERT_VIEW(arcs, v.x, v.y, v.r, v.ux, v.uy, v.vx, v.vy);
        ASSERT_VIEW(moving_circles, v.x, v.y, v.r, v.vx, v.vy);
        ASSERT_VIEW(rays, v.x, v.y, v.dx, v.dy, v.tmax);
    }
    assert_null(TYPED(graze_buffer_rays)(owner, 0).radius);
    assert_null(TYPED(graze_buffer_rays)(owner, 0).ignore);
    TYPED(graze_buffer_destroy)(owner);
}

static void a_wrong_call_leaves_the_buffer_unchanged(void **state) {
    (void)state;
    const size_t offsets[] = {0, 0};
    const real value = 7;
    buffer *owner = buffer_with(2, 1);
    data(owner, 1)[0] = value;
    const graze_error errors[][2] = {
        {TYPED(graze_buffer_resize)(owner, SIZE_MAX), GRAZE_ERROR_OUT_OF_MEMORY},
        {TYPED(graze_buffer_resize)(owner, SIZE_MAX / sizeof(real) + 2), GRAZE_ERROR_OUT_OF_MEMORY},
        {TYPED(graze_buffer_resize)(owner, SIZE_MAX / sizeof(real) / 2 + 2), GRAZE_ERROR_OUT_OF_MEMORY},
        {TYPED(graze_buffer_resize)(NULL, 1), GRAZE_ERROR_MISSING_ARGUMENT},
        {TYPED(graze_buffer_append)(owner, &value, 0, offsets, SIZE_MAX), GRAZE_ERROR_OUT_OF_MEMORY},
        {TYPED(graze_buffer_append)(owner, NULL, 0, offsets, 1), GRAZE_ERROR_MISSING_ARGUMENT},
        {TYPED(graze_buffer_append)(owner, &value, 0, NULL, 1), GRAZE_ERROR_MISSING_ARGUMENT},
        {TYPED(graze_buffer_append)(NULL, &value, 0, offsets, 1), GRAZE_ERROR_MISSING_ARGUMENT},
        {TYPED(graze_buffer_create)(1, NULL), GRAZE_ERROR_MISSING_ARGUMENT},
    };
    for (size_t k = 0; k < LENGTH_OF(errors); k++) {
        assert_int_equal(errors[k][0], errors[k][1]);
    }
    assert_int_equal(TYPED(graze_buffer_count)(owner), 1);
    assert_true(data(owner, 1)[0] == value);

    buffer *columnless = owner;
    assert_int_not_equal(TYPED(graze_buffer_create)(0, &columnless), GRAZE_OK);
    assert_null(columnless);
    TYPED(graze_buffer_destroy)(columnless);
    TYPED(graze_buffer_destroy)(owner);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(resizing_keeps_old_rows_zeroes_new_ones_and_stays_aligned),
        cmocka_unit_test(appending_takes_fields_from_structs),
        cmocka_unit_test(appending_reads_packed_structs),
        cmocka_unit_test(views_take_consecutive_columns_and_null_past_the_last),
        cmocka_unit_test(a_wrong_call_leaves_the_buffer_unchanged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

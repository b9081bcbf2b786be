/* Each typed function gives what graze_query_run does, field by field. Fields are tied to the
 * table's columns by name, so a swap on either side shows. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/batch.h"
#include "support/families.h"
#include "support/settings.h"
#include "support/testing.h"
#include "support/typed.h"

enum { COUNT = 200, NOTHING = -1 };

/* One typed call. Its operands are numbered from 0 in the order in which they are written below. */
typedef struct typed_call {
    batch columns;
    int absent_operand; /* Passed as NULL. The output is operand 3. */
    real *extra_output; /* Given for a field that the query has no column for. */
    bool extra_was_given;
    const graze_options *options;
} typed_call;

static size_t column_named(const graze_column_info *columns, size_t count, const char *name) {
    size_t k = 0;
    while (k < count && strcmp(columns[k].name, name) != 0) {
        k++;
    }
    return k;
}

static size_t input_named(const typed_call *call, const char *name) {
    const graze_query *query = call->columns.asked.query;
    size_t k = column_named(query->inputs, query->input_count, name);
    assert_true(k < query->input_count);
    return k;
}

static real *output_named(typed_call *call, const char *name) {
    const graze_query *query = call->columns.asked.query;
    size_t k = column_named(query->outputs, query->output_count, name);
    call->extra_was_given |= k == query->output_count;
    return k < query->output_count ? call->columns.outputs[k] : call->extra_output;
}

// clang-format off
#define IN(name) call->columns.inputs[input_named(call, name)]
#define VIEW(shape, first, ...) \
    &(TYPED(graze_##shape)){.count = call->columns.input_counts[input_named(call, first)], __VA_ARGS__}
#define COLUMN(name) VIEW(column, name, .values = IN(name))
#define POINTS(k) VIEW(points, "px" k, .x = IN("px" k), .y = IN("py" k))
#define RAY_FIELDS .x = IN("ox"), .y = IN("oy"), .dx = IN("dx"), .dy = IN("dy")
#define LINES VIEW(lines, "ox", RAY_FIELDS)
#define RAYS VIEW(rays, "ox", RAY_FIELDS, .tmax = IN("tmax"))
#define IMPLICIT(k) VIEW(implicit_lines, "a" k, .a = IN("a" k), .b = IN("b" k), .c = IN("c" k))
#define CIRCLE_FIELDS(k) .x = IN("cx" k), .y = IN("cy" k), .r = IN("r" k)
#define CIRCLES(k) VIEW(circles, "cx" k, CIRCLE_FIELDS(k))
#define MOVING(k) VIEW(moving_circles, "cx" k, CIRCLE_FIELDS(k), .vx = IN("vx" k), .vy = IN("vy" k))
#define ARCS(k) \
    VIEW(arcs, "cx" k, CIRCLE_FIELDS(k), .ux = IN("ux" k), .uy = IN("uy" k), .vx = IN("vx" k), .vy = IN("vy" k))
#define SEGMENTS VIEW(segments, "sx", .sx = IN("sx"), .sy = IN("sy"), .ex = IN("ex"), .ey = IN("ey"))
#define EDGES(k) \
    VIEW(edges, "sx" k, .sx = IN("sx" k), .sy = IN("sy" k), .ex = IN("ex" k), .ey = IN("ey" k), .bulge = IN("bulge" k))

#define OUT(field) .field = output_named(call, #field)
#define ANSWERS(shape, ...) \
    &(TYPED(graze_##shape)){.status = call->columns.status, .count = call->columns.count, __VA_ARGS__}
#define XY(k) OUT(x##k), OUT(y##k)
#define ABC(k) OUT(a##k), OUT(b##k), OUT(c##k)
#define ENDS(k) OUT(sx##k), OUT(sy##k), OUT(ex##k), OUT(ey##k)
#define STATUSES &(graze_statuses){call->columns.status, call->columns.count}
#define CHORDS ANSWERS(chords, OUT(t1), XY(1), OUT(t2), XY(2), OUT(discriminant))
#define CROSSINGS ANSWERS(crossings, XY(1), XY(2), OUT(discriminant))
#define RIM_POINTS ANSWERS(rim_points, XY())
#define TANGENTS ANSWERS(tangents, ABC(1), XY(1), ABC(2), XY(2), OUT(discriminant))
#define COMMON_TANGENTS ANSWERS(common_tangents, ABC(1), ENDS(1), ABC(2), ENDS(2), OUT(discriminant))
#define FITS ANSWERS(fits, XY(1), ENDS(1), XY(2), ENDS(2), OUT(discriminant))
#define HITS ANSWERS(hits, OUT(t), XY(), OUT(nx), OUT(ny))
#define CONTACTS ANSWERS(contacts, OUT(depth), XY(), OUT(nx), OUT(ny))
#define NEAREST ANSWERS(nearest_points, OUT(distance), XY())

#define TYPED_FUNCTIONS(TWO, THREE) \
    TWO(line_circle, LINES, CIRCLES(""), CHORDS) \
    TWO(implicit_line_circle, IMPLICIT(""), CIRCLES(""), CROSSINGS) \
    TWO(circle_circle, CIRCLES("1"), CIRCLES("2"), CROSSINGS) \
    TWO(radical_line, CIRCLES("1"), CIRCLES("2"), ANSWERS(radical_lines, ABC())) \
    TWO(point_in_circle, POINTS(""), CIRCLES(""), STATUSES) \
    TWO(circle_at_angle, CIRCLES(""), COLUMN("angle"), RIM_POINTS) \
    TWO(circle_at_half_angle, CIRCLES(""), COLUMN("t"), RIM_POINTS) \
    TWO(tangents_from_point, POINTS(""), CIRCLES(""), TANGENTS) \
    TWO(tangents_normal_to_line, IMPLICIT(""), CIRCLES(""), TANGENTS) \
    TWO(tangents_between_circles, CIRCLES("1"), CIRCLES("2"), COMMON_TANGENTS) \
    THREE(fit_point_point, POINTS("1"), POINTS("2"), COLUMN("radius"), FITS) \
    THREE(fit_point_line, POINTS(""), IMPLICIT(""), COLUMN("radius"), FITS) \
    THREE(fit_line_line, IMPLICIT("1"), IMPLICIT("2"), COLUMN("radius"), ANSWERS(corner_fits, XY(), ENDS())) \
    THREE(fit_point_circle, POINTS(""), CIRCLES(""), COLUMN("radius"), FITS) \
    THREE(fit_line_circle, IMPLICIT(""), CIRCLES(""), COLUMN("radius"), FITS) \
    THREE(fit_circle_circle, CIRCLES("1"), CIRCLES("2"), COLUMN("radius"), FITS) \
    TWO(segment_circle, SEGMENTS, CIRCLES(""), CHORDS) \
    TWO(segment_arc, SEGMENTS, ARCS(""), CHORDS) \
    TWO(arc_arc, ARCS("1"), ARCS("2"), CROSSINGS) \
    TWO(ray_circle, RAYS, CIRCLES(""), HITS) \
    TWO(circle_contact, CIRCLES("1"), CIRCLES("2"), CONTACTS) \
    THREE(sweep_circle_circle, MOVING("1"), MOVING("2"), COLUMN("tmax"), HITS) \
    THREE(sweep_circle_segment, MOVING(""), SEGMENTS, COLUMN("tmax"), HITS) \
    TWO(nearest_in_circle, POINTS(""), CIRCLES(""), NEAREST) \
    TWO(edge_edge, EDGES("1"), EDGES("2"), CROSSINGS) \
    TWO(nearest_on_edge, POINTS(""), EDGES(""), NEAREST) \
    TWO(circle_edge_contact, CIRCLES(""), EDGES(""), CONTACTS) \
    THREE(sweep_circle_edge, MOVING(""), EDGES(""), COLUMN("tmax"), HITS)

#define OPERAND(k, ...) (call->absent_operand == (k) ? NULL : (__VA_ARGS__))
#define DEFINE_TWO(name, first, second, answers) \
    static graze_error call_##name(typed_call *call) { \
        return TYPED(graze_##name)(OPERAND(0, first), OPERAND(1, second), OPERAND(3, answers), call->options); \
    }
#define DEFINE_THREE(name, first, second, third, answers) \
    static graze_error call_##name(typed_call *call) { \
        return TYPED(graze_##name)(OPERAND(0, first), OPERAND(1, second), OPERAND(2, third), OPERAND(3, answers), \
                                   call->options); \
    }
TYPED_FUNCTIONS(DEFINE_TWO, DEFINE_THREE)

typedef graze_error typed_function(typed_call *call);

#define LIST(name, ...) call_##name,
static typed_function *const functions[] = {TYPED_FUNCTIONS(LIST, LIST)}; /* In the table's order. */
// clang-format on

typedef void function_check(typed_function *function, typed_call call, row *rows);

static void for_each_function(function_check *check) {
    assert_int_equal(LENGTH_OF(functions), graze_query_count());
    generator random = seeded_generator("typed");
    for (size_t q = 0; q < LENGTH_OF(functions); q++) {
        question asked = {graze_query_at(q), .type = REAL_TYPE};
        row *rows = mixed_rows(&asked, &random, COUNT);
        typed_call call = {.columns = batch_create(&asked, rows, COUNT), .absent_operand = NOTHING};
        check(functions[q], call, rows);
        batch_destroy(&call.columns);
        free(rows);
    }
}

static void assert_agrees(typed_function *function, typed_call call, const row *rows) {
    answer *expected = answer_rows(&call.columns.asked, rows, COUNT);
    batch_fill(&call.columns, rows);
    assert_int_equal(function(&call), GRAZE_OK);
    assert_batch_holds(&call.columns, rows, expected);
    free(expected);
}

static void check_agreement(typed_function *function, typed_call call, row *rows) {
    assert_agrees(function, call, rows);
    graze_options options = {.tolerance = 0.5, .backend = GRAZE_BACKEND_REFERENCE, .skip_leaving = true};
    call.columns.asked.options = options;
    call.options = &options;
    assert_agrees(function, call, rows);
}

static void each_function_agrees_with_the_table(void **state) {
    (void)state;
    for_each_function(check_agreement);
}

/* An operand's count is that of its first column, so the next one starts where a wrong count matters. */
static size_t end_of_operand(typed_function *function, typed_call call, size_t first) {
    size_t end = first + 1;
    for (; end < call.columns.asked.query->input_count; end++) {
        call.columns.input_counts[end] = 2;
        if (function(&call) == GRAZE_ERROR_COUNT_MISMATCH) {
            break;
        }
    }
    return end;
}

static void check_broadcasting(typed_function *function, typed_call call, row *rows) {
    size_t operand_count = 0;
    for (size_t first = 0, end = 0; first < call.columns.asked.query->input_count;
         first = end, operand_count++) {
        end = end_of_operand(function, call, first);
        assert_int_equal(end - first, call.columns.asked.query->operands[operand_count].input_count);
        typed_call broadcast = call;
        row *repeated = allocate(COUNT, sizeof *repeated);
        for (size_t i = 0; i < COUNT; i++) {
            repeated[i] = rows[i];
            memcpy(&repeated[i].values[first], &rows[0].values[first], (end - first) * sizeof(double));
        }
        batch_fill(&call.columns, rows); /* So that reading past the first value would show. */
        for (size_t k = first; k < end; k++) {
            broadcast.columns.input_counts[k] = 1;
        }
        assert_agrees(function, broadcast, repeated);
        free(repeated);
    }
    assert_int_equal(operand_count, call.columns.asked.query->operand_count);
}

static void each_operand_may_be_broadcast(void **state) {
    (void)state;
    for_each_function(check_broadcasting);
}

static void check_absent_operands(typed_function *function, typed_call call, row *rows) {
    const graze_query *query = call.columns.asked.query;
    const graze_column_info *last = &query->inputs[query->input_count - 1];
    for (call.absent_operand = 0; call.absent_operand <= 3; call.absent_operand++) {
        if (call.absent_operand != 2 || (query->operand_count == 3 && !last->optional)) {
            assert_int_equal(function(&call), GRAZE_ERROR_MISSING_ARGUMENT);
            assert_true(batch_is_unwritten(&call.columns));
        }
    }
    for (size_t k = 0; k < query->input_count; k++) {
        graze_kind kind = query->inputs[k].kind;
        if (kind == GRAZE_KIND_TMAX || kind == GRAZE_KIND_BULGE) {
            call.absent_operand = kind == GRAZE_KIND_TMAX ? 2 : NOTHING;
            for (size_t i = 0; i < COUNT; i++) {
                rows[i].values[k] = kind == GRAZE_KIND_TMAX ? INFINITY : 0;
            }
            call.columns.inputs[k] = NULL;
            assert_agrees(function, call, rows);
        }
    }
}

static void only_tmax_and_bulges_may_be_missing(void **state) {
    (void)state;
    for_each_function(check_absent_operands);
}

static void check_extra_output(typed_function *function, typed_call call, row *rows) {
    (void)rows;
    real extra[COUNT];
    call.extra_output = extra;
    graze_error error = function(&call);
    assert_int_equal(error, call.extra_was_given ? GRAZE_ERROR_NO_SUCH_COLUMN : GRAZE_OK);
    assert_true(batch_is_unwritten(&call.columns) == call.extra_was_given);
}

static void a_discriminant_is_refused_where_there_is_none(void **state) {
    (void)state;
    for_each_function(check_extra_output);
}

static void a_pair_cast_refuses_the_columns_of_scenes(void **state) {
    (void)state;
    const real one = 1;
    const uint32_t index = 0;
    uint8_t status = UNWRITTEN;
    TYPED(graze_circles) circles = {&one, &one, &one, 1};
    TYPED(graze_hits) hits = {.status = &status, .count = 1};
    TYPED(graze_rays) wide = {&one, &one, &one, &one, .radius = &one, .count = 1};
    TYPED(graze_rays) ignoring = {&one, &one, &one, &one, .ignore = &index, .count = 1};
    TYPED(graze_rays) masked = {&one, &one, &one, &one, .mask = &index, .count = 1};
    assert_int_equal(TYPED(graze_ray_circle)(&masked, &circles, &hits, NULL), GRAZE_ERROR_NO_SUCH_COLUMN);
    assert_int_equal(TYPED(graze_ray_circle)(&wide, &circles, &hits, NULL), GRAZE_ERROR_NO_SUCH_COLUMN);
    assert_int_equal(TYPED(graze_ray_circle)(&ignoring, &circles, &hits, NULL), GRAZE_ERROR_NO_SUCH_COLUMN);
    assert_int_equal(status, UNWRITTEN);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_function_agrees_with_the_table),
        cmocka_unit_test(each_operand_may_be_broadcast),
        cmocka_unit_test(only_tmax_and_bulges_may_be_missing),
        cmocka_unit_test(a_discriminant_is_refused_where_there_is_none),
        cmocka_unit_test(a_pair_cast_refuses_the_columns_of_scenes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

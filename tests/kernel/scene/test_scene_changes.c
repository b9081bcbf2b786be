/* Adding, removing and moving members, in any mix. */
#include <math.h>

#include "kernel/scene/comparison.h"
#include "kernel/scene/edits.h"
#include "support/float_modes.h"
#include "support/settings.h"
#include "support/testing.h"

static void check_scene(const scene *index, const world *members, generator *random, size_t backend_count) {
    assert_members(index, members);
    check_ray_sets(index, members, random, backend_count);
    check_pairs(index, members, NULL, backend_count);
}

static void make_edit(scene *index, world *members, edit change, generator *random) {
    graze_options options = {.backend = graze_backend_at(random_below(random, graze_backend_count()))};
    assert_int_equal(edit_scene(index, &change, &options), GRAZE_OK);
    edit_world(members, &change);
    edit_destroy(&change);
}

static scene *empty_scene(void) { return scene_of(&(world){0}, NULL); }

/* Small batches go into the trees as they are, and large ones rebuild them. */
static void check_history(const layout *plan, frame where, size_t room, size_t steps, generator *random) {
    static const action actions[] = {ADD, ADD, ADD, ADD, REMOVE, REMOVE, MOVE, MOVE, REFIT, SET_FILTERS};
    world members = vacant_world(room);
    members.scale = where.scale;
    scene *index = empty_scene();
    for (size_t step = 1; step <= steps; step++) {
        size_t most = random_below(random, one_in(random, 12) ? room : room / 16 + 2);
        make_edit(index, &members,
                  edit_create(&members, RANDOM_ITEM(random, actions), most, plan, where, random), random);
        if (step % (steps / 3) == 0) {
            check_scene(index, &members, random, room < 100 ? graze_backend_count() : 1);
        }
    }
    TYPED(graze_scene_destroy)(index);
    world_destroy(&members);
}

static void any_mix_of_changes_equals_brute_force(void **state) {
    (void)state;
    generator random = seeded_generator("histories");
    for (size_t round = 0; round < round_count(); round++) {
        for (const layout *plan = layouts; plan < layouts + layout_count; plan++) {
            check_history(plan, PLAIN_FRAME, plan == EXPONENTIAL_LAYOUT ? 60 : 200, 90, &random);
            check_history(plan, frame_at(random_below(&random, FRAME_COUNT), &random), 50, 60, &random);
        }
        check_history(UNIFORM_LAYOUT, PLAIN_FRAME, 1500, 150, &random);
        check_history(TOUCHING_LAYOUT, frame_at(1, &random), 700, 150, &random);
    }
}

/* Every leaf and node of these is full, up to the root. */
static void a_full_tree_grows_a_level_and_empties_again(void **state) {
    (void)state;
    generator random = seeded_generator("full trees");
    for (size_t full = 16; full <= 4096; full *= 16) {
        world members = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, full + full / 4, &random);
        members.count = full;
        scene *index = scene_of(&members, NULL);
        members.count += full / 4;
        assert_int_equal(add_rows(index, &members, full, full / 4, NULL, NULL), GRAZE_OK);
        check_scene(index, &members, &random, 1);
        make_edit(index, &members,
                  edit_create(&members, REMOVE, SIZE_MAX, UNIFORM_LAYOUT, PLAIN_FRAME, &random), &random);
        members.count = 16;
        check_scene(index, &members, &random, 1);
        TYPED(graze_scene_destroy)(index);
        world_destroy(&members);
    }
}

/* More of them than are reinserted at once. */
static void circles_that_jump_are_found_where_they_land(void **state) {
    (void)state;
    generator random = seeded_generator("jumps");
    world members = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, 4000, &random);
    scene *index = scene_of(&members, NULL);
    for (size_t i = 0; i < members.count; i += 19) {
        members.x[i] = -members.x[i];
    }
    TYPED(graze_circles) view = circles_of(&members);
    assert_int_equal(TYPED(graze_scene_refit)(index, &view, NULL), GRAZE_OK);
    check_scene(index, &members, &random, 1);
    TYPED(graze_scene_destroy)(index);
    world_destroy(&members);
}

static void no_mode_changes_what_an_edit_does(void **state) {
    (void)state;
    generator random = seeded_generator("edit modes");
    const frame tiny = {ldexp(1, REAL_TYPE->least_exponent + 8), 0};
    for (const float_mode *mode = float_modes; mode < float_modes + float_mode_count; mode++) {
        world members = vacant_world(50);
        members.scale = tiny.scale;
        scene *index = empty_scene();
        for (size_t step = 0; step < 20; step++) {
            edit change = edit_create(&members, step < 10 ? ADD : step % ACTION_COUNT, 5, UNIFORM_LAYOUT,
                                      tiny, &random);
            float_state entered = enter_float_mode(mode);
            graze_error error = edit_scene(index, &change, NULL);
            leave_float_mode(mode, entered);
            assert_int_equal(error, GRAZE_OK);
            edit_world(&members, &change);
            edit_destroy(&change);
        }
        check_scene(index, &members, &random, 1);
        TYPED(graze_scene_destroy)(index);
        world_destroy(&members);
    }
}

/* Circles 0 to 19, edges 20 to 39 and circles 40 to 59, of which 41 has been removed. */
static world three_runs(generator *random) {
    world members = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, 60, random);
    for (size_t i = 20; i < 40; i++) {
        draw_wall(&members, i, true, random);
    }
    members.has_edges = true;
    members.roles[41] = FREE;
    return members;
}

static void assert_names_row(graze_error error, graze_error expected, graze_report *report) {
    assert_int_equal(error, expected);
    assert_int_equal(report->invalid_row, 2);
    report->invalid_row = 0;
}

static void a_bad_row_or_index_is_named_and_changes_nothing(void **state) {
    (void)state;
    generator random = seeded_generator("bad changes");
    world members = three_runs(&random);
    world rows = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, 4, &random);
    scene *index = scene_of(&members, NULL);
    TYPED(graze_circles) circles = circles_of(&rows);
    TYPED(graze_edges) edges = edges_of(&rows);
    graze_report report = {0};
    const graze_options options = {.report = &report};
    const graze_filters hidden = {&(uint32_t){0}, NULL, 1};
    uint32_t of_circles[] = {3, 50, 4, 5};
    uint32_t of_edges[] = {23, 30, 24, 25};
    uint32_t unwritten[] = {7, 7, 7, 7};

    real *const columns[] = {rows.x, rows.y, rows.ex, rows.ey, rows.bulge};
    for (size_t k = 0; k < LENGTH_OF(columns); k++) {
        columns[k][2] = k % 2 ? NAN : -INFINITY;
        rows.r[2] = k < 2 ? 1 : (real)-ldexp(1, REAL_TYPE->least_exponent);
        assert_names_row(TYPED(graze_scene_add_edges)(index, &edges, NULL, unwritten, &options),
                         GRAZE_ERROR_INVALID_EDGE, &report);
        assert_names_row(TYPED(graze_scene_move_edges)(index, of_edges, &edges, &options),
                         GRAZE_ERROR_INVALID_EDGE, &report);
        assert_names_row(TYPED(graze_scene_add_circles)(index, &circles, NULL, unwritten, &options),
                         GRAZE_ERROR_INVALID_CIRCLE, &report);
        assert_names_row(TYPED(graze_scene_move_circles)(index, of_circles, &circles, &options),
                         GRAZE_ERROR_INVALID_CIRCLE, &report);
        columns[k][2] = rows.r[2] = -0.0F;
    }
    assert_int_equal(unwritten[0], 7);

    /* Of the other kind, repeated, removed, and never given. */
    const uint32_t faults[][2] = {{20, 0},  {3, 23},      {41, 41},
                                  {60, 60}, {1000, 1000}, {GRAZE_NO_INDEX, GRAZE_NO_INDEX}};
    for (size_t k = 0; k < LENGTH_OF(faults); k++) {
        of_circles[2] = faults[k][0];
        of_edges[2] = faults[k][1];
        assert_names_row(TYPED(graze_scene_move_circles)(index, of_circles, &circles, &options),
                         GRAZE_ERROR_BAD_INDEX, &report);
        assert_names_row(TYPED(graze_scene_move_edges)(index, of_edges, &edges, &options),
                         GRAZE_ERROR_BAD_INDEX, &report);
        if (k > 0) {
            assert_names_row(TYPED(graze_scene_remove)(index, of_circles, 4, &options), GRAZE_ERROR_BAD_INDEX,
                             &report);
            assert_names_row(TYPED(graze_scene_set_filters)(index, of_edges, 4, &hidden, &options),
                             GRAZE_ERROR_BAD_INDEX, &report);
        }
    }
    check_scene(index, &members, &random, 1);
    TYPED(graze_scene_destroy)(index);
    world_destroy(&rows);
    world_destroy(&members);
}

static void a_wrong_change_names_its_error_and_changes_nothing(void **state) {
    (void)state;
    generator random = seeded_generator("wrong changes");
    world members = three_runs(&random);
    scene *index = scene_of(&members, NULL);
    TYPED(graze_circles) circles = circles_of(&members);
    TYPED(graze_edges) edges = edges_of(&members);
    TYPED(graze_edges) endless = {edges.sx, edges.sy, edges.ex, .count = 1};
    TYPED(graze_edges) countless = {edges.sx, edges.sy, edges.ex, edges.ey, .count = UINT32_MAX - 20};
    const graze_filters two = {members.layers, NULL, 2};
    const uint32_t indices[] = {0, 1, 2};

    ASSERT_ERRORS(
        GRAZE_ERROR_MISSING_ARGUMENT, TYPED(graze_scene_add_circles)(NULL, &circles, NULL, NULL, NULL),
        TYPED(graze_scene_add_circles)(index, NULL, NULL, NULL, NULL),
        TYPED(graze_scene_add_edges)(index, NULL, NULL, NULL, NULL),
        TYPED(graze_scene_add_edges)(index, &endless, NULL, NULL, NULL),
        TYPED(graze_scene_remove)(NULL, indices, 1, NULL), TYPED(graze_scene_remove)(index, NULL, 1, NULL),
        TYPED(graze_scene_move_circles)(index, NULL, &circles, NULL),
        TYPED(graze_scene_move_edges)(index, indices, NULL, NULL),
        TYPED(graze_scene_set_filters)(index, indices, 1, NULL, NULL),
        TYPED(graze_scene_get_circles)(index, NULL),
        TYPED(graze_scene_get_edges)(NULL, &(TYPED(graze_scene_edges)){0}));
    ASSERT_ERRORS(GRAZE_ERROR_COUNT_MISMATCH, TYPED(graze_scene_add_edges)(index, &edges, &two, NULL, NULL),
                  TYPED(graze_scene_set_filters)(index, indices, 3, &two, NULL),
                  TYPED(graze_scene_refit)(index, &circles, NULL));
    ASSERT_ERRORS(GRAZE_ERROR_TOO_MANY_ROWS,
                  TYPED(graze_scene_add_edges)(index, &countless, NULL, NULL, NULL));
    ASSERT_ERRORS(GRAZE_ERROR_NO_ROOM,
                  TYPED(graze_scene_get_edges)(index, &(TYPED(graze_scene_edges)){.capacity = 19}));
    ASSERT_ERRORS(GRAZE_OK, TYPED(graze_scene_get_edges)(index, &(TYPED(graze_scene_edges)){.capacity = 20}),
                  TYPED(graze_scene_remove)(index, NULL, 0, NULL),
                  TYPED(graze_scene_add_edges)(index, &(TYPED(graze_edges)){0}, NULL, NULL, NULL));
    assert_int_equal(TYPED(graze_scene_circle_count)(NULL) + TYPED(graze_scene_edge_count)(NULL), 0);
    check_scene(index, &members, &random, 1);
    TYPED(graze_scene_destroy)(index);
    world_destroy(&members);
}

static void a_filter_is_broadcast_and_what_is_left_out_has_its_default(void **state) {
    (void)state;
    generator random = seeded_generator("defaults");
    world members = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, 3, &random);
    scene *index = empty_scene();
    TYPED(graze_edges) straight = edges_of(&members);
    straight.bulge = NULL;
    const uint32_t five = 5;
    assert_int_equal(
        TYPED(graze_scene_add_edges)(index, &straight, &(graze_filters){&five, NULL, 1}, NULL, NULL),
        GRAZE_OK);
    assert_int_equal(
        TYPED(graze_scene_set_filters)(index, (uint32_t[]){2, 0}, 2, &(graze_filters){NULL, &five, 1}, NULL),
        GRAZE_OK);
    members.roles[0] = members.roles[1] = members.roles[2] = EDGE;
    members.mask[0] = members.layers[1] = members.mask[2] = five;
    assert_members(index, &members);
    TYPED(graze_scene_destroy)(index);
    world_destroy(&members);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_mix_of_changes_equals_brute_force),
        cmocka_unit_test(a_full_tree_grows_a_level_and_empties_again),
        cmocka_unit_test(circles_that_jump_are_found_where_they_land),
        cmocka_unit_test(no_mode_changes_what_an_edit_does),
        cmocka_unit_test(a_bad_row_or_index_is_named_and_changes_nothing),
        cmocka_unit_test(a_wrong_change_names_its_error_and_changes_nothing),
        cmocka_unit_test(a_filter_is_broadcast_and_what_is_left_out_has_its_default),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

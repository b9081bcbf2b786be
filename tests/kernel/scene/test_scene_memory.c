/* What a scene takes from the heap and the stack, and what it does when it gets nothing. */
#include <stdio.h>
#include <string.h>

#include "kernel/api/heap_watch.h"
#include "kernel/scene/comparison.h"
#include "kernel/scene/edits.h"
#include "support/settings.h"
#include "support/stack.h"
#include "support/testing.h"

/* Returns how many requests there were. Only an addition may fail, and then the world stays as it is. */
static size_t replay(const edit *history, size_t steps, size_t room, size_t refused, size_t *failures) {
    world members = vacant_world(room);
    scene *index = scene_of(&(world){0}, NULL);
    generator random = seeded_generator("replay");
    size_t requests = 0;
    for (const edit *change = history; change < history + steps; change++) {
        watch_heap(refused >= requests ? refused - requests : REFUSE_NONE);
        graze_error error = edit_scene(index, change, NULL);
        bool is_later = refused < requests;
        requests += heap_used().requests;
        if (!error) {
            edit_world(&members, change);
        }
        if (!is_later && refused < requests) {
            assert_members(index, &members);
            check_ray_sets(index, &members, &random, 1);
            check_pairs(index, &members, NULL, 1);
        }
        if (error) {
            assert_true(error == GRAZE_ERROR_OUT_OF_MEMORY && change->what == ADD);
            assert_int_equal(edit_scene(index, change, NULL), GRAZE_OK);
            edit_world(&members, change);
            ++*failures;
        }
    }
    assert_members(index, &members);
    TYPED(graze_scene_destroy)(index);
    world_destroy(&members);
    return requests;
}

static void every_allocation_may_fail_in_turn(void **state) {
    (void)state;
    enum { STEPS = 36, ROOM = 400 };
    static const action actions[] = {ADD, ADD, REFIT, ADD, MOVE, REMOVE};
    generator random = seeded_generator("refused changes");
    edit history[STEPS];
    world members = vacant_world(ROOM);
    for (size_t step = 0; step < STEPS; step++) {
        edit *change = &history[step];
        *change = edit_create(&members, actions[step % LENGTH_OF(actions)], step < 4 ? 96 : 20,
                              UNIFORM_LAYOUT, PLAIN_FRAME, &random);
        memcpy(change->given, change->indices, ROOM * sizeof(uint32_t));
        edit_world(&members, change);
    }
    size_t failures = 0;
    const size_t requests = replay(history, STEPS, ROOM, REFUSE_NONE, &failures);
    for (size_t refused = 0; refused < requests; refused++) {
        replay(history, STEPS, ROOM, refused, &failures);
    }
    assert_in_range(failures, 4, requests - 4);
    for (size_t step = 0; step < STEPS; step++) {
        edit_destroy(&history[step]);
    }
    world_destroy(&members);
}

static size_t requests_of_refit(scene *index, const world *members) {
    TYPED(graze_circles) view = circles_of(members);
    watch_heap(REFUSE_NONE);
    assert_int_equal(TYPED(graze_scene_refit)(index, &view, NULL), GRAZE_OK);
    return heap_used().requests;
}

/* A rebuild shows as four requests: its centres, nodes, parent slots and leaves. */
static void a_scene_rebuilds_when_it_has_drifted_and_only_then(void **state) {
    (void)state;
    enum { COUNT = 3000, FRAMES = 300, REBUILD = 4 };
    generator random = seeded_generator("drift");
    world members = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, COUNT, &random);
    world velocities = world_create(UNIFORM_LAYOUT, (frame){1e-3, 0}, COUNT, &random);
    members.r[0] = 1e6F; /* A giant must not hide the drift of the rest. */
    velocities.x[0] = velocities.y[0] = 0;
    scene *index = scene_of(&members, NULL);
    size_t rebuilds = 0;
    for (size_t n = 0; n < FRAMES; n++) {
        assert_int_equal(requests_of_refit(index, &members), 0);
    }
    for (size_t n = 0; n < FRAMES; n++) {
        for (size_t i = 0; i < COUNT; i++) {
            members.x[i] += velocities.x[i];
            members.y[i] += velocities.y[i];
        }
        rebuilds += requests_of_refit(index, &members) >= REBUILD;
    }
    assert_in_range(rebuilds, 5, FRAMES / 10);
    TYPED(graze_scene_destroy)(index);
    world_destroy(&velocities);
    world_destroy(&members);
}

static void members_that_come_and_go_singly_seldom_allocate_and_leave_nothing_behind(void **state) {
    (void)state;
    enum { COUNT = 20000, KEPT = 10 };
    generator random = seeded_generator("one by one");
    world members = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, COUNT, &random);
    watch_heap(REFUSE_NONE);
    scene *index = scene_of(&(world){0}, NULL);
    for (size_t i = 0; i < COUNT; i++) {
        assert_int_equal(add_rows(index, &members, i, 1, NULL, NULL), GRAZE_OK);
    }
    for (uint32_t i = KEPT; i < COUNT; i++) {
        assert_int_equal(TYPED(graze_scene_remove)(index, &i, 1, NULL), GRAZE_OK);
    }
    assert_in_range(heap_used().requests, 1, 400);
    assert_in_range(heap_used().bytes, 1, 8 * COUNT); /* The indices' own table does not shrink. */
    TYPED(graze_scene_destroy)(index);
    assert_int_equal(heap_used().bytes, 0);
    world_destroy(&members);
}

static void a_million_edges_need_under_24_values_each(void **state) {
    (void)state;
    enum { COUNT = 1000000 };
    generator random = seeded_generator("edge memory");
    world members = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, COUNT, &random);
    for (size_t i = 0; i < COUNT; i++) {
        draw_wall(&members, i, true, &random);
    }
    members.has_edges = true;
    watch_heap(REFUSE_NONE);
    scene *index = scene_of(&members, NULL);
    heap_use use = heap_used();
    printf("  %.1f bytes an edge, and %.1f while building\n", (double)use.bytes / COUNT,
           (double)use.peak_bytes / COUNT);
    TYPED(graze_scene_destroy)(index);
    world_destroy(&members);
    assert_in_range(use.peak_bytes, 5 * sizeof(real) * COUNT, 24 * sizeof(real) * COUNT - 1);
}

/* Makes every query, and asserts nothing, so that it may run on any thread. */
typedef struct query_run {
    scene *index;
    const world *members;
    TYPED(graze_rays) rays;
    findings room;
    graze_options options;
    bool wants_pairs, failed;
} query_run;

static void run_survey(void *context) {
    query_run *s = context;
    TYPED(graze_scene_hits) hits = as_hits(&s->room);
    TYPED(graze_scene_all_hits) all_hits = as_all_hits(&s->room);
    TYPED(graze_probes) probes = probes_of(&s->rays);
    TYPED(graze_scene_neighbours) neighbours = as_neighbours(&s->room, probes.count);
    world few = *s->members;
    size_t found = 0;
    few.count = 1;
    hits.count = s->rays.count;
    s->failed = TYPED(graze_scene_cast)(s->index, &s->rays, &hits, &s->options) ||
                TYPED(graze_scene_cast_any)(s->index, &s->rays, &(graze_statuses){hits.status, hits.count},
                                            &s->options) ||
                TYPED(graze_scene_cast_all)(s->index, &s->rays, &all_hits, &found, &s->options) ||
                TYPED(graze_scene_nearest)(s->index, &probes, 1, &neighbours, &s->options) ||
                TYPED(graze_scene_nearest)(s->index, &probes, 300, &neighbours, &s->options) ||
                find_pairs(s->index, &few, &s->room, &found, &s->options) ||
                (s->wants_pairs && find_pairs(s->index, NULL, &s->room, &found, &s->options));
}

static void check_survey(query_run *s) {
    watch_heap(REFUSE_NONE);
    size_t used = stack_used_by(run_survey, s);
    assert_int_equal(heap_used().requests, 0);
    assert_in_range(used, 1, SCENE_CALL_STACK);
}

static void queries_allocate_nothing_and_fit_a_small_stack(void **state) {
    (void)state;
    skip_unless_stack_is_bounded();
    enum { SMALL = 130, ROOM = 1 << 21 };
    generator random = seeded_generator("surveys");
    findings room = findings_create(ROOM);
    for (size_t n = 0; n < layout_count + 3; n++) {
        /* The large ones have three, four and five levels, and some rays so far off that they reach the
         * reference. */
        const size_t count = n < layout_count ? SMALL : (size_t)4200 << 4 * (n - layout_count);
        world members =
            world_create(n < layout_count ? &layouts[n] : UNIFORM_LAYOUT, PLAIN_FRAME, count, &random);
        if (count == SMALL) {
            raise_walls(&members, true, &random);
        }
        ray_set cast_rays = ray_set_create(&members, 70, count == SMALL ? WILD : TAME, &random);
        cast_rays.dx[0] = (real)(REAL_TYPE->largest / 2);
        cast_rays.radius[0] = (real)members.scale * 30;
        query_run s = {scene_of(&members, NULL), &members, rays_of(&cast_rays, WITH_RADIUS), room,
                       .wants_pairs = count < 100000};
        for (size_t rank = 0; rank < (count == SMALL ? 1 : graze_backend_count()); rank++) {
            s.options.backend = graze_backend_at(rank);
            check_survey(&s);
            assert_false(s.failed);
        }
        TYPED(graze_scene_destroy)(s.index);
        ray_set_destroy(&cast_rays);
        world_destroy(&members);
    }
    findings_destroy(&room);
}

static void build_and_scramble(void *context) {
    query_run *s = context;
    TYPED(graze_circles) view = circles_of(s->members);
    TYPED(graze_circles) mirrored = {view.y, view.x, view.r, view.count};
    s->failed = TYPED(graze_scene_create)(&view, &s->index, NULL) ||
                TYPED(graze_scene_refit)(s->index, &mirrored, NULL) ||
                add_rows(s->index, s->members, 0, 1000, NULL, NULL);
    TYPED(graze_scene_destroy)(s->index);
}

static void no_layout_needs_a_deep_stack_to_build(void **state) {
    (void)state;
    skip_unless_stack_is_bounded();
    generator random = seeded_generator("stack");
    for (const layout *plan = layouts; plan < layouts + layout_count; plan++) {
        world members = world_create(plan, PLAIN_FRAME, 70000, &random);
        query_run s = {.members = &members};
        assert_in_range(stack_used_by(build_and_scramble, &s), 1, SCENE_CALL_STACK - PLAIN_BATCH_STACK);
        assert_false(s.failed);
        world_destroy(&members);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_allocation_may_fail_in_turn),
        cmocka_unit_test(a_scene_rebuilds_when_it_has_drifted_and_only_then),
        cmocka_unit_test(members_that_come_and_go_singly_seldom_allocate_and_leave_nothing_behind),
        cmocka_unit_test(a_million_edges_need_under_24_values_each),
        cmocka_unit_test(queries_allocate_nothing_and_fit_a_small_stack),
        cmocka_unit_test(no_layout_needs_a_deep_stack_to_build),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

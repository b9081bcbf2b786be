/* Which calls allocate, how much, and what they do when they cannot. */
#include <stdio.h>
#include <stdlib.h>

#include "kernel/api/heap_watch.h"
#include "kernel/scene/comparison.h"
#include "support/batch.h"
#include "support/families.h"
#include "support/settings.h"
#include "support/testing.h"

static void check_query(const question *asked, generator *random) {
    enum { COUNT = 300 };
    row *rows = mixed_rows(asked, random, COUNT);
    batch call = batch_create(asked, rows, COUNT);
    TYPED(graze_column) inputs[GRAZE_MAX_INPUTS];
    for (size_t k = 0; k < GRAZE_MAX_INPUTS; k++) {
        inputs[k] = (TYPED(graze_column)){call.inputs[k], COUNT};
    }
    TYPED(graze_solutions) room = {.capacity = (size_t)COUNT * GRAZE_MAX_SOLUTIONS};
    uint32_t picked[COUNT];
    real packed[COUNT];
    size_t found = 0;

    watch_heap(REFUSE_NONE);
    assert_int_equal(batch_run(&call), GRAZE_OK);
    assert_int_equal(
        TYPED(graze_query_solve_all)(asked->query, inputs, COUNT, &room, &found, &asked->options), GRAZE_OK);
    assert_int_equal(
        graze_select_rows(call.status, COUNT, GRAZE_STATUS_BIT(GRAZE_ONE), picked, &found, &asked->options),
        GRAZE_OK);
    assert_int_equal(TYPED(graze_pack)(call.inputs[0], picked, found, packed, &asked->options), GRAZE_OK);
    assert_int_equal(heap_used().requests, 0);
    batch_destroy(&call);
    free(rows);
}

static void a_batch_call_allocates_nothing(void **state) {
    (void)state;
    generator random = seeded_generator("allocation");
    for (size_t rank = 0; rank < graze_backend_count(); rank++) {
        for (size_t q = 0; q < graze_query_count(); q++) {
            check_query(&(question){graze_query_at(q), REAL_TYPE, {.backend = graze_backend_at(rank)}},
                        &random);
        }
    }
}

static void threads_allocate_nothing(void **state) {
    (void)state;
    enum { COUNT = 40000 };
    generator random = seeded_generator("threads");
    question asked = {graze_query_at(0), REAL_TYPE, {.threads = 2}};
    row *rows = scattered_rows(&asked, &random, COUNT);
    batch call = batch_create(&asked, rows, COUNT);
    watch_heap(REFUSE_NONE);
    assert_int_equal(batch_run(&call), GRAZE_OK);
    assert_int_equal(heap_used().requests, 0);
    batch_destroy(&call);
    free(rows);
}

static void querying_a_scene_allocates_nothing(void **state) {
    (void)state;
    enum { COUNT = 300 };
    generator random = seeded_generator("scene allocation");
    findings room = findings_create((size_t)COUNT * COUNT);
    for (const layout *plan = layouts; plan < layouts + layout_count; plan++) {
        world circles = world_create(plan, PLAIN_FRAME, COUNT, &random);
        ray_set cast_rays = ray_set_create(&circles, 40, WILD, &random);
        TYPED(graze_circles) view = circles_of(&circles);
        TYPED(graze_rays) rays = rays_of(&cast_rays, WITH_EVERYTHING);
        TYPED(graze_scene_hits) hits = as_hits(&room);
        hits.count = rays.count;
        scene *index = scene_of(&circles, NULL);
        size_t found = 0;

        watch_heap(REFUSE_NONE);
        assert_int_equal(TYPED(graze_scene_refit)(index, &view, NULL), GRAZE_OK);
        assert_int_equal(TYPED(graze_scene_cast)(index, &rays, &hits, NULL), GRAZE_OK);
        assert_int_equal(
            TYPED(graze_scene_cast_any)(index, &rays, &(graze_statuses){hits.status, hits.count}, NULL),
            GRAZE_OK);
        assert_int_equal(find_pairs(index, NULL, &room, &found, NULL), GRAZE_OK);
        assert_int_equal(find_pairs(index, &circles, &room, &found, NULL), GRAZE_OK);
        assert_int_equal(heap_used().requests, 0);
        TYPED(graze_scene_destroy)(index);
        ray_set_destroy(&cast_rays);
        world_destroy(&circles);
    }
    findings_destroy(&room);
}

/* Refuses each request of an action in turn. The action must free all that it got. */
static void refuse_each_request(graze_error (*action)(const world *), const world *circles) {
    watch_heap(REFUSE_NONE);
    assert_int_equal(action(circles), GRAZE_OK);
    heap_use whole = heap_used();
    assert_true(whole.requests > 0);
    assert_int_equal(whole.bytes, 0);
    for (size_t refused = 0; refused < whole.requests; refused++) {
        watch_heap(refused);
        graze_error error = action(circles);
        assert_int_equal(heap_used().bytes, 0);
        assert_int_equal(error, GRAZE_ERROR_OUT_OF_MEMORY);
    }
}

static graze_error build_scene(const world *circles) {
    TYPED(graze_circles) view = circles_of(circles);
    scene *index = (scene *)&view;
    graze_error error = TYPED(graze_scene_create)(&view, &index, NULL);
    assert_true(error ? !index : index != (scene *)&view);
    TYPED(graze_scene_destroy)(index);
    return error;
}

static graze_error fill_buffer(const world *circles) {
    const size_t offset = 0;
    TYPED(graze_buffer) *owner = NULL;
    graze_error error = TYPED(graze_buffer_create)(1, &owner);
    assert_true(error ? !owner : owner != NULL);
    for (size_t i = 0; !error && i < circles->count; i++) {
        error = TYPED(graze_buffer_append)(owner, &circles->x[i], sizeof(real), &offset, 1);
        size_t count = TYPED(graze_buffer_count)(owner);
        assert_int_equal(count, error ? i : i + 1);
        if (error) {
            assert_memory_equal(TYPED(graze_buffer_data)(owner, 0), circles->x, count * sizeof(real));
        }
    }
    TYPED(graze_buffer_destroy)(owner);
    return error;
}

static void a_failed_allocation_is_an_error_and_leaks_nothing(void **state) {
    (void)state;
    generator random = seeded_generator("refusals");
    world circles = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, 3000, &random);
    refuse_each_request(build_scene, &circles);
    refuse_each_request(fill_buffer, &circles);
    world_destroy(&circles);
}

static void appending_row_by_row_seldom_allocates(void **state) {
    (void)state;
    generator random = seeded_generator("growth");
    world circles = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, 100000, &random);
    watch_heap(REFUSE_NONE);
    assert_int_equal(fill_buffer(&circles), GRAZE_OK);
    assert_in_range(heap_used().requests, 1, 40);
    world_destroy(&circles);
}

static void a_million_circles_need_under_16_values_each(void **state) {
    (void)state;
    enum { COUNT = 1000000 };
    generator random = seeded_generator("memory");
    world circles = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, COUNT, &random);
    watch_heap(REFUSE_NONE);
    scene *index = scene_of(&circles, NULL);
    heap_use use = heap_used();
    printf("  %.1f bytes a circle, and %.1f while building\n", (double)use.bytes / COUNT,
           (double)use.peak_bytes / COUNT);
    TYPED(graze_scene_destroy)(index);
    world_destroy(&circles);
    assert_in_range(use.peak_bytes, 3 * sizeof(real) * COUNT, 16 * sizeof(real) * COUNT - 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_batch_call_allocates_nothing),
        cmocka_unit_test(threads_allocate_nothing),
        cmocka_unit_test(querying_a_scene_allocates_nothing),
        cmocka_unit_test(a_failed_allocation_is_an_error_and_leaks_nothing),
        cmocka_unit_test(appending_row_by_row_seldom_allocates),
        cmocka_unit_test(a_million_circles_need_under_16_values_each),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

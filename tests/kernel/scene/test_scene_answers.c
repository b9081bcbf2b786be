/* The index never changes an answer: scenes against brute force, bit for bit, on every back end. */
#include <stdio.h>

#include "kernel/scene/comparison.h"
#include "support/settings.h"
#include "support/testing.h"

static scene *scene_on_any_backend(const world *circles, generator *random) {
    return scene_of(
        circles, &(graze_options){.backend = graze_backend_at(random_below(random, graze_backend_count()))});
}

typedef enum furnishing { CIRCLES_ALONE, STRAIGHT_WALLS, CURVED_WALLS } furnishing;

static world furnished_world(const layout *plan, frame where, size_t count, furnishing kind,
                             generator *random) {
    world members = world_create(plan, where, count, random);
    if (kind != CIRCLES_ALONE) {
        raise_walls(&members, kind == CURVED_WALLS, random);
    }
    if (kind != CIRCLES_ALONE && one_in(random, 3)) {
        draw_filters(&members, random);
    }
    return members;
}

static void check_world(const layout *plan, frame where, size_t count, furnishing kind, generator *random) {
    world circles = furnished_world(plan, where, count, kind, random);
    world others =
        world_create(&layouts[random_below(random, layout_count)], where, random_below(random, 20), random);
    scene *index = scene_on_any_backend(&circles, random);
    check_ray_sets(index, &circles, random, graze_backend_count());
    check_pairs(index, &circles, NULL, graze_backend_count());
    check_pairs(index, &circles, &others, graze_backend_count());
    TYPED(graze_scene_destroy)(index);
    world_destroy(&others);
    world_destroy(&circles);
}

static void for_each_layout(void (*check)(const layout *, generator *)) {
    for (const layout *plan = layouts; plan < layouts + layout_count; plan++) {
        generator random = seeded_generator(plan->name);
        printf("  %s\n", plan->name);
        for (size_t round = 0; is_family_chosen(plan->name) && round < round_count(); round++) {
            check(plan, &random);
        }
    }
}

static void check_frames(const layout *plan, generator *random) {
    for (size_t f = 0; f < FRAME_COUNT; f++) {
        frame where = frame_at(f, random);
        check_world(plan, where, (size_t)(f < 2 ? random_int(random, 65, 150) : random_int(random, 17, 50)),
                    CIRCLES_ALONE, random);
        check_world(plan, where, (size_t)random_int(random, 17, f < 2 ? 90 : 30),
                    one_in(random, 2) ? STRAIGHT_WALLS : CURVED_WALLS, random);
    }
}

static void every_layout_equals_brute_force_at_every_scale(void **state) {
    (void)state;
    for_each_layout(check_frames);
}

static void every_small_count_equals_brute_force(void **state) {
    (void)state;
    generator random = seeded_generator("counts");
    for (size_t count = 0; count <= 34; count++) {
        check_world(&layouts[count % layout_count], PLAIN_FRAME, count, CIRCLES_ALONE, &random);
        check_world(UNIFORM_LAYOUT, PLAIN_FRAME, count, CURVED_WALLS, &random);
    }
}

/* Brute force on thousands is too slow where the reference does it, or most circles touch. */
static void check_deep_world(const layout *plan, furnishing kind, generator *random) {
    size_t count = (plan == EXPONENTIAL_LAYOUT ? 257 : 4097) + random_below(random, 40);
    world circles = furnished_world(plan, PLAIN_FRAME, count, kind, random);
    world others = world_create(plan, PLAIN_FRAME, 12, random);
    scene *index = scene_on_any_backend(&circles, random);
    check_ray_sets(index, &circles, random, graze_backend_count() - 1);
    check_pairs(index, &circles, &others, graze_backend_count() - 1);
    if (plan == UNIFORM_LAYOUT && kind != CURVED_WALLS) {
        check_pairs(index, &circles, NULL, graze_backend_count() - 1);
    }
    TYPED(graze_scene_destroy)(index);
    world_destroy(&others);
    world_destroy(&circles);
}

static void check_deep_tree(const layout *plan, generator *random) {
    check_deep_world(plan, CIRCLES_ALONE, random);
    if (plan == UNIFORM_LAYOUT || plan == TOUCHING_LAYOUT) {
        check_deep_world(plan, STRAIGHT_WALLS, random);
        check_deep_world(plan, CURVED_WALLS, random);
    }
}

static void a_deep_tree_equals_brute_force(void **state) {
    (void)state;
    for_each_layout(check_deep_tree);
}

static void check_refit(const layout *plan, generator *random) {
    enum { COUNT = 70 };
    world before = world_create(plan, frame_at(random_below(random, FRAME_COUNT), random), COUNT, random);
    scene *index = scene_on_any_backend(&before, random);
    world_destroy(&before);
    for (size_t step = 0; step < 2; step++) {
        frame where = frame_at(random_below(random, step ? 2 : FRAME_COUNT), random);
        world moved = world_create(&layouts[random_below(random, layout_count)], where, COUNT, random);
        TYPED(graze_circles) view = circles_of(&moved);
        assert_int_equal(TYPED(graze_scene_refit)(index, &view, NULL), GRAZE_OK);
        check_ray_sets(index, &moved, random, graze_backend_count());
        check_pairs(index, &moved, NULL, graze_backend_count());
        world_destroy(&moved);
    }
    TYPED(graze_scene_destroy)(index);
}

static void a_refit_equals_brute_force_however_far_the_circles_move(void **state) {
    (void)state;
    for_each_layout(check_refit);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_layout_equals_brute_force_at_every_scale),
        cmocka_unit_test(every_small_count_equals_brute_force),
        cmocka_unit_test(a_deep_tree_equals_brute_force),
        cmocka_unit_test(a_refit_equals_brute_force_however_far_the_circles_move),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

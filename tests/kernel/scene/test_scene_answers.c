/* The index never changes an answer: scenes against brute force, bit for bit, on every back end. */
#include <math.h>
#include <stdio.h>

#include "kernel/scene/comparison.h"
#include "support/settings.h"
#include "support/testing.h"

enum { RAYS = 20, MOST_FOR_WILD_RAYS = 200 };

/* Ends each ray within a float of its own hit, where a box test has the least room. */
static void limit_to_hits(const volley *shots, const world *circles, unsigned columns, generator *random) {
    TYPED(graze_rays) rays = rays_of(shots, columns & ~(unsigned)WITH_TMAX);
    findings hits = cast_at_all(circles, &rays, NULL);
    for (size_t n = 0; n < hits.count; n++) {
        if (hits.status[n] == GRAZE_ONE) {
            int64_t rank = rank_of(REAL_TYPE, hits.values[0][n]) + random_int(random, -1, 1);
            shots->tmax[n] = (real)value_at_rank(REAL_TYPE, rank);
        }
    }
    findings_destroy(&hits);
}

static void check_volleys(const scene *index, const world *circles, generator *random, size_t backend_count) {
    for (unsigned radius = 0; radius <= WITH_RADIUS; radius += WITH_RADIUS) {
        volley shots =
            volley_create(circles, RAYS, circles->count <= MOST_FOR_WILD_RAYS ? WILD : TAME, random);
        unsigned columns = radius | ((unsigned)random_bits(random) & (WITH_TMAX | WITH_IGNORE | WITH_MASK));
        if ((columns & WITH_TMAX) && one_in(random, 2)) {
            limit_to_hits(&shots, circles, columns, random);
        }
        TYPED(graze_rays) rays = rays_of(&shots, columns);
        check_casts(index, circles, &rays, one_in(random, 2), backend_count);
        TYPED(graze_probes) probes = probes_of(&rays);
        check_nearest(index, circles, &probes, (size_t)random_int(random, 2, radius ? 300 : 20),
                      backend_count);
        volley_destroy(&shots);
    }
}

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
    check_volleys(index, &circles, random, graze_backend_count());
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
    check_volleys(index, &circles, random, graze_backend_count() - 1);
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
        check_volleys(index, &moved, random, graze_backend_count());
        check_pairs(index, &moved, NULL, graze_backend_count());
        world_destroy(&moved);
    }
    TYPED(graze_scene_destroy)(index);
}

static void a_refit_equals_brute_force_however_far_the_circles_move(void **state) {
    (void)state;
    for_each_layout(check_refit);
}

/* In f32 the large circle's t can be returned as less than the small one's, though the ray enters
 * its box later. The circles in between keep the two in different leaves. */
static void a_rounded_t_may_come_before_its_box(void **state) {
    (void)state;
    generator random = seeded_generator("slack");
    const real zero = 0;
    const real speed = 6.3F;
    TYPED(graze_rays) ray = {&zero, &zero, &speed, &zero, .count = 1};
    for (size_t count = 2; count < 600; count *= 4) {
        world circles = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, count, &random);
        for (size_t i = 0; i < count; i++) {
            circles.x[i] = (real)random_between(&random, 3, 700);
        }
        const disc pair[] = {{709, 0, 708}, {1.25 - 0x1p-16, 0, 0.25}};
        for (size_t i = 0; i < 2; i++) {
            circles.x[i] = (real)pair[i].x;
            circles.y[i] = (real)pair[i].y;
            circles.r[i] = (real)pair[i].r;
        }
        scene *index = scene_of(&circles, NULL);
        check_casts(index, &circles, &ray, false, graze_backend_count());
        TYPED(graze_scene_destroy)(index);
        world_destroy(&circles);
    }
}

/* Circles of all sizes whose rims cross the ray within a rounding error of each other. */
static disc crowding_one_point(size_t index, size_t count, generator *random) {
    (void)index, (void)count;
    double r = exp2(random_between(random, -2, 12));
    return (disc){1 + r + ldexp(random_between(random, 0, 1), 12 - REAL_TYPE->digits), 0, r};
}

static void near_ties_go_to_the_least_returned_t(void **state) {
    (void)state;
    generator random = seeded_generator("near ties");
    for (size_t round = 0; round < 6 * round_count(); round++) {
        world circles = world_create(&(layout){"", crowding_one_point}, PLAIN_FRAME, 100, &random);
        volley shots = volley_create(&circles, RAYS, TAME, &random);
        for (size_t n = 0; n < RAYS; n++) {
            shots.x[n] = (real)(1 - exp2(random_between(&random, -8, 14)));
            shots.dx[n] = (real)random_between(&random, 1, 8);
            shots.y[n] = shots.dy[n] = 0;
            shots.radius[n] = (real)random_between(&random, 0, 1) * (1 - shots.x[n]);
        }
        scene *index = scene_of(&circles, NULL);
        TYPED(graze_rays) rays = rays_of(&shots, round % 2 ? WITH_RADIUS : 0);
        check_casts(index, &circles, &rays, false, graze_backend_count());
        TYPED(graze_scene_destroy)(index);
        volley_destroy(&shots);
        world_destroy(&circles);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_layout_equals_brute_force_at_every_scale),
        cmocka_unit_test(every_small_count_equals_brute_force),
        cmocka_unit_test(a_deep_tree_equals_brute_force),
        cmocka_unit_test(a_refit_equals_brute_force_however_far_the_circles_move),
        cmocka_unit_test(a_rounded_t_may_come_before_its_box),
        cmocka_unit_test(near_ties_go_to_the_least_returned_t),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

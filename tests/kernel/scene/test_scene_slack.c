/* Members whose answers differ by a rounding error, where a walk without its slack would rule out the winner.
 */
#include <math.h>

#include "kernel/scene/comparison.h"
#include "support/settings.h"
#include "support/testing.h"

enum { RAYS = 20, VECTOR_BACKEND = 1 };

/* A ray from the origin meets a large circle at x = 1, and the hit is returned as at x = `returned`. */
typedef struct early_hit {
    real r, speed;
    double returned;
} early_hit;

static early_hit earliest_of_many(generator *random) {
    const real zero = 0;
    early_hit earliest = {.returned = INFINITY};
    for (size_t n = 0; n < 20000; n++) {
        const real r = (real)random_between(random, 512, 700);
        const real x = r + 1;
        const real speed = (real)random_between(random, 1, 4);
        real t = 0;
        TYPED(graze_rays) ray = {&zero, &zero, &speed, &zero, .count = 1};
        assert_int_equal(TYPED(graze_ray_circle)(&ray, &(TYPED(graze_circles)){&x, &zero, &r, 1},
                                                 &(TYPED(graze_hits)){.t = &t, .count = 1}, NULL),
                         GRAZE_OK);
        if ((double)t * speed < earliest.returned) {
            earliest = (early_hit){r, speed, (double)t * speed};
        }
    }
    return earliest;
}

/* A speck lies between the returned hit and the true one, and is in another leaf, which is tried first. */
static void a_rounded_t_may_come_before_its_box(void **state) {
    (void)state;
    enum { COUNT = 64 };
    generator random = seeded_generator("slack");
    const early_hit hit = earliest_of_many(&random);
    const real zeros[] = {0, 0};
    const real speeds[] = {hit.speed, hit.speed};
    world circles = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, COUNT, &random);
    for (size_t i = 0; i < COUNT; i++) {
        circles.x[i] = i < COUNT / 2 ? hit.r + 1 : (real)(hit.returned + (1 - hit.returned) / 32 + 0x1p-4);
        circles.y[i] = 0;
        circles.r[i] = i < COUNT / 2 ? hit.r : 0x1p-4F;
    }
    scene *index = scene_of(&circles, NULL);
    TYPED(graze_rays) rays = {zeros, zeros, speeds, zeros, .count = 2};
    findings first = cast_at_all(&circles, &rays, NULL);
    assert_int_equal(first.j[0], 0);
    check_casts(index, &circles, &rays, false, graze_backend_count());
    findings_destroy(&first);
    TYPED(graze_scene_destroy)(index);
    world_destroy(&circles);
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
        ray_set cast_rays = ray_set_create(&circles, RAYS, TAME, &random);
        for (size_t n = 0; n < RAYS; n++) {
            cast_rays.x[n] = (real)(1 - exp2(random_between(&random, -8, 14)));
            cast_rays.dx[n] = (real)random_between(&random, 1, 8);
            cast_rays.y[n] = cast_rays.dy[n] = 0;
            cast_rays.radius[n] = (real)random_between(&random, 0, 1) * (1 - cast_rays.x[n]);
        }
        scene *index = scene_of(&circles, NULL);
        TYPED(graze_rays) rays = rays_of(&cast_rays, round % 2 ? WITH_RADIUS : 0);
        check_casts(index, &circles, &rays, false, graze_backend_count());
        TYPED(graze_scene_destroy)(index);
        ray_set_destroy(&cast_rays);
        world_destroy(&circles);
    }
}

static double a_few_roundings(generator *random) {
    return ldexp(random_between(random, -1, 1), 2 - REAL_TYPE->digits);
}

static double some_angle(generator *random) {
    const double right_angle = acos(0);
    double askew = one_in(random, 2)
                       ? 0
                       : ldexp(random_between(random, -1, 1), -random_int(random, 0, REAL_TYPE->digits));
    return random_int(random, 0, 3) * right_angle + askew;
}

/* Makes row i a member of any size that comes within `gap` of the origin, and no nearer, give or take
 * rounding. */
static void put_at_gap(world *members, size_t i, double gap, role kind, bool may_curve, generator *random) {
    double angle = one_in(random, 2) ? some_angle(random) : random_between(random, -4, 4);
    double size = exp2(random_between(random, -6, 10));
    double nx = cos(angle);
    double ny = sin(angle);
    gap *= 1 + a_few_roundings(random);
    members->roles[i] = (uint8_t)kind;
    if (kind == CIRCLE) {
        members->x[i] = (real)((gap + size) * nx);
        members->y[i] = (real)((gap + size) * ny);
        members->r[i] = (real)size;
        return;
    }
    /* An arc comes nearest at its apex, and a segment anywhere, its start included. */
    double bulge = may_curve && one_in(random, 2) ? -exp2(random_between(random, -30, 6)) : 0;
    double before = one_in(random, 3) ? 0 : size * random_between(random, 0, 2);
    before = bulge == 0 ? before : size;
    double away = gap - bulge * size;
    members->x[i] = (real)(away * nx + before * ny);
    members->y[i] = (real)(away * ny - before * nx);
    members->ex[i] = (real)(away * nx - size * ny);
    members->ey[i] = (real)(away * ny + size * nx);
    members->bulge[i] = (real)bulge;
    members->has_edges = true;
}

/* With few members a leaf's box is that of one of them, and with many there are several leaves. */
static world world_at_gap(double gap, size_t round, generator *random) {
    world members = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, round % 5 == 0 ? 70 : 2, random);
    for (size_t i = 0; i < members.count; i++) {
        bool is_circle = round % 4 == 0 || (round % 4 == 1 && i % 2 == 0);
        put_at_gap(&members, i, gap, is_circle ? CIRCLE : EDGE, round % 4 == 3, random);
    }
    return members;
}

static void at_each_gap(const char *name, void (*check)(const scene *, const world *, double, generator *)) {
    generator random = seeded_generator(name);
    for (size_t round = 0; round < 1500 * round_count(); round++) {
        double gap = one_in(&random, 2) ? 0 : exp2(random_between(&random, -12, 12));
        world members = world_at_gap(gap, round, &random);
        scene *index = scene_of(&members, NULL);
        check(index, &members, gap, &random);
        TYPED(graze_scene_destroy)(index);
        world_destroy(&members);
    }
}

/* Movers as wide as the gap, which reach the origin at about t = 1. */
static void check_arrivals(const scene *index, const world *members, double gap, generator *random) {
    ray_set cast_rays = ray_set_create(members, 6, TAME, random);
    for (size_t n = 0; n < cast_rays.count; n++) {
        double angle = some_angle(random);
        double way = exp2(random_between(random, -12, REAL_TYPE->digits));
        cast_rays.x[n] = -(cast_rays.dx[n] = (real)(way * cos(angle)));
        cast_rays.y[n] = -(cast_rays.dy[n] = (real)(way * sin(angle)));
        cast_rays.radius[n] = (real)gap;
        cast_rays.tmax[n] = (real)(1 + a_few_roundings(random));
    }
    TYPED(graze_rays) rays =
        rays_of(&cast_rays, (gap > 0 ? WITH_RADIUS : 0) | (one_in(random, 2) ? WITH_TMAX : 0));
    check_casts(index, members, &rays, one_in(random, 2), VECTOR_BACKEND);
    ray_set_destroy(&cast_rays);
}

static void casts_keep_every_member_that_meets_at_one_point(void **state) {
    (void)state;
    at_each_gap("arrivals", check_arrivals);
}

/* Copies of one member fill two leaves, whose boxes are then as tight as they can be. */
static world copies_of_one(double x, double y, double size, bool is_edge, generator *random) {
    world members = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, 17, random);
    for (size_t i = 0; i < members.count; i++) {
        members.x[i] = (real)x;
        members.y[i] = members.ey[i] = (real)y;
        members.r[i] = (real)size;
        members.ex[i] = (real)(x + size);
        members.roles[i] = is_edge ? EDGE : CIRCLE;
    }
    members.has_edges = is_edge;
    return members;
}

static double any_size(generator *random) {
    return one_in(random, 4)
               ? 0
               : exp2(random_between(random, -REAL_TYPE->digits / 2.0, REAL_TYPE->digits / 2.0));
}

/* Each mover touches the member where it reaches the side of its box, head on or at a slant. */
static void a_hit_on_the_side_of_a_box_is_kept(void **state) {
    (void)state;
    generator random = seeded_generator("tight boxes");
    for (size_t round = 0; round < 1500 * round_count(); round++) {
        double x = any_size(&random);
        double y = any_size(&random);
        world members = copies_of_one(x, y, any_size(&random), round % 2, &random);
        ray_set cast_rays = ray_set_create(&members, 8, TAME, &random);
        unsigned columns = one_in(&random, 2) ? WITH_RADIUS : 0;
        for (size_t n = 0; n < cast_rays.count; n++) {
            double angle = one_in(&random, 2) ? some_angle(&random) : random_between(&random, -4, 4);
            double way = any_size(&random);
            cast_rays.radius[n] = columns ? (real)any_size(&random) : 0;
            cast_rays.dx[n] = (real)(way * cos(angle));
            cast_rays.dy[n] = (real)(way * sin(angle));
            cast_rays.x[n] = members.x[0] - cast_rays.dx[n];
            cast_rays.y[n] = (real)((double)members.y[0] - cast_rays.dy[n] + cast_rays.radius[n] +
                                    (members.has_edges ? 0 : members.r[0]));
            cast_rays.tmax[n] = INFINITY;
        }
        limit_to_hits(&cast_rays, &members, columns, &random);
        scene *index = scene_of(&members, NULL);
        TYPED(graze_rays) rays = rays_of(&cast_rays, columns | WITH_TMAX);
        check_casts(index, &members, &rays, false, VECTOR_BACKEND);
        TYPED(graze_scene_destroy)(index);
        ray_set_destroy(&cast_rays);
        world_destroy(&members);
    }
}

static void check_distances(const scene *index, const world *members, double gap, generator *random) {
    const real zeros[] = {0, 0, 0};
    const real limits[] = {INFINITY, (real)gap, (real)(gap * (1 + a_few_roundings(random)))};
    check_nearest(index, members, &(TYPED(graze_probes)){zeros, zeros, limits, .count = 3}, 3,
                  VECTOR_BACKEND);
}

static void the_nearest_of_equally_near_members_has_the_least_returned_distance(void **state) {
    (void)state;
    at_each_gap("distances", check_distances);
}

static void check_touches(const scene *index, const world *members, double gap, generator *random) {
    world disc_at_origin = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, 1, random);
    disc_at_origin.x[0] = disc_at_origin.y[0] = 0;
    disc_at_origin.r[0] = (real)gap;
    check_pairs(index, members, &disc_at_origin, VECTOR_BACKEND);
    world_destroy(&disc_at_origin);
}

static void a_disc_finds_all_that_it_barely_touches(void **state) {
    (void)state;
    at_each_gap("touches", check_touches);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_rounded_t_may_come_before_its_box),
        cmocka_unit_test(near_ties_go_to_the_least_returned_t),
        cmocka_unit_test(casts_keep_every_member_that_meets_at_one_point),
        cmocka_unit_test(a_hit_on_the_side_of_a_box_is_kept),
        cmocka_unit_test(the_nearest_of_equally_near_members_has_the_least_returned_distance),
        cmocka_unit_test(a_disc_finds_all_that_it_barely_touches),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Closed rooms of lines and arcs, in f32: nothing gets out, and nothing sticks to a wall. */
#include <math.h>

#include <graze/graze.h>

#include "support/random.h"
#include "support/settings.h"
#include "support/testing.h"

#define FULL_TURN 6.283185307179586

enum { MOST_WALLS = 24 };

/* Its corners are 9 to 11 from its middle, and its walls keep 2 from there. */
typedef struct room {
    graze_scene_f32 *scene;
    float middle;
    float x[MOST_WALLS + 1], y[MOST_WALLS + 1], bulge[MOST_WALLS];
    size_t count;
} room;

static void build(room *walls) {
    walls->x[walls->count] = walls->x[0];
    walls->y[walls->count] = walls->y[0];
    graze_edges_f32 edges = {walls->x, walls->y, walls->x + 1, walls->y + 1, walls->bulge, walls->count};
    assert_int_equal(graze_scene_create_f32(&(graze_circles_f32){0}, &walls->scene, NULL), GRAZE_OK);
    assert_int_equal(graze_scene_add_edges_f32(walls->scene, &edges, NULL, NULL, NULL), GRAZE_OK);
}

static room cornered_room(generator *random, float middle) {
    static const float bulges[] = {0, 0, 0, 1e-9F, -1e-9F, 0.1F, -0.25F, 0.41421357F, 0.7F};
    room walls = {.middle = middle, .count = (size_t)random_int(random, 5, MOST_WALLS)};
    for (size_t k = 0; k < walls.count; k++) {
        double angle = FULL_TURN * ((double)k + random_between(random, 0, 0.3)) / (double)walls.count;
        double reach = random_between(random, 9, 11);
        walls.x[k] = middle + (float)(reach * cos(angle));
        walls.y[k] = middle + (float)(reach * sin(angle));
        walls.bulge[k] = RANDOM_ITEM(random, bulges);
    }
    build(&walls);
    return walls;
}

/* Its joints are smooth, as far as floats allow. */
static room round_room(size_t count, float middle) {
    room walls = {.middle = middle, .count = count};
    for (size_t k = 0; k < count; k++) {
        walls.x[k] = middle + (float)(10 * cos(FULL_TURN * (double)k / (double)count));
        walls.y[k] = middle + (float)(10 * sin(FULL_TURN * (double)k / (double)count));
        walls.bulge[k] = (float)tan(FULL_TURN / 4 / (double)count);
    }
    build(&walls);
    return walls;
}

static float near_middle(const room *walls, generator *random) {
    return walls->middle + (float)random_between(random, -1, 1);
}

static void no_ray_gets_out_through_a_joint(void **state) {
    (void)state;
    enum { ROOMS = 250, RAYS = 4000 };
    static float x[RAYS], y[RAYS], dx[RAYS], dy[RAYS];
    static uint8_t status[RAYS];
    generator random = seeded_generator("rays");
    for (size_t n = 0; n < ROOMS; n++) {
        float middle = n % 2 ? 1e5F : 0;
        room walls = n % 5 ? cornered_room(&random, middle) : round_room(2 + n / 5 % 11, middle);
        for (size_t i = 0; i < RAYS; i++) {
            x[i] = near_middle(&walls, &random);
            y[i] = near_middle(&walls, &random);
            dx[i] = walls.x[i % walls.count] - x[i];
            dy[i] = walls.y[i % walls.count] - y[i];
        }
        graze_rays_f32 rays = {x, y, dx, dy, .count = RAYS};
        graze_scene_hits_f32 hits = {.status = status, .count = RAYS};
        assert_int_equal(graze_scene_cast_f32(walls.scene, &rays, &hits, NULL), GRAZE_OK);
        for (size_t i = 0; i < RAYS; i++) {
            assert_int_equal(status[i], GRAZE_ONE);
        }
        graze_scene_destroy_f32(walls.scene);
    }
}

typedef struct disc {
    float x, y, vx, vy, r;
} disc;

/* One unit of time. A disc that skims a hollow needs `least_rebound`, as a speed, to get anywhere. */
static void step(const room *walls, disc *ball, float least_rebound) {
    enum { MOST_BOUNCES = 200 };
    float left = 1;
    for (int bounces = 0; bounces < MOST_BOUNCES; bounces++) {
        uint8_t status = 0;
        float t = 0, nx = 0, ny = 0;
        graze_rays_f32 ray = {&ball->x, &ball->y, &ball->vx, &ball->vy, &left, &ball->r, .count = 1};
        graze_scene_hits_f32 hit = {.status = &status, .t = &t, .nx = &nx, .ny = &ny, .count = 1};
        graze_scene_cast_f32(walls->scene, &ray, &hit, &(graze_options){.skip_leaving = true});
        t = status == GRAZE_NONE ? left : t;
        ball->x += t * ball->vx;
        ball->y += t * ball->vy;
        if (status == GRAZE_NONE) {
            return;
        }
        left -= t;
        float closing = -(ball->vx * nx + ball->vy * ny), push = closing + fmaxf(closing, least_rebound);
        ball->vx += push * nx;
        ball->vy += push * ny;
    }
    fail_msg("a disc is stuck at %.9g, %.9g", (double)ball->x, (double)ball->y);
}

/* Outside, some way leads off without a wall. */
static void assert_within(const room *walls, const disc *ball) {
    static const float dx[] = {1, 0, -1, 0}, dy[] = {0, 1, 0, -1};
    for (size_t k = 0; k < LENGTH_OF(dx); k++) {
        uint8_t status = 0;
        graze_rays_f32 ray = {&ball->x, &ball->y, &dx[k], &dy[k], .count = 1};
        graze_scene_cast_any_f32(walls->scene, &ray, &(graze_statuses){&status, 1}, NULL);
        assert_int_equal(status, GRAZE_ONE);
    }
}

static void bounce(room walls, disc ball, size_t steps, float least_rebound) {
    for (size_t k = 0; k < steps; k++) {
        step(&walls, &ball, least_rebound);
    }
    assert_within(&walls, &ball);
    graze_scene_destroy_f32(walls.scene);
}

static void fast_discs_neither_escape_nor_stick(void **state) {
    (void)state;
    enum { STEPS = 100000 };
    generator random = seeded_generator("discs");
    for (size_t round = 0; round < round_count(); round++) {
        disc ball = {1, (float)random_between(&random, -1, 1), 3, (float)random_between(&random, 8, 12),
                     0.25F};
        bounce(cornered_room(&random, 0), ball, STEPS, 0);
        bounce(round_room(2 + round, 0), ball, STEPS, 0);
    }
}

static void a_disc_that_skims_a_round_room_stays_in_it(void **state) {
    (void)state;
    for (int sunk = 0; sunk < 2; sunk++) {
        float middle = sunk ? 1e5F : 0;
        disc ball = {middle + (sunk ? 9.75F : 9.5F), middle, 0, 1, 0.5F};
        bounce(round_room(4, middle), ball, 2000, 0.05F);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_ray_gets_out_through_a_joint),
        cmocka_unit_test(fast_discs_neither_escape_nor_stick),
        cmocka_unit_test(a_disc_that_skims_a_round_room_stays_in_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

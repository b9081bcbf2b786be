#include "kernel/scene/worlds.h"

#include <math.h>
#include <stdlib.h>

#include "support/batch.h"
#include "support/sketches.h"
#include "support/testing.h"

static disc anywhere(size_t count, double r, generator *random) {
    double half = 3 * sqrt((double)count);
    double x = random_between(random, -half, half);
    return (disc){x, random_between(random, -half, half), r};
}

static disc uniform(size_t index, size_t count, generator *random) {
    (void)index;
    return anywhere(count, random_between(random, 0.5, 1.5), random);
}

static disc clustered(size_t index, size_t count, generator *random) {
    disc placed = uniform(index, count / 25 + 1, random);
    placed.x += 1000 * (double)(index % 5 * (index % 5));
    placed.y -= 3000 * (double)(index % 5 % 2);
    return placed;
}

static disc nested(size_t index, size_t count, generator *random) {
    double r = 1 + (double)((index * 7) % count) / 4;
    return (disc){one_in(random, 2) ? 0 : r, 0, r};
}

static disc identical(size_t index, size_t count, generator *random) {
    (void)index, (void)count, (void)random;
    return (disc){0.3, -0.7, 1.1};
}

static disc in_a_row(size_t index, size_t count, generator *random) {
    (void)index;
    return (disc){random_between(random, 0, 3 * (double)count), 2, 0.75};
}

static disc on_a_diagonal(size_t index, size_t count, generator *random) {
    disc placed = in_a_row(index, count, random);
    return (disc){placed.x, -placed.x, placed.r};
}

/* Neighbours are 10 apart along an axis, or by (6, 8). */
static disc touching(size_t index, size_t count, generator *random) {
    (void)random;
    size_t width = (size_t)sqrt((double)count) + 1;
    size_t level = index / width;
    size_t slanted_steps = level / 2;
    return (disc){(double)(10 * (index % width) + 6 * slanted_steps),
                  (double)(10 * level - 2 * slanted_steps), 5};
}

static disc six_decades(size_t index, size_t count, generator *random) {
    (void)index;
    return anywhere(400 * count, pow(10, random_between(random, -3, 3)), random);
}

static disc points(size_t index, size_t count, generator *random) {
    disc placed = uniform(index, count / 30 + 1, random);
    return (disc){round(placed.x), round(placed.y), one_in(random, 8) ? 1 : 0};
}

/* Splitting at the middle of space peels off a few circles at a time. */
static disc exponential(size_t index, size_t count, generator *random) {
    double share = (double)index / (double)count;
    double x =
        exp2(REAL_TYPE->least_exponent + share * (REAL_TYPE->greatest_exponent - REAL_TYPE->least_exponent));
    return (disc){x * random_sign(random), x / 3, x / 4};
}

const layout layouts[] = {
    {"uniform", uniform},         {"clustered", clustered},     {"nested", nested},
    {"identical", identical},     {"in a row", in_a_row},       {"diagonal", on_a_diagonal},
    {"touching", touching},       {"six decades", six_decades}, {"points", points},
    {"exponential", exponential},
};
const size_t layout_count = LENGTH_OF(layouts);

static real fitted(double value) { return (real)nearest_finite(REAL_TYPE, value); }

world world_create(const layout *plan, frame where, size_t count, generator *random) {
    real *values = allocate(3 * count, sizeof(real));
    world circles = {values, values + count, values + 2 * count, count, where.scale};
    for (size_t i = 0; i < count; i++) {
        disc placed = plan->place(i, count, random);
        circles.x[i] = fitted((placed.x + where.distance) * where.scale);
        circles.y[i] = fitted((placed.y - where.distance / 2) * where.scale);
        circles.r[i] = fitted(placed.r * where.scale);
    }
    return circles;
}

void world_destroy(world *circles) { free(circles->x); }

TYPED(graze_circles) circles_of(const world *circles) {
    return (TYPED(graze_circles)){circles->x, circles->y, circles->r, circles->count};
}

scene *scene_of(const world *circles, const graze_options *options) {
    TYPED(graze_circles) view = circles_of(circles);
    scene *made = NULL;
    assert_int_equal(TYPED(graze_scene_create)(&view, &made, options), GRAZE_OK);
    return made;
}

/* A ray passes (x, y) along (dx, dy), and starts `back` steps before it. */
typedef struct shot {
    double x, y, dx, dy, back;
} shot;

static shot aim_by(disc target, double reach, double scale, temper kind, generator *random) {
    double angle = random_between(random, -4, 4);
    double dx = cos(angle);
    double dy = sin(angle);
    if (one_in(random, 3)) {
        bool is_level = one_in(random, 2);
        double zero = kind == WILD && one_in(random, 4)
                          ? ldexp(1, random_int(random, REAL_TYPE->least_exponent, -8))
                          : 0;
        zero *= random_sign(random);
        dx = is_level ? random_sign(random) : zero;
        dy = is_level ? zero : random_sign(random);
    }
    const double misses[] = {0,
                             reach,
                             -reach,
                             target.r,
                             reach * random_between(random, -1, 1),
                             scale * random_between(random, -9, 9)};
    double miss = RANDOM_ITEM(random, misses);
    double far = scale * ldexp(1, random_int(random, 6, kind == WILD ? REAL_TYPE->digits + 4 : 10));
    const double backs[] = {0,           reach, -reach, 3 * reach, scale * random_between(random, 0, 60),
                            200 * scale, far};
    return (shot){target.x - dy * miss, target.y + dx * miss, dx, dy, fitted(RANDOM_ITEM(random, backs))};
}

static double random_speed(double scale, temper kind, generator *random) {
    if (one_in(random, 16)) {
        return 0;
    }
    int exponent = random_int(random, REAL_TYPE->least_exponent, REAL_TYPE->greatest_exponent);
    return kind == WILD && one_in(random, 8) ? ldexp(1, exponent) : scale * random_between(random, 0.5, 8);
}

static void draw_ray(const volley *rays, size_t i, const world *circles, temper kind, generator *random) {
    size_t k = circles->count ? random_below(random, circles->count) : 0;
    disc target = circles->count ? (disc){circles->x[k], circles->y[k], circles->r[k]} : (disc){0, 0, 1};
    const double radii[] = {0, target.r, circles->scale * random_between(random, 0, 2), 30 * circles->scale};
    rays->radius[i] = fitted(RANDOM_ITEM(random, radii));
    shot s = aim_by(target, fitted(target.r + rays->radius[i]), circles->scale, kind, random);
    double speed = fitted(random_speed(circles->scale, kind, random));
    rays->x[i] = fitted(s.x - s.dx * s.back);
    rays->y[i] = fitted(s.y - s.dy * s.back);
    rays->dx[i] = fitted(s.dx * speed);
    rays->dy[i] = fitted(s.dy * speed);

    double arrival = speed > 0 ? fabs(s.back) / speed : 1;
    double first_touch = speed > 0 ? fabs(s.back - target.r) / speed : 1;
    const real limits[] = {
        INFINITY, INFINITY, 0, fitted(arrival), fitted(first_touch), (real)random_between(random, 0, 9)};
    rays->tmax[i] = RANDOM_ITEM(random, limits);
    const uint32_t ignored[] = {(uint32_t)k, (uint32_t)k, 0, (uint32_t)circles->count, GRAZE_NO_INDEX};
    rays->ignore[i] = RANDOM_ITEM(random, ignored);
    if (kind == WILD && one_in(random, 12)) {
        real *const columns[] = {rays->x, rays->y, rays->dx, rays->dy, rays->tmax, rays->radius};
        real *column = RANDOM_ITEM(random, columns);
        column[i] = (real)special_value(REAL_TYPE, random_below(random, SPECIAL_VALUE_COUNT));
    }
}

volley volley_create(const world *circles, size_t count, temper kind, generator *random) {
    real *values = allocate(6 * count, sizeof(real));
    volley rays = {values,
                   values + count,
                   values + 2 * count,
                   values + 3 * count,
                   values + 4 * count,
                   values + 5 * count,
                   allocate(count, sizeof(uint32_t)),
                   count};
    for (size_t i = 0; i < count; i++) {
        draw_ray(&rays, i, circles, kind, random);
    }
    return rays;
}

void volley_destroy(volley *rays) {
    free(rays->x);
    free(rays->ignore);
}

TYPED(graze_rays) rays_of(const volley *rays, unsigned optional_columns) {
    return (TYPED(graze_rays)){.x = rays->x,
                               .y = rays->y,
                               .dx = rays->dx,
                               .dy = rays->dy,
                               .tmax = optional_columns & WITH_TMAX ? rays->tmax : NULL,
                               .radius = optional_columns & WITH_RADIUS ? rays->radius : NULL,
                               .ignore = optional_columns & WITH_IGNORE ? rays->ignore : NULL,
                               .count = rays->count};
}

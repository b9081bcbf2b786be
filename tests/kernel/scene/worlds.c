#include "kernel/scene/worlds.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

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
    double fraction = (double)index / (double)count;
    double x = exp2(REAL_TYPE->least_exponent +
                    fraction * (REAL_TYPE->greatest_exponent - REAL_TYPE->least_exponent));
    return (disc){x * random_sign(random), x / 3, x / 4};
}

const layout layouts[] = {
    {"uniform", uniform},         {"clustered", clustered},     {"nested", nested},
    {"identical", identical},     {"in a row", in_a_row},       {"diagonal", on_a_diagonal},
    {"touching", touching},       {"six decades", six_decades}, {"points", points},
    {"exponential", exponential},
};
const size_t layout_count = LENGTH_OF(layouts);

frame frame_at(size_t index, generator *random) {
    const precision *type = REAL_TYPE;
    double distance = ldexp(1, random_int(random, type->digits / 2, type->digits + 1));
    const int exponents[FRAME_COUNT] = {0,
                                        0,
                                        random_int(random, type->least_exponent, type->greatest_exponent),
                                        type->least_exponent + random_int(random, 0, type->digits),
                                        type->least_exponent / 2 + random_int(random, 0, type->digits),
                                        type->greatest_exponent / 2 - random_int(random, 0, 8),
                                        type->greatest_exponent - random_int(random, 4, 10)};
    return (frame){ldexp(1, exponents[index]), index == 1 ? distance : 0};
}

static real fitted(double value) { return (real)nearest_finite(REAL_TYPE, value); }

world world_create(const layout *plan, frame where, size_t count, generator *random) {
    real *values = allocate(6 * count, sizeof(real));
    uint32_t *filters = allocate(2 * count, sizeof(uint32_t));
    memset(filters, UINT8_MAX, 2 * count * sizeof(uint32_t));
    world circles = {values,
                     values + count,
                     values + 2 * count,
                     values + 3 * count,
                     values + 4 * count,
                     values + 5 * count,
                     filters,
                     filters + count,
                     allocate(count, 1),
                     count,
                     .scale = where.scale};
    for (size_t i = 0; i < count; i++) {
        disc placed = plan->place(i, count, random);
        circles.x[i] = fitted((placed.x + where.distance) * where.scale);
        circles.y[i] = fitted((placed.y - where.distance / 2) * where.scale);
        circles.r[i] = fitted(placed.r * where.scale);
    }
    return circles;
}

void world_destroy(world *members) {
    free(members->x);
    free(members->layers);
    free(members->roles);
}

TYPED(graze_circles) circles_of(const world *members) {
    return (TYPED(graze_circles)){members->x, members->y, members->r, members->count};
}

TYPED(graze_edges) edges_of(const world *members) {
    return (TYPED(graze_edges)){members->x,  members->y,     members->ex,
                                members->ey, members->bulge, members->count};
}

void draw_wall(const world *members, size_t i, bool may_curve, generator *random) {
    static const double steps[] = {0, 0, 1, -1, 2, -2};
    static const double bulges[] = {0, 0, 0, 1e-9, 0.1, 0.41421356, 1, 1, 2, 50};
    double reach = fmax(members->r[i], members->scale) * (one_in(random, 40) ? 300 : 1);
    bool is_on_grid = one_in(random, 2);
    double x =
        members->x[i] + reach * (is_on_grid ? RANDOM_ITEM(random, steps) : random_between(random, -3, 3));
    double y =
        members->y[i] + reach * (is_on_grid ? RANDOM_ITEM(random, steps) : random_between(random, -3, 3));
    bool is_chained = i > 0 && members->count < 200 && one_in(random, 6);
    members->ex[i] = is_chained ? members->x[i - 1] : fitted(x);
    members->ey[i] = is_chained ? members->y[i - 1] : fitted(y);
    double bulge = one_in(random, 60) ? 1e30 : RANDOM_ITEM(random, bulges);
    members->bulge[i] = (real)(may_curve ? bulge * random_sign(random) : 0);
    members->r[i] = one_in(random, 2) ? 0 : members->r[i];
    members->roles[i] = EDGE;
}

void raise_walls(world *members, bool may_curve, generator *random) {
    size_t run = 1 + random_below(random, members->count);
    size_t proportion = (size_t)random_int(random, 1, 3);
    for (size_t i = 0; i < members->count; i++) {
        if (i / run % proportion == 0) {
            draw_wall(members, i, may_curve, random);
        }
    }
    members->has_edges = true;
}

static uint32_t random_layers(generator *random) {
    static const uint32_t choices[] = {UINT32_MAX, UINT32_MAX, 0, 1, 3, 6, UINT32_C(1) << 31};
    return RANDOM_ITEM(random, choices);
}

void draw_filters(world *members, generator *random) {
    for (size_t i = 0; i < members->count; i++) {
        members->layers[i] = random_layers(random);
        members->mask[i] = random_layers(random);
    }
    members->has_filters = true;
}

graze_error add_rows(scene *index, const world *members, size_t first, size_t count, uint32_t *indices,
                     const graze_options *options) {
    const world *m = members;
    graze_filters own = {m->layers + first, m->mask + first, count};
    const graze_filters *filters = m->has_filters ? &own : NULL;
    TYPED(graze_circles) circles = {m->x + first, m->y + first, m->r + first, count};
    TYPED(graze_edges) edges = {m->x + first,  m->y + first,     m->ex + first,
                                m->ey + first, m->bulge + first, count};
    return m->roles[first] == EDGE
               ? TYPED(graze_scene_add_edges)(index, &edges, filters, indices, options)
               : TYPED(graze_scene_add_circles)(index, &circles, filters, indices, options);
}

scene *scene_of(const world *members, const graze_options *options) {
    TYPED(graze_circles) view = circles_of(members);
    view.count = members->has_edges || members->has_filters ? 0 : view.count;
    scene *made = NULL;
    assert_int_equal(TYPED(graze_scene_create)(&view, &made, options), GRAZE_OK);
    for (size_t first = view.count, end = first; first < members->count; first = end) {
        while (end < members->count && members->roles[end] == members->roles[first]) {
            end++;
        }
        assert_int_equal(add_rows(made, members, first, end - first, NULL, options), GRAZE_OK);
    }
    for (uint32_t i = 0; i < members->count; i++) {
        if (members->roles[i] == FREE) {
            assert_int_equal(TYPED(graze_scene_remove)(made, &i, 1, options), GRAZE_OK);
        }
    }
    return made;
}

/* A ray passes (x, y) along (dx, dy), and starts `back` steps before it. */
typedef struct shot {
    double x, y, dx, dy, back;
} shot;

static shot aim_by(disc target, double reach, double scale, ray_range kind, generator *random) {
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

static double random_speed(double scale, ray_range kind, generator *random) {
    if (one_in(random, 16)) {
        return 0;
    }
    int exponent = random_int(random, REAL_TYPE->least_exponent, REAL_TYPE->greatest_exponent);
    return kind == WILD && one_in(random, 8) ? ldexp(1, exponent) : scale * random_between(random, 0.5, 8);
}

static void draw_ray(const ray_set *rays, size_t i, const world *circles, ray_range kind, generator *random) {
    size_t k = circles->count ? random_below(random, circles->count) : 0;
    disc target = circles->count ? (disc){circles->x[k], circles->y[k], circles->r[k]} : (disc){0, 0, 1};
    if (circles->count && circles->roles[k] == EDGE && one_in(random, 2)) {
        /* The middle of the edge. */
        double x = circles->ex[k] / 2 - target.x / 2;
        double y = circles->ey[k] / 2 - target.y / 2;
        target = (disc){fitted(target.x + x + y * circles->bulge[k]),
                        fitted(target.y + y - x * circles->bulge[k]), 0};
    }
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
    rays->mask[i] = random_layers(random);
    if (kind == WILD && one_in(random, 12)) {
        real *const columns[] = {rays->x, rays->y, rays->dx, rays->dy, rays->tmax, rays->radius};
        real *column = RANDOM_ITEM(random, columns);
        column[i] = (real)special_value(REAL_TYPE, random_below(random, SPECIAL_VALUE_COUNT));
    }
}

ray_set ray_set_create(const world *circles, size_t count, ray_range kind, generator *random) {
    real *values = allocate(6 * count, sizeof(real));
    ray_set rays = {values,
                    values + count,
                    values + 2 * count,
                    values + 3 * count,
                    values + 4 * count,
                    values + 5 * count,
                    allocate(count, sizeof(uint32_t)),
                    allocate(count, sizeof(uint32_t)),
                    count};
    for (size_t i = 0; i < count; i++) {
        draw_ray(&rays, i, circles, kind, random);
    }
    return rays;
}

void ray_set_destroy(ray_set *rays) {
    free(rays->x);
    free(rays->ignore);
    free(rays->mask);
}

TYPED(graze_rays) rays_of(const ray_set *rays, unsigned optional_columns) {
    return (TYPED(graze_rays)){.x = rays->x,
                               .y = rays->y,
                               .dx = rays->dx,
                               .dy = rays->dy,
                               .tmax = optional_columns & WITH_TMAX ? rays->tmax : NULL,
                               .radius = optional_columns & WITH_RADIUS ? rays->radius : NULL,
                               .ignore = optional_columns & WITH_IGNORE ? rays->ignore : NULL,
                               .mask = optional_columns & WITH_MASK ? rays->mask : NULL,
                               .count = rays->count};
}

TYPED(graze_probes) probes_of(const TYPED(graze_rays) *rays) {
    return (TYPED(graze_probes)){rays->x, rays->y, rays->tmax, rays->ignore, rays->mask, rays->count};
}

/* Seeded circles, edges and rays for the tests of scenes. */
#ifndef GRAZE_TESTS_WORLDS_H
#define GRAZE_TESTS_WORLDS_H

#include <graze/graze.h>

#include "support/random.h"
#include "support/typed.h"

typedef TYPED(graze_scene) scene;

typedef struct disc {
    double x, y, r;
} disc;

typedef struct layout {
    const char *name;
    disc (*place)(size_t index, size_t count, generator *random);
} layout;

extern const layout layouts[];
extern const size_t layout_count;
#define UNIFORM_LAYOUT (&layouts[0])
#define TOUCHING_LAYOUT (&layouts[6])
#define EXPONENTIAL_LAYOUT (&layouts[layout_count - 1])

/* Lengths are multiplied by `scale`, after the origin has been moved away by `distance`. */
typedef struct frame {
    double scale, distance;
} frame;

#define PLAIN_FRAME ((frame){1, 0})

/* Plain, far from the origin, and at each kind of extreme scale. */
enum { FRAME_COUNT = 7 };
frame frame_at(size_t index, generator *random);

typedef enum role { CIRCLE, EDGE, FREE } role;

/* A row for each index. Every row is valid both as a circle and as an edge, which starts at (x, y). */
typedef struct world {
    real *x, *y, *r, *ex, *ey, *bulge;
    uint32_t *layers, *mask; /* All ones, unless it has filters. */
    uint8_t *roles;
    size_t count;
    double scale;
    bool has_edges, has_filters;
} world;

/* Of circles alone. */
world world_create(const layout *plan, frame where, size_t count, generator *random);
void world_destroy(world *members);
TYPED(graze_circles) circles_of(const world *members);
TYPED(graze_edges) edges_of(const world *members);

/* These turn one circle, or some or all, into edges: on a grid, in chains, curved by any bulge, and a few
 * very long. */
void draw_wall(const world *members, size_t i, bool may_curve, generator *random);
void raise_walls(world *members, bool may_curve, generator *random);
void draw_filters(world *members, generator *random);

/* Adds rows that have one role, as the next indices. */
graze_error add_rows(scene *index, const world *members, size_t first, size_t count, uint32_t *indices,
                     const graze_options *options);

/* With each member at the index of its row. Fails the test on an error. */
scene *scene_of(const world *members, const graze_options *options);

typedef struct ray_set {
    real *x, *y, *dx, *dy, *tmax, *radius;
    uint32_t *ignore, *mask;
    size_t count;
} ray_set;

/* Wild rays may have any speed or distance, and some are invalid. They can send every circle to the
 * reference, so they are for small scenes. */
typedef enum ray_range { TAME, WILD } ray_range;

/* Rays that graze, start on a rim or within, follow an axis or stand still. */
ray_set ray_set_create(const world *circles, size_t count, ray_range kind, generator *random);
void ray_set_destroy(ray_set *rays);

enum { WITH_TMAX = 1, WITH_RADIUS = 2, WITH_IGNORE = 4, WITH_MASK = 8, WITH_EVERYTHING = 15 };
TYPED(graze_rays) rays_of(const ray_set *rays, unsigned optional_columns);

/* The origins of the rays, with tmax as the greatest distance. */
TYPED(graze_probes) probes_of(const TYPED(graze_rays) *rays);

#endif

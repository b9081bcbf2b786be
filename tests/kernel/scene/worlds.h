/* Seeded circles and rays for the tests of scenes. */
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
#define EXPONENTIAL_LAYOUT (&layouts[layout_count - 1])

/* Lengths are multiplied by `scale`, after the origin has been moved away by `distance`. */
typedef struct frame {
    double scale, distance;
} frame;

#define PLAIN_FRAME ((frame){1, 0})

typedef struct world {
    real *x, *y, *r;
    size_t count;
    double scale;
} world;

world world_create(const layout *plan, frame where, size_t count, generator *random);
void world_destroy(world *circles);
TYPED(graze_circles) circles_of(const world *circles);

/* Fails the test on an error. */
scene *scene_of(const world *circles, const graze_options *options);

typedef struct volley {
    real *x, *y, *dx, *dy, *tmax, *radius;
    uint32_t *ignore;
    size_t count;
} volley;

/* Wild rays may have any speed or distance, and some are invalid. They can send every circle to the
 * reference, so they are for small scenes. */
typedef enum temper { TAME, WILD } temper;

/* Rays that graze, start on a rim or within, follow an axis or stand still. */
volley volley_create(const world *circles, size_t count, temper kind, generator *random);
void volley_destroy(volley *rays);

enum { WITH_TMAX = 1, WITH_RADIUS = 2, WITH_IGNORE = 4, WITH_EVERYTHING = 7 };
TYPED(graze_rays) rays_of(const volley *rays, unsigned optional_columns);

#endif

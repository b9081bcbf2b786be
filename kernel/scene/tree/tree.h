/* A scene is a tree of boxes, 16 to a node, over leaves of 16 circles. Every node but the last of its
 * level is full, so child k of node n is number 16 n + k of the level below, and the depth never
 * passes 7. The layout is the same for all back ends.
 *
 * The tree never answers anything. A walk only rules circles out, with slack for every rounding, and
 * queues the rest for the pair queries. docs/scenes.md derives the slack. */
#ifndef GRAZE_SCENE_TREE_TREE_H
#define GRAZE_SCENE_TREE_TREE_H

#include <graze/scene.h>

#include <math.h>

#include "batch/batch.h"
#include "simd/precision.h"

enum { FAN_OUT = 16, MAX_LEVELS = 7 };

/* A cast's point misses the rim by at most this share of the distance and the radii. It is four times
 * the accuracy bound, so as to cover a walk's own rounding too. */
#define RIM_SLACK (128 * UNIT_ROUNDOFF)
/* At least 2 sqrt(RIM_SLACK): what radii grow by in the boxes, and distances in box tests. */
#define BOX_SLACK BY_PRECISION(0x1p-7F, 0x1p-21)

/* Places without a circle hold NaN, which fails every test. */
typedef struct leaf {
    scalar x[FAN_OUT], y[FAN_OUT], r[FAN_OUT];
    uint32_t index[FAN_OUT];
} leaf;

/* Places without a child hold an empty box, from +inf to -inf. */
enum { LOW_X, HIGH_X, LOW_Y, HIGH_Y, SIDE_COUNT };
typedef struct node {
    scalar sides[SIDE_COUNT][FAN_OUT];
} node;

typedef TYPED(graze_scene) scene;
struct TYPED(graze_scene) {
    size_t count;
    leaf *leaves;
    uint32_t *places;         /* For each index, 16 times its leaf plus its place there. */
    node *levels[MAX_LEVELS]; /* Level 0 is just above the leaves. */
    int root_level;
    scalar extent; /* The largest coordinate of any box. */
};

static inline size_t groups_of(size_t count) { return (count + FAN_OUT - 1) / FAN_OUT; }

typedef struct disc {
    scalar x, y, r;
} disc;

static inline disc disc_at(const scene *tree, size_t place) {
    const leaf *group = &tree->leaves[place / FAN_OUT];
    return (disc){group->x[place % FAN_OUT], group->y[place % FAN_OUT], group->r[place % FAN_OUT]};
}

static inline uint32_t index_at(const scene *tree, size_t place) {
    return tree->leaves[place / FAN_OUT].index[place % FAN_OUT];
}

struct cast_block;
struct pair_queue;

/* What walks.c compiles for each back end. */
typedef struct TYPED(scene_walks) {
    void (*fit_boxes)(scene *tree);
    void (*walk_rays)(const scene *tree, struct cast_block *rays);
    void (*walk_leaf)(const scene *tree, size_t leaf_number, struct pair_queue *queue);
    void (*walk_disc)(const scene *tree, disc probe, uint32_t row, struct pair_queue *queue);
} scene_walks;

static inline const scene_walks *walks_of(const backend *with) {
    return BY_PRECISION(with->f32, with->f64).walks;
}

/* Fills the leaves' `index` and the `places`, with near circles side by side. False if out of memory. */
bool TYPED(graze_scene_order)(scene *tree, const TYPED(graze_circles) *circles);

/* Whether the view is whole and its circles valid. The report gets the first that is not. */
graze_error TYPED(graze_scene_check_circles)(const TYPED(graze_circles) *circles,
                                             const graze_options *options);

#endif

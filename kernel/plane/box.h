/* Axis-aligned boxes. */
#ifndef GRAZE_PLANE_BOX_H
#define GRAZE_PLANE_BOX_H

#include "plane/vec2.h"

typedef struct box2 {
    vec2 low, high;
} box2;

#define EMPTY_BOX ((box2){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

static inline bool box_is_empty(box2 box) { return box.low.x > box.high.x; }

static inline box2 box_around(vec2 point, double radius) {
    return (box2){{point.x - radius, point.y - radius}, {point.x + radius, point.y + radius}};
}

static inline box2 box_grown(box2 box, double margin) {
    return (box2){{box.low.x - margin, box.low.y - margin}, {box.high.x + margin, box.high.y + margin}};
}

static inline box2 box_union(box2 a, box2 b) {
    return (box2){{lesser(a.low.x, b.low.x), lesser(a.low.y, b.low.y)},
                  {greater(a.high.x, b.high.x), greater(a.high.y, b.high.y)}};
}

/* A NaN is ignored. */
static inline void box_add_point(box2 *box, vec2 point) { *box = box_union((box2){point, point}, *box); }

/* Touching counts. It has no branch to mispredict. */
static inline bool boxes_overlap(const box2 *a, const box2 *b) {
    return (int)(a->low.x <= b->high.x) & (int)(b->low.x <= a->high.x) & (int)(a->low.y <= b->high.y) &
           (int)(b->low.y <= a->high.y);
}

static inline vec2 box_centre(box2 box) { return vec2_midpoint(box.low, box.high); }
static inline vec2 box_size(box2 box) { return vec2_sub(box.high, box.low); }
static inline double box_diagonal(box2 box) { return vec2_robust_length(box_size(box)); }
static inline double box_half_perimeter(box2 box) { return box_size(box).x + box_size(box).y; }

#endif

/* Casting rays into a scene. */
#ifndef GRAZE_SCENE_CAST_H
#define GRAZE_SCENE_CAST_H

#include "scene/hit_queue.h"

typedef struct ray_columns {
    const scalar *columns[RAY_COLUMNS];
} ray_columns;

static inline ray_columns columns_of_rays(const TYPED(graze_rays) *rays) {
    return (ray_columns){{rays->x, rays->y, rays->dx, rays->dy, rays->tmax, rays->radius}};
}

static inline scalar ray_value(const ray_columns *rays, int column, size_t row) {
    if (rays->columns[column])
        return rays->columns[column][row];
    return column == RAY_TMAX ? INFINITY : 0;
}

void TYPED(graze_scene_run_cast)(cast_job *job, size_t count, unsigned threads, graze_report *report);

#endif

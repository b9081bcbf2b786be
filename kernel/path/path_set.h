/* Paths that own their columns, and are written point by point. */
#ifndef GRAZE_PATH_PATH_SET_H
#define GRAZE_PATH_PATH_SET_H

#include "path/list.h"
#include "path/span.h"

/* A zeroed one is empty. */
typedef struct graze_path_set_f64 {
    LIST_OF(double) x, y, bulge;
    LIST_OF(size_t) starts;
    bool is_out_of_memory; /* Once it is, nothing more is added. */
} path_set;

void graze_path_set_add(path_set *set, vector point, double bulge);

/* Makes a path of the points added since the last one. */
void graze_path_set_end_path(path_set *set);

/* Frees the columns, and leaves the set empty. */
void graze_path_set_clear(path_set *set);

#endif

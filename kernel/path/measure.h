/* Lengths and areas. */
#ifndef GRAZE_PATH_MEASURE_H
#define GRAZE_PATH_MEASURE_H

#include "path/span.h"

/* The signed area that is swept from `pivot` along the edge. */
double graze_span_area(span edge, vector pivot);

void graze_measure_paths(const graze_paths_f64 *paths, const graze_path_measures_f64 *measures);

#endif

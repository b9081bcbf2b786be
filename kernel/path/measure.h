/* Lengths and areas. */
#ifndef GRAZE_PATH_MEASURE_H
#define GRAZE_PATH_MEASURE_H

#include <graze/path.h>

void graze_measure_paths(const graze_paths_f64 *paths, const graze_path_measures_f64 *measures);

#endif

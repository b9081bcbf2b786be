/* Finds the path that another runs beside. */
#ifndef GRAZE_PATH_MATCH_H
#define GRAZE_PATH_MATCH_H

#include <graze/path.h>

/* As graze_paths_match_f64, on arguments that have been checked. */
graze_error graze_match_paths(const graze_paths_f64 *paths, const graze_paths_f64 *originals,
                              uint32_t *matches, const graze_options *options);

#endif

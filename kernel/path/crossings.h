/* The crossings of a set of paths, in order. */
#ifndef GRAZE_PATH_CROSSINGS_H
#define GRAZE_PATH_CROSSINGS_H

#include <graze/path.h>

graze_error graze_list_crossings(const graze_paths_f64 *paths, const graze_path_crossings_f64 *crossings,
                                 size_t *found, const graze_options *options);

#endif

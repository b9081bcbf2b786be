/* Joins loose pieces into whole outlines, in time that grows as n log n. */
#ifndef GRAZE_PATH_CHAIN_CHAIN_H
#define GRAZE_PATH_CHAIN_CHAIN_H

#include "plane/path_set.h"

/* As graze_paths_chain_f64, on arguments that have been checked. The report starts zeroed, but for its
 * duplicates, which are an empty set. */
graze_error graze_chain_paths(const graze_paths_f64 *paths, const graze_chain_settings_f64 *settings,
                              path_set *made, graze_chain_report_f64 *report, const graze_options *options);

#endif

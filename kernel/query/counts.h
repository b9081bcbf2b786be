/* Small helpers for counts. */
#ifndef GRAZE_QUERY_COUNTS_H
#define GRAZE_QUERY_COUNTS_H

#include "plane/array.h"

static inline size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

#endif

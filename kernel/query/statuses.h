/* The one list of statuses. */
#ifndef GRAZE_QUERY_STATUSES_H
#define GRAZE_QUERY_STATUSES_H

#include <graze/core.h>

#include "query/counts.h"

static const char *const status_names[] = {[GRAZE_NONE] = "none",         [GRAZE_ONE] = "one",
                                           [GRAZE_TWO] = "two",           [GRAZE_INSIDE] = "inside",
                                           [GRAZE_INFINITE] = "infinite", [GRAZE_INVALID] = "invalid",
                                           [GRAZE_OVERFLOW] = "overflow", [GRAZE_ON] = "on",
                                           [GRAZE_OUTSIDE] = "outside"};
enum { STATUS_COUNT = LENGTH_OF(status_names) };

#endif

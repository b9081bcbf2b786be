/* The query table, as callers see it. */
#ifndef GRAZE_API_QUERY_H
#define GRAZE_API_QUERY_H

#include "query/table.h"

/* QUERY_COUNT for a pointer that did not come from the table. */
query_id graze_query_id(const graze_query *query);

#endif

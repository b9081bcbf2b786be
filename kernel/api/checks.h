/* From the caller's description of a query to a checked batch. */
#ifndef GRAZE_API_CHECKS_H
#define GRAZE_API_CHECKS_H

#include "batch/batch.h"

/* QUERY_COUNT for a pointer that did not come from the table. */
query_id graze_query_id(const graze_query *query);

/* Checks the query, options and inputs of a call on `count` rows. The batch gets no outputs. */
graze_error graze_batch_prepare_f32(batch *call, const graze_query *query, const graze_column_f32 *inputs,
                                    size_t count, const graze_options *given, graze_options *options);
graze_error graze_batch_prepare_f64(batch *call, const graze_query *query, const graze_column_f64 *inputs,
                                    size_t count, const graze_options *given, graze_options *options);

#endif

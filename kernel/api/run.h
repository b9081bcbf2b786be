/* From the caller's description of a query to a checked batch. */
#ifndef GRAZE_API_RUN_H
#define GRAZE_API_RUN_H

#include "api/options.h"
#include "batch/batch.h"

/* Checks the query, options and inputs of a call on `count` rows. The batch gets no outputs. */
graze_error graze_batch_prepare_f32(batch *call, const graze_query *query, const graze_column_f32 *inputs,
                                    size_t count, const graze_options *given, graze_options *options);
graze_error graze_batch_prepare_f64(batch *call, const graze_query *query, const graze_column_f64 *inputs,
                                    size_t count, const graze_options *given, graze_options *options);

#endif

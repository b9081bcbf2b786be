/* From the caller's arguments to a checked batch, in the precision that is being compiled. */
#ifndef GRAZE_API_RUN_H
#define GRAZE_API_RUN_H

#include "api/options.h"
#include "batch/batch.h"
#include "simd/precision.h"

/* NULL for a pointer that did not come from the table of queries. */
const query_code *TYPED(graze_code_of)(const graze_query *query);

/* Checks the query, options and inputs of a call on `count` rows. The batch gets no outputs. */
graze_error TYPED(graze_batch_prepare)(batch *call, const query_code *code, const TYPED(graze_column) *inputs,
                                       size_t count, const graze_options *given, graze_options *options);

/* graze_query_run, for a query's code. */
graze_error TYPED(graze_run_code)(const query_code *code, const TYPED(graze_column) *inputs,
                                  const TYPED(graze_answers) *answers, const graze_options *options);

#endif

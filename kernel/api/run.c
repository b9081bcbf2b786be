/* graze_query_run, compiled for each precision. */
#include "api/run.h"
#include "api/query.h"
#include "batch/parallel_for.h"
#include "simd/precision.h"

/* Long enough to pay for waking a thread, short enough to even out their loads. */
enum { ROWS_PER_RANGE = 16384 };

graze_error TYPED(graze_batch_prepare)(batch *call, const graze_query *query,
                                       const TYPED(graze_column) *inputs, size_t count,
                                       const graze_options *given, graze_options *options) {
    const backend *with = NULL;
    graze_error error = graze_check_options(given, options, &with);
    if (error)
        return error;
    open_batch(call, with, graze_query_id(query), sizeof(scalar));
    if (call->query == QUERY_COUNT || !inputs)
        return GRAZE_ERROR_MISSING_ARGUMENT;

    call->tolerance = options->tolerance;
    call->skip_leaving = options->skip_leaving;
    for (size_t k = 0, input_count = query->input_count; k < input_count; k++) {
        call->inputs[k] = inputs[k].values;
        if (inputs[k].values && inputs[k].count == count)
            continue;
        call->broadcasts |= 1U << k;
        if (!inputs[k].values && query->inputs[k].optional) {
            call->defaults[k].BY_PRECISION(f32, f64) = (scalar)query->defaults[k];
            call->inputs[k] = &call->defaults[k];
        } else if (!inputs[k].values && count > 0) {
            return GRAZE_ERROR_MISSING_ARGUMENT;
        } else if (inputs[k].count != count && inputs[k].count != 1) {
            return GRAZE_ERROR_COUNT_MISMATCH;
        }
    }
    return GRAZE_OK;
}

/* A tolerance can settle a status while the discriminant's sign is still open. That column then gets
 * an exact pass of its own, so that asking for it changes no other. */
static void answer_range(void *context, size_t first, size_t end, graze_report *report) {
    const batch *call = context;
    const graze_query *query = &query_table[call->query];
    size_t discriminant = slot_columns(query);
    if (call->tolerance == 0 || !call->outputs[discriminant]) {
        graze_batch_answer(call, first, end, report);
        return;
    }
    batch pass = *call;
    pass.outputs[discriminant] = NULL;
    graze_batch_answer(&pass, first, end, report);

    pass.tolerance = 0;
    pass.status = NULL;
    for (size_t k = 0; k <= discriminant; k++)
        pass.outputs[k] = k == discriminant ? call->outputs[k] : NULL;
    graze_batch_answer(&pass, first, end, &(graze_report){0});
}

graze_error TYPED(graze_query_run)(const graze_query *query, const TYPED(graze_column) *inputs,
                                   const TYPED(graze_answers) *answers, const graze_options *options) {
    if (!answers)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    batch call;
    graze_options checked;
    graze_error error = TYPED(graze_batch_prepare)(&call, query, inputs, answers->count, options, &checked);
    if (error)
        return error;
    call.status = answers->status;
    for (size_t k = 0; k < GRAZE_MAX_OUTPUTS; k++)
        call.outputs[k] = answers->columns[k];
    uintptr_t surplus = 0;
    for (size_t k = query->output_count; k < GRAZE_MAX_OUTPUTS; k++)
        surplus |= (uintptr_t)answers->columns[k];
    if (surplus)
        return GRAZE_ERROR_NO_SUCH_COLUMN;

    graze_report report = {0};
    if (answers->count > 0)
        graze_parallel_for(answer_range, &call, answers->count, ROWS_PER_RANGE, checked.threads, &report);
    hand_over_report(&checked, report);
    return GRAZE_OK;
}

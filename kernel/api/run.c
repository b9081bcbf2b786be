/* Checks a call of a pair query, and runs it. This is compiled for each precision. */
#include "api/run.h"

#include "batch/float_mode.h"
#include "batch/parallel_for.h"

/* Long enough to pay for waking a thread, short enough to even out their loads. */
enum { ROWS_PER_RANGE = 16384 };

static inline graze_error prepare(batch *call, const query_code *code, const TYPED(graze_column) *inputs,
                                  size_t count, const graze_options *given, graze_options *options) {
    const backend *with = NULL;
    graze_error error = check_options(given, options, &with);
    if (error)
        return error;
    if (!code || !inputs)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    open_batch(call, with, code, sizeof(scalar) == sizeof(float), count);
    call->rows.tolerance = options->tolerance;
    call->rows.skip_leaving = options->skip_leaving;

    const graze_query *query = code->query;
    for (size_t k = 0, input_count = query->input_count; k < input_count; k++) {
        call->rows.inputs[k] = inputs[k].values;
        if (__builtin_expect(inputs[k].values && inputs[k].count == count, 1))
            continue;
        call->rows.broadcasts |= 1U << k;
        if (!inputs[k].values && query->inputs[k].optional) {
            call->defaults[k].BY_PRECISION(f32, f64) = (scalar)query->defaults[k];
            call->rows.inputs[k] = &call->defaults[k];
        } else if (!inputs[k].values && count > 0) {
            return GRAZE_ERROR_MISSING_ARGUMENT;
        } else if (inputs[k].count != count && inputs[k].count != 1) {
            return GRAZE_ERROR_COUNT_MISMATCH;
        }
    }
    return GRAZE_OK;
}

graze_error TYPED(graze_batch_prepare)(batch *call, const query_code *code, const TYPED(graze_column) *inputs,
                                       size_t count, const graze_options *given, graze_options *options) {
    return prepare(call, code, inputs, count, given, options);
}

/* A tolerance can settle a status while the discriminant's sign is still open. That column then gets
 * an exact pass of its own, so that asking for it changes no other. */
static void answer_range(void *context, size_t first, size_t end, graze_report *report) {
    const batch *call = context;
    size_t discriminant = slot_columns(call->code->query);
    if (call->rows.tolerance == 0 || !call->rows.outputs[discriminant]) {
        graze_batch_answer(call, first, end, report);
        return;
    }
    batch pass = *call;
    pass.rows.outputs[discriminant] = NULL;
    graze_batch_answer(&pass, first, end, report);

    pass.rows.tolerance = 0;
    pass.rows.status = NULL;
    for (size_t k = 0; k <= discriminant; k++)
        pass.rows.outputs[k] = k == discriminant ? call->rows.outputs[k] : NULL;
    graze_batch_answer(&pass, first, end, &(graze_report){0});
}

__attribute__((noinline)) static graze_error run_batch(const query_code *code,
                                                       const TYPED(graze_column) *inputs,
                                                       const TYPED(graze_answers) *answers,
                                                       const graze_options *options) {
    if (!answers)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    batch call;
    graze_options checked;
    graze_error error = prepare(&call, code, inputs, answers->count, options, &checked);
    if (error)
        return error;
    call.rows.status = answers->status;

    for (size_t k = 0; k < GRAZE_MAX_OUTPUTS; k++)
        call.rows.outputs[k] = answers->columns[k];
    uintptr_t surplus = 0;
    for (size_t k = code->query->output_count; k < GRAZE_MAX_OUTPUTS; k++)
        surplus |= (uintptr_t)answers->columns[k];
    if (surplus)
        return GRAZE_ERROR_NO_SUCH_COLUMN;

    graze_report report = {0};
    if (answers->count > 0)
        graze_parallel_for(answer_range, &call, answers->count, ROWS_PER_RANGE, checked.threads, &report);
    hand_over_report(&checked, report);
    return GRAZE_OK;
}

/* Game code asks for one row at a time. False if the call must go the general way. */
static bool run_one_row(const query_code *code, const TYPED(graze_column) *inputs,
                        const TYPED(graze_answers) *answers, const graze_options *options) {
    if (options) {
        const backend *with = find_backend(options->backend);
        if (tolerance_bits(options) != 0 || !with || with->id == GRAZE_BACKEND_REFERENCE)
            return false;
        hand_over_report(options, (graze_report){0});
    }
    float_mode saved;
    enter_float_mode(&saved);
    bool is_answered =
        code->one_row.BY_PRECISION(f32, f64)(inputs, answers, options && options->skip_leaving);
    restore_float_mode(&saved);
    return is_answered;
}

graze_error TYPED(graze_run_code)(const query_code *code, const TYPED(graze_column) *inputs,
                                  const TYPED(graze_answers) *answers, const graze_options *options) {
    if (answers && answers->count == 1 && code && inputs && run_one_row(code, inputs, answers, options))
        return GRAZE_OK;
    return run_batch(code, inputs, answers, options);
}

/* Gathers each query's kernels from all back ends. This is compiled for each precision. */
#include "api/query.h"
#include "api/run.h"

// clang-format off
#define DECLARE_STAGES(name, id, formula) \
    extern const first_stage TYPED(graze_##name##_filtered_##formula); \
    extern const second_stage graze_##name##_compensated_##formula##_f32, graze_##name##_compensated_##formula##_f64;
#define LIST_STAGES(name, id, formula) \
    [GRAZE_BACKEND_##id] = {&TYPED(graze_##name##_filtered_##formula), &TYPED(graze_##name##_compensated_##formula), \
                            BY_PRECISION(&graze_##name##_compensated_##formula##_f64, NULL)},

#define DEFINE_CODE(formula, ...) \
    GRAZE_VECTOR_BACKENDS(DECLARE_STAGES, formula) \
    kernel graze_reference_exact_##formula##_f64; \
    TYPED(one_row_kernel) TYPED(graze_##formula##_one_row); \
    const query_code TYPED(graze_##formula##_code) = { \
        &formula##_query, graze_reference_exact_##formula##_f64, \
        {.BY_PRECISION(f32, f64) = TYPED(graze_##formula##_one_row)}, \
        {GRAZE_VECTOR_BACKENDS(LIST_STAGES, formula) [GRAZE_BACKEND_REFERENCE] = {NULL, NULL, NULL}}};
GRAZE_QUERIES(DEFINE_CODE)

#define LIST_CODE(formula, ...) &TYPED(graze_##formula##_code),
// clang-format on

const query_code *TYPED(graze_code_of)(const graze_query *query) {
    static const query_code *const all[QUERY_COUNT + 1] = {GRAZE_QUERIES(LIST_CODE) NULL};
    return all[graze_query_id(query)];
}

graze_error TYPED(graze_query_run)(const graze_query *query, const TYPED(graze_column) *inputs,
                                   const TYPED(graze_answers) *answers, const graze_options *options) {
    return TYPED(graze_run_code)(TYPED(graze_code_of)(query), inputs, answers, options);
}

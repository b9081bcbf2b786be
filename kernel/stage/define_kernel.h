/* DEFINE_KERNEL(formula, its cull, the vector instructions that a culled row saves) makes a formula's code
 * for the stage that is being compiled. These are macros, since a formula behind a pointer cannot be forced
 * inline. */
#ifndef GRAZE_STAGE_DEFINE_KERNEL_H
#define GRAZE_STAGE_DEFINE_KERNEL_H

#include "stage/lane_loop.h"

// clang-format off
#define DEFINE_LOOP(linkage, name, formula, variant) \
    linkage kernel_result name(const row_block *source, uint64_t *doubts) { \
        OPEN_LOOP(loop, formula, variant, doubts); \
        do \
            ANSWER_LANES(formula, &loop); \
        while (next_vector(&loop)); \
        return result_of(&loop); \
    }

#if IS_REFERENCE
#define ANSWER_LANES answer_exactly
#else
#define ANSWER_LANES(formula, loop) \
    do { \
        lanes rows; \
        open_lanes(&rows, loop, (loop)->row, NULL); \
        answer result = formula(&rows); \
        store_answer(loop, &rows, &result); \
    } while (0)
#endif

#define HAS_TOLERANCE(formula) (TAKES_TOLERANCE && formula##_uses_tolerance && source->tolerance > 0)

/* A loop for a special case saves a few instructions. That is worth the time to compile it only for a light
 * formula, and mostly on wide lanes. The common formulas are the short ones that have a cull. */
#define IS_LIGHT (!IS_HEAVY && !IS_COMPACT)
#define IS_COMMON(cost) ((cost) > 0 && (cost) < 150)
#define HAS_USUAL_LOOP(cost) (IS_LIGHT && (IS_COMMON(cost) || sizeof(real) > 16))
#define HAS_EXTRA_LOOPS(cost) (IS_LIGHT && IS_COMMON(cost) && sizeof(real) > 16)

#if IS_REFERENCE
#define DEFINE_KERNEL(formula, ...) \
    DEFINE_LOOP(extern, KERNEL_OF(formula), formula, HAS_TOLERANCE(formula) ? WITH_TOLERANCE : ANY_ROWS)

#elif IS_COMPENSATED
#define DEFINE_KERNEL(formula, cull, cost) \
    DEFINE_LOOP(static, formula##_any_sign, formula, HAS_TOLERANCE(formula) ? WITH_TOLERANCE : ANY_ROWS) \
    DEFINE_LOOP(static, formula##_axis_ties, formula, AXIS_TIES_ONLY | USUAL_COLUMNS) \
    const second_stage KERNEL_OF(formula) = {formula##_any_sign, HAS_EXTRA_LOOPS(cost) ? formula##_axis_ties : NULL};

#elif defined(HAS_ONE_LANE)
#include "stage/one_row.h"
#define DEFINE_KERNEL(formula, ...) DEFINE_ONE_ROW(formula)

#else
#include "stage/culls.h"

/* A tolerance has a loop of its own, so that the exact ones carry none of it. */
#define DEFINE_KERNEL(formula, cull, cost) \
    DEFINE_LOOP(static, formula##_with_tolerance, formula, WITH_TOLERANCE) \
    DEFINE_LOOP(static, formula##_usual_columns, formula, USUAL_COLUMNS) \
    DEFINE_LOOP(static, formula##_one_against_many, formula, ONE_AGAINST_MANY) \
    DEFINE_LOOP(static, formula##_any_columns, formula, ANY_ROWS) \
    static kernel_result formula##_kernel(const row_block *source, uint64_t *doubts) { \
        if (HAS_TOLERANCE(formula)) \
            return formula##_with_tolerance(source, doubts); \
        if (HAS_EXTRA_LOOPS(cost) && is_one_against_many(&formula##_query, source)) \
            return formula##_one_against_many(source, doubts); \
        if (HAS_USUAL_LOOP(cost) && asks_for_usual_columns(&formula##_query, source)) \
            return formula##_usual_columns(source, doubts); \
        return formula##_any_columns(source, doubts); \
    } \
    DEFINE_CULL(formula, cull) \
    const first_stage KERNEL_OF(formula) = {formula##_kernel, (cost) ? formula##_cull : NULL, cost, !IS_HEAVY};
#endif
// clang-format on

#endif

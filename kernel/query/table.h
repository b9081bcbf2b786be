/* The rows of rows.h as data. It is a header so that kernels see their columns as constants. */
#ifndef GRAZE_QUERY_TABLE_H
#define GRAZE_QUERY_TABLE_H

#include <graze/query.h>

#include <math.h>

#include "query/counts.h"
#include "query/rows.h"

// clang-format off
#define ITS_COLUMNS(number, view, shape, ...) __VA_ARGS__
#define ITS_SHAPE(number, view, shape, ...) {shape, LENGTH_OF(((double[]){__VA_ARGS__}))}

#define EACH_COLUMN(name, kind, optional, sign, otherwise) {name, kind, optional, sign}
#define DEFINE_COLUMNS(formula, name, option, operands, answers, slots, outputs, ...) \
    static const graze_column_info formula##_inputs[] = {EACH_OPERAND(ITS_COLUMNS, operands)}; \
    static const graze_column_info formula##_outputs[] = {UNWRAP outputs};
GRAZE_QUERIES(DEFINE_COLUMNS)
#undef EACH_COLUMN

#define EACH_COLUMN(name, kind, optional, sign, otherwise) otherwise
#define DEFINE_OPERANDS(formula, name, option, operands, ...) \
    static const double formula##_defaults[] = {EACH_OPERAND(ITS_COLUMNS, operands)}; \
    static const graze_operand formula##_operands[] = {EACH_OPERAND(ITS_SHAPE, operands)};
GRAZE_QUERIES(DEFINE_OPERANDS)

/* C has no empty array, so a query without slots lists one output that does not count. */
#define QUERY_OF(formula, name, option, operands, answers, slots, outputs, summary, example) \
    {name, summary, formula##_inputs, LENGTH_OF(formula##_inputs), \
     formula##_outputs, (slots) ? LENGTH_OF(formula##_outputs) : 0, \
     slots, (slots) ? LENGTH_OF(formula##_outputs) >> ((slots) == 2) : 0, \
     (option) == TOLERANCE, (option) == SKIP_LEAVING, \
     formula##_operands, LENGTH_OF(formula##_operands), formula##_defaults, example}
/* Each stands alone, so that a static link can leave out the others. */
#define DEFINE_QUERY(formula, ...) static const graze_query formula##_query = QUERY_OF(formula, __VA_ARGS__);
GRAZE_QUERIES(DEFINE_QUERY)

#define DEFINE_ID(formula, ...) QUERY_##formula,
typedef enum query_id { GRAZE_QUERIES(DEFINE_ID) QUERY_COUNT } query_id;

/* The same as in the table, but known before anything is inlined. */
#define DEFINE_OPTION(formula, name, option, ...) formula##_uses_tolerance = (option) == TOLERANCE,
enum { GRAZE_QUERIES(DEFINE_OPTION) };
// clang-format on

/* The outputs of the solutions. A discriminant comes after them. */
static inline size_t slot_columns(const graze_query *query) { return query->slot_count * query->slot_size; }

#endif

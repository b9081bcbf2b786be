/* Every pair query as data, for programs that choose one at run time: command lines, bindings,
 * benchmarks. The answers are those of the typed functions. */
#ifndef GRAZE_QUERY_H
#define GRAZE_QUERY_H

#include <graze/shapes.h>

#ifdef __cplusplus
extern "C" {
#endif

/* No query has more columns than these. */
#define GRAZE_MAX_INPUTS 16
#define GRAZE_MAX_OUTPUTS 16

/* What a column holds. The columns of a pair or of a line are neighbours, in this order. */
typedef enum graze_kind {
    GRAZE_KIND_X,
    GRAZE_KIND_Y,
    GRAZE_KIND_DIRECTION_X, /* A direction is never (0, 0). A returned one has length 1. */
    GRAZE_KIND_DIRECTION_Y,
    GRAZE_KIND_VELOCITY_X,
    GRAZE_KIND_VELOCITY_Y,
    GRAZE_KIND_LINE_A, /* (a, b) is a direction. */
    GRAZE_KIND_LINE_B,
    GRAZE_KIND_LINE_C,
    GRAZE_KIND_LENGTH, /* A radius or depth: 0 or more. */
    GRAZE_KIND_SIGNED_RADIUS,
    GRAZE_KIND_TMAX, /* 0 or more, and may be +inf. */
    GRAZE_KIND_ANGLE,
    GRAZE_KIND_PARAMETER, /* A place along a curve, or a time. */
    GRAZE_KIND_DISCRIMINANT,
    GRAZE_KIND_BULGE /* Of an edge: a pure number. */
} graze_kind;

typedef struct graze_column_info {
    const char *name; /* As in a CSV header: "cx", "t1". */
    graze_kind kind;
    bool optional; /* An input that may be NULL, or an output that is shown only on request. */
    uint8_t sign;  /* 1 or 2 for an input that graze_query_solve_all multiplies by that sign. */
} graze_column_info;

/* What an operand is: one for each struct of shapes.h, whose fields are its columns, in order. */
typedef enum graze_shape {
    GRAZE_SHAPE_NUMBER, /* A graze_column. Its kind says more; a LENGTH is the radius to fit. */
    GRAZE_SHAPE_POINT,
    GRAZE_SHAPE_LINE,
    GRAZE_SHAPE_IMPLICIT_LINE,
    GRAZE_SHAPE_CIRCLE,
    GRAZE_SHAPE_SEGMENT,
    GRAZE_SHAPE_ARC,
    GRAZE_SHAPE_RAY, /* Up to its tmax. */
    GRAZE_SHAPE_MOVING_CIRCLE,
    GRAZE_SHAPE_EDGE
} graze_shape;

/* One argument of the typed function. Its inputs follow those of the operand before it. */
typedef struct graze_operand {
    graze_shape shape;
    size_t input_count;
} graze_operand;

typedef struct graze_query {
    const char *name;    /* "line-circle" */
    const char *summary; /* One line, for a help text. */
    const graze_column_info *inputs;
    size_t input_count;
    /* The values of solution 1, then those of solution 2 if there are two slots, then the
     * discriminant if there is one. The status is not among them. */
    const graze_column_info *outputs;
    size_t output_count;
    size_t slot_count; /* 0, 1 or 2 */
    size_t slot_size;  /* Outputs in each slot. */
    bool uses_tolerance;
    bool uses_skip_leaving;
    const graze_operand *operands;
    size_t operand_count;
    const double *defaults; /* For each input, what stands in if it is optional and NULL. */
    const char *example;    /* A value for each input, with commas between, for a help text. */
} graze_query;

GRAZE_API size_t graze_query_count(void);

/* NULL for an index past the end. */
GRAZE_API const graze_query *graze_query_at(size_t index);

/* NULL if no query has this name. */
GRAZE_API const graze_query *graze_query_find(const char *name);

/* The outputs of any query. Any column may be NULL, and those past output_count must be. */
typedef struct graze_answers_f32 {
    uint8_t *status;
    float *columns[GRAZE_MAX_OUTPUTS];
    size_t count;
} graze_answers_f32;

typedef struct graze_answers_f64 {
    uint8_t *status;
    double *columns[GRAZE_MAX_OUTPUTS];
    size_t count;
} graze_answers_f64;

/* Runs a query from graze_query_at or graze_query_find. `inputs` has input_count columns, and each
 * is broadcast or not by its own count. */
GRAZE_API graze_error graze_query_run_f32(const graze_query *query, const graze_column_f32 *inputs,
                                          const graze_answers_f32 *answers, const graze_options *options);
GRAZE_API graze_error graze_query_run_f64(const graze_query *query, const graze_column_f64 *inputs,
                                          const graze_answers_f64 *answers, const graze_options *options);

/* No input row gives more rows of graze_solutions than this. */
#define GRAZE_MAX_SOLUTIONS 8

/* Room for solutions, one to a row. Any column may be NULL. */
typedef struct graze_solutions_f32 {
    uint32_t *row;         /* The input row. */
    int8_t *sign1, *sign2; /* 1 or -1: what the first and the second operand were multiplied by. */
    uint8_t *status;       /* What the query answers with those signs. */
    float *columns[GRAZE_MAX_OUTPUTS]; /* One slot's outputs; NULL from slot_size on. */
    size_t capacity;
} graze_solutions_f32;

typedef struct graze_solutions_f64 {
    uint32_t *row;
    int8_t *sign1, *sign2;
    uint8_t *status;
    double *columns[GRAZE_MAX_OUTPUTS];
    size_t capacity;
} graze_solutions_f64;

/* Runs a query on `count` rows with every sign of its signed radii and both sides of the lines that
 * it fits to, and lists each distinct solution once, in the order of the input rows: up to 4 common
 * tangents, and up to 8 circles. Signs that give INFINITE or OVERFLOW get a row with empty values.
 * So does an input that has nothing else to show, with its status.
 *
 * *found is the number of rows. If that is over the capacity, the call writes those that fit and
 * returns GRAZE_ERROR_NO_ROOM. */
GRAZE_API graze_error graze_query_solve_all_f32(const graze_query *query, const graze_column_f32 *inputs,
                                                size_t count, const graze_solutions_f32 *solutions,
                                                size_t *found, const graze_options *options);
GRAZE_API graze_error graze_query_solve_all_f64(const graze_query *query, const graze_column_f64 *inputs,
                                                size_t count, const graze_solutions_f64 *solutions,
                                                size_t *found, const graze_options *options);

#ifdef __cplusplus
}
#endif

#endif

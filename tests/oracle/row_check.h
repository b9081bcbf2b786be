/* The check of one row's answer. A query's rule takes the inputs in the order of their columns, states the
 * status, then takes the outputs in order and says what they must satisfy. */
#ifndef GRAZE_ORACLE_ROW_CHECK_H
#define GRAZE_ORACLE_ROW_CHECK_H

#include "oracle/oracle.h"
#include "oracle/plane.h"

typedef struct row_check {
    const question *asked;
    const row *inputs;
    const answer *given; /* NULL when the oracle is to solve the row. */
    size_t next_input, next_output;
    long bits; /* That rounded numbers keep. */

    uint32_t choices; /* Bit k is the result of call k of `either`. */
    unsigned choice_count;

    number given_size, size; /* S without and with what was returned. */
    number speed;            /* What a parameter's subnormal spacing is multiplied by; at least 1. */
    number slack;            /* The tolerance, once the rule has used it. */

    graze_status status;
    number true_values[GRAZE_MAX_OUTPUTS];
    number discriminant, discriminant_terms;
    bool may_overflow;
    verdict result;
} row_check;

typedef void rule(row_check *t);

row_check begin_row_check(const question *asked, const row *inputs, const answer *given, uint32_t choices);

number take_number(row_check *t); /* NULL for an infinite tmax. */
vector take_vector(row_check *t);
line take_line(row_check *t);
circle take_circle(row_check *t);
segment take_segment(row_check *t);

/* For where two outcomes are both right. The rule is run again for each. */
bool either(row_check *t);

bool has_tolerance(const row_check *t);
number tolerance_of(const row_check *t);

/* How far a gap may be from the tolerance with either outcome right. */
number margin_of(const row_check *t);

/* Whether a length is within the tolerance, if it is anywhere from `least` to `most` by how it is
 * measured. Always false with no tolerance. */
bool is_span_tolerated(row_check *t, number least, number most);
bool is_tolerated(row_check *t, number gap);

/* Returns whether the rule should go on to the outputs. */
bool expect_status(row_check *t, graze_status status);

/* `terms` is the discriminant with every difference made a sum: what its error scales with. */
void expect_discriminant(row_check *t, number value, number terms);

/* Each is told the true value, and returns the given one if there is any. */
number output_number(row_check *t, number truth);
vector output_vector(row_check *t, vector truth);
number output_parameter(row_check *t, number truth, vector velocity);

/* Says that a right answer can have a value of this size, which may allow OVERFLOW. */
void note_value(row_check *t, number size);

/* Counts a distance travelled as part of the scene. */
void note_travel(row_check *t, vector velocity, number time);

/* 32 u S, and the subnormal spacing. */
number accuracy_bound(const row_check *t);

void require(row_check *t, const char *fault, bool condition);

/* A length that must be within the accuracy bound of 0: plus the tolerance, or plus only
 * the rounding of a scene that is as large as the tolerance. */
void require_short(row_check *t, const char *fault, number error);
void require_rounding_only(row_check *t, const char *fault, number error);

/* A pure number that must be within 32 u of 0. */
void require_small(row_check *t, const char *fault, number error);

/* How far a value is below 0, or from 0 if `side` is 0, when it should have the sign `side`. */
number shortfall(int side, number value);

#endif

#include "oracle/row_check.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

/* The promise is 32 u S, give or take the subnormal spacing: that of each coordinate of two points. */
enum { ROUNDOFFS = 32, SPACINGS = 4 };

static bool judges_values(const row_check *t) { return t->given && has_values(t->given->status); }

/* Parallel lines can agree in twice as many bits as the row's exponents span. The centre of a flat
 * arc is far off. */
static long bits_for(const graze_query *query, const row *inputs) {
    int least = INT_MAX;
    int greatest = INT_MIN;
    long for_bulges = 0;
    for (size_t k = 0; k < query->input_count; k++) {
        if (isfinite(inputs->values[k]) && inputs->values[k] != 0) {
            int exponent = ilogb(inputs->values[k]);
            for_bulges += query->inputs[k].kind == GRAZE_KIND_BULGE ? 6L * (abs(exponent) + 1) : 0;
            least = exponent < least ? exponent : least;
            greatest = exponent > greatest ? exponent : greatest;
        }
    }
    long bits = 250 + (least < greatest ? 2L * (greatest - least) : 0);
    return for_bulges ? 2 * bits + for_bulges : bits;
}

static number size_of_inputs(const graze_query *query, const double *values) {
    number size = exactly(0);
    for (size_t k = 0; k < query->input_count; k++) {
        graze_kind kind = query->inputs[k].kind;
        if (kind == GRAZE_KIND_LINE_C) {
            number normal_length = length((vector){exactly(values[k - 2]), exactly(values[k - 1])});
            size = greater(size, quotient(exactly(fabs(values[k])), normal_length));
        } else if (kind == GRAZE_KIND_BULGE) {
            number chord = distance((vector){exactly(values[k - 4]), exactly(values[k - 3])},
                                    (vector){exactly(values[k - 2]), exactly(values[k - 1])});
            size = greater(size, halved(mul(chord, exactly(fabs(values[k])))));
        } else if (kind == GRAZE_KIND_X || kind == GRAZE_KIND_Y || kind == GRAZE_KIND_LENGTH ||
                   kind == GRAZE_KIND_SIGNED_RADIUS) {
            size = greater(size, exactly(fabs(values[k])));
        }
    }
    return size;
}

/* Optional columns do not count, so that the bound holds for a caller who skips them. */
static number size_of_outputs(const graze_query *query, const double *values) {
    double size = 0;
    for (size_t k = 0; k < query->output_count; k++) {
        graze_kind kind = query->outputs[k].kind;
        if (!query->outputs[k].optional &&
            (kind == GRAZE_KIND_X || kind == GRAZE_KIND_Y || kind == GRAZE_KIND_LINE_C)) {
            size = fmax(size, fabs(values[k]));
        }
    }
    return exactly(size);
}

row_check begin_row_check(const question *asked, const row *inputs, const answer *given, uint32_t choices) {
    row_check t = {.asked = asked, .inputs = inputs, .given = given, .choices = choices};
    t.bits = bits_for(asked->query, inputs);
    reset_numbers(t.bits);
    t.size = t.given_size = size_of_inputs(asked->query, inputs->values);
    if (judges_values(&t)) {
        t.size = greater(t.size, size_of_outputs(asked->query, given->values));
    }
    t.speed = exactly(1);
    t.slack = exactly(0);
    return t;
}

number take_number(row_check *t) {
    double value = t->inputs->values[t->next_input++];
    return isinf(value) ? NULL : exactly(value);
}

vector take_vector(row_check *t) {
    number x = take_number(t);
    return (vector){x, take_number(t)};
}

line take_line(row_check *t) {
    vector normal = take_vector(t);
    return (line){normal, take_number(t)};
}

circle take_circle(row_check *t) {
    vector centre = take_vector(t);
    return (circle){centre, take_number(t)};
}

segment take_segment(row_check *t) {
    vector start = take_vector(t);
    return (segment){start, take_vector(t)};
}

bool either(row_check *t) { return (t->choices >> t->choice_count++) & 1; }

bool has_tolerance(const row_check *t) { return t->asked->options.tolerance > 0; }
number tolerance_of(const row_check *t) { return exactly(t->asked->options.tolerance); }

static number bound_for(const row_check *t, number size, number speed) {
    const precision *type = t->asked->type;
    return add(times_power_of_two(mul(exactly(ROUNDOFFS), size), -type->digits),
               times_power_of_two(mul(exactly(SPACINGS), speed), type->least_exponent));
}

number margin_of(const row_check *t) { return bound_for(t, t->given_size, exactly(1)); }
number accuracy_bound(const row_check *t) { return bound_for(t, t->size, t->speed); }

bool is_span_tolerated(row_check *t, number least, number most) {
    if (!has_tolerance(t)) {
        return false;
    }
    t->slack = tolerance_of(t);
    number margin = margin_of(t);
    if (is_less(add(t->slack, margin), least)) {
        return false;
    }
    return is_less(add(most, margin), t->slack) || either(t);
}

bool is_tolerated(row_check *t, number gap) { return is_span_tolerated(t, magnitude(gap), magnitude(gap)); }

bool expect_status(row_check *t, graze_status status) {
    t->status = status;
    return has_values(status) &&
           (!t->given || t->given->status == status || t->given->status == GRAZE_OVERFLOW);
}

void expect_discriminant(row_check *t, number value, number terms) {
    t->discriminant = value;
    t->discriminant_terms = terms;
}

void note_value(row_check *t, number size) {
    t->may_overflow |= !is_less(size, exactly(t->asked->type->largest / 4));
}

number output_number(row_check *t, number truth) {
    size_t column = t->next_output++;
    t->true_values[column] = truth;
    note_value(t, magnitude(truth));
    return judges_values(t) ? exactly(t->given->values[column]) : truth;
}

vector output_vector(row_check *t, vector truth) {
    number x = output_number(t, truth.x);
    return (vector){x, output_number(t, truth.y)};
}

number output_parameter(row_check *t, number truth, vector velocity) {
    if (!is_null(velocity)) {
        number speed = length(velocity);
        t->speed = greater(t->speed, speed);
        /* At a very low speed, a parameter that is right within the bound can be of any size. */
        note_value(t, add(magnitude(truth), quotient(margin_of(t), speed)));
    }
    return output_number(t, truth);
}

void note_travel(row_check *t, vector velocity, number time) {
    number speed = length(velocity);
    t->speed = greater(t->speed, speed);
    t->size = greater(t->size, mul(speed, magnitude(time)));
}

void require(row_check *t, const char *fault, bool condition) {
    if (judges_values(t) && !condition && !t->result.fault) {
        t->result.fault = fault;
    }
}

static void require_within(row_check *t, const char *fault, number error, number bound) {
    if (judges_values(t)) {
        double roundoffs = ROUNDOFFS * rounded_to(F64, quotient(error, bound));
        t->result.worst_error = fmax(t->result.worst_error, roundoffs);
        require(t, fault, roundoffs <= ROUNDOFFS);
    }
}

void require_short(row_check *t, const char *fault, number error) {
    require_within(t, fault, sub(magnitude(error), t->slack), accuracy_bound(t));
}

void require_rounding_only(row_check *t, const char *fault, number error) {
    require_within(t, fault, magnitude(error), bound_for(t, greater(t->size, t->slack), t->speed));
}

void require_small(row_check *t, const char *fault, number error) {
    require_within(t, fault, magnitude(error), exactly(ldexp(ROUNDOFFS, -t->asked->type->digits)));
}

number shortfall(int side, number value) { return side ? lesser(signed_by(side, value), exactly(0)) : value; }

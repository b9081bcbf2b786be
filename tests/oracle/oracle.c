#include "oracle/oracle.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "oracle/rules.h"

static const struct {
    const char *query;
    rule *apply;
} rules[] = {
    {"line-circle", line_circle_rule},
    {"implicit-line-circle", implicit_line_circle_rule},
    {"circle-circle", circle_circle_rule},
    {"radical-line", radical_line_rule},
    {"point-in-circle", point_in_circle_rule},
    {"circle-at-angle", circle_at_angle_rule},
    {"circle-at-half-angle", circle_at_half_angle_rule},
    {"tangents-from-point", tangents_from_point_rule},
    {"tangents-normal-to-line", tangents_normal_to_line_rule},
    {"tangents-between-circles", tangents_between_circles_rule},
    {"fit-point-point", fit_point_point_rule},
    {"fit-point-line", fit_point_line_rule},
    {"fit-line-line", fit_line_line_rule},
    {"fit-point-circle", fit_point_circle_rule},
    {"fit-line-circle", fit_line_circle_rule},
    {"fit-circle-circle", fit_circle_circle_rule},
    {"segment-circle", segment_circle_rule},
    {"segment-arc", segment_arc_rule},
    {"arc-arc", arc_arc_rule},
    {"ray-circle", ray_circle_rule},
    {"circle-contact", circle_contact_rule},
    {"sweep-circle-circle", sweep_circle_circle_rule},
    {"sweep-circle-segment", sweep_circle_segment_rule},
    {"nearest-in-circle", nearest_in_circle_rule},
    {"edge-edge", edge_edge_rule},
    {"nearest-on-edge", nearest_on_edge_rule},
    {"circle-edge-contact", circle_edge_contact_rule},
    {"sweep-circle-edge", sweep_circle_edge_rule},
};

static rule *rule_for(const graze_query *query) {
    for (size_t k = 0; k < sizeof rules / sizeof rules[0]; k++) {
        if (strcmp(rules[k].query, query->name) == 0) {
            return rules[k].apply;
        }
    }
    (void)fprintf(stderr, "the oracle has no rule for %s\n", query->name);
    abort();
}

static bool is_valid_at(const graze_query *query, const double *values, size_t k) {
    switch (query->inputs[k].kind) {
    case GRAZE_KIND_TMAX: return values[k] >= 0;
    case GRAZE_KIND_LENGTH: return isfinite(values[k]) && values[k] >= 0;
    case GRAZE_KIND_DIRECTION_Y:
    case GRAZE_KIND_LINE_B: return isfinite(values[k]) && (values[k] != 0 || values[k - 1] != 0);
    default: return isfinite(values[k]);
    }
}

static bool is_valid(const graze_query *query, const row *inputs) {
    for (size_t k = 0; k < query->input_count; k++) {
        if (!is_valid_at(query, inputs->values, k)) {
            return false;
        }
    }
    return true;
}

/* The discriminant's column, if there is one, follows these. */
static size_t slot_columns(const graze_query *query) { return query->slot_count * query->slot_size; }
static bool has_discriminant(const graze_query *query) { return query->output_count > slot_columns(query); }

/* What can be said of an answer without the row. */
static const char *fault_of_form(const graze_query *query, const answer *given) {
    for (size_t k = 0; k < query->output_count; k++) {
        double value = given->values[k];
        bool is_due = k < slot_columns(query) ? has_values(given->status) : given->status != GRAZE_INVALID;
        if (is_due ? !isfinite(value) : !is_empty(value)) {
            return is_due ? "a value is not finite" : "a value that should be empty is not the fixed NaN";
        }
        bool is_second = k >= query->slot_size && k < slot_columns(query);
        if (given->status == GRAZE_ONE && is_second &&
            !same_bits(value, given->values[k - query->slot_size])) {
            return "the slots of a single solution differ";
        }
    }
    return NULL;
}

static double nearest_of_same_sign(const precision *type, number value) {
    double size = fmin(rounded_to(type, magnitude(value)), type->largest);
    return exact_sign(value) * fmax(size, ldexp(1, type->least_exponent));
}

static const char *fault_of_discriminant(const row_check *t, double given) {
    const precision *type = t->asked->type;
    if ((given > 0) - (given < 0) != exact_sign(t->discriminant)) {
        return "the discriminant has the wrong sign";
    }
    number error = add(times_power_of_two(t->discriminant_terms, 5 - type->digits),
                       exactly(ldexp(1, type->least_exponent)));
    bool is_near = given >= nearest_of_same_sign(type, sub(t->discriminant, error)) &&
                   given <= nearest_of_same_sign(type, add(t->discriminant, error));
    return is_near ? NULL : "the discriminant has the wrong value";
}

static bool has_right_status(const row_check *t) {
    return t->given->status == t->status || (t->given->status == GRAZE_OVERFLOW && t->may_overflow);
}

/* Steps to the next way through the rule's calls of `either`. */
static bool next_choices(const row_check *t, uint32_t *choices) {
    for (unsigned k = t->choice_count; k-- > 0;) {
        uint32_t bit = UINT32_C(1) << k;
        if (!(*choices & bit)) {
            *choices = (*choices & (bit - 1)) | bit;
            return true;
        }
    }
    return false;
}

static verdict check_valid_row(const question *asked, const row *inputs, const answer *given) {
    const graze_query *query = asked->query;
    verdict result = {
        given->status == GRAZE_OVERFLOW ? "nothing is large enough to overflow" : "wrong status", 0};
    uint32_t choices = 0;
    row_check t;
    do {
        t = begin_row_check(asked, inputs, given, choices);
        rule_for(query)(&t);
        bool is_better = result.fault || (!t.result.fault && t.result.worst_error < result.worst_error);
        result = has_right_status(&t) && is_better ? t.result : result;
    } while (next_choices(&t, &choices));
    if (!result.fault && has_discriminant(query)) {
        result.fault = fault_of_discriminant(&t, given->values[slot_columns(query)]);
    }
    return result;
}

verdict oracle_check(const question *asked, const row *inputs, const answer *given) {
    if (is_valid(asked->query, inputs) == (given->status == GRAZE_INVALID)) {
        return (verdict){"wrong about whether the row is valid", 0};
    }
    const char *fault = fault_of_form(asked->query, given);
    if (fault || given->status == GRAZE_INVALID) {
        return (verdict){fault, 0};
    }
    if (given->status == GRAZE_NONE && asked->options.tolerance > 0) {
        question exact = *asked;
        exact.options.tolerance = 0;
        if (check_valid_row(&exact, inputs, given).fault) {
            return (verdict){"the tolerance has lost a solution", 0};
        }
    }
    return check_valid_row(asked, inputs, given);
}

static answer without_values(graze_status status) {
    answer blank = {.status = status};
    for (size_t k = 0; k < GRAZE_MAX_OUTPUTS; k++) {
        blank.values[k] = empty_value();
    }
    return blank;
}

static answer rounded_truth(const row_check *t) {
    answer truth = without_values(t->status);
    for (size_t k = 0; k < t->next_output; k++) {
        truth.values[k] = rounded_to(t->asked->type, t->true_values[k]);
        if (isinf(truth.values[k])) {
            return without_values(GRAZE_OVERFLOW);
        }
    }
    return truth;
}

answer oracle_solve(const question *asked, const row *inputs) {
    const graze_query *query = asked->query;
    if (!is_valid(query, inputs)) {
        return without_values(GRAZE_INVALID);
    }
    row_check t = begin_row_check(asked, inputs, NULL, 0);
    rule_for(query)(&t);
    answer truth = rounded_truth(&t);
    if (has_discriminant(query)) {
        truth.values[slot_columns(query)] = nearest_of_same_sign(asked->type, t.discriminant);
    }
    return truth;
}

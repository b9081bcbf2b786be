#include "cli/check.h"

#include "cli/compare.h"

enum { MOST_REPORTED = 20 };

static const char *backend_name(const checker *check) {
    graze_backend backend = check->asked->options.backend;
    return graze_backend_name(backend == GRAZE_BACKEND_BEST ? graze_backend_at(0) : backend);
}

static void report(checker *check, const table *rows, size_t row, const problem *difference) {
    if (++check->disagreements <= MOST_REPORTED)
        notice("%s:%zu: row %zu: %s", rows->file, rows->lines[row], rows->first_row + row,
               difference->message);
}

static row_answer answer_at(const answers *found, size_t at) {
    return (row_answer){found->status[at], real_row_at(&found->values, at)};
}

static question question_of(const checker *check, const graze_query *query, real_row inputs) {
    return (question){query, check->asked->is_f32, check->asked->options, inputs};
}

static bool statuses_agree(graze_status given, graze_status reference, problem *difference) {
    return given == reference || FAIL(difference, "the status is %s, but the reference has %s",
                                      graze_status_name(given), graze_status_name(reference));
}

static bool answers_agree(const question *row, row_answer given, row_answer reference, problem *difference) {
    if (!statuses_agree(given.status, reference.status, difference))
        return false;
    size_t k = find_wrong_value(row, &given, &reference);
    int digits = row->is_f32 ? 9 : 17;
    return k == row->query->output_count ||
           FAIL(difference, "%s is %.*g, but the reference has %.*g", row->query->outputs[k].name, digits,
                given.values.at[k], digits, reference.values.at[k]);
}

void check_query(checker *check, const table *rows, const answers *given, const answers *reference) {
    for (size_t at = 0; at < rows->count; at++) {
        question row = question_of(check, check->asked->command.query, real_row_at(&rows->values, at));
        problem difference;
        if (!answers_agree(&row, answer_at(given, at), answer_at(reference, at), &difference))
            report(check, rows, at, &difference);
    }
}

/* A ray with no radius is a disc of radius 0. */
static question sweep_of(const checker *check, const real_row *ray, const table *circles, size_t circle) {
    real_row still = real_row_at(&circles->values, circle);
    real_row inputs = {{ray->at[RAY_X], ray->at[RAY_Y], ray->at[RAY_RADIUS], ray->at[RAY_DX], ray->at[RAY_DY],
                        still.at[CIRCLE_X], still.at[CIRCLE_Y], still.at[CIRCLE_R], 0, 0, ray->at[RAY_TMAX]}};
    return question_of(check, graze_query_find("sweep-circle-circle"), inputs);
}

/* Two circles that are hit at nearly the same time may come in either order. */
static bool hits_agree(const checker *check, const real_row *ray, const table *circles, const answers *given,
                       const answers *reference, size_t at, problem *difference) {
    if (given->circle[at] == GRAZE_NO_INDEX || reference->circle[at] == GRAZE_NO_INDEX)
        return statuses_agree(given->status[at], reference->status[at], difference);
    question sweep = sweep_of(check, ray, circles, given->circle[at]);
    row_answer first = answer_at(reference, at);
    if (given->circle[at] == reference->circle[at])
        return answers_agree(&sweep, answer_at(given, at), first, difference);
    row_answer own = reference_answer(&sweep);
    if (!answers_agree(&sweep, answer_at(given, at), own, difference))
        return false;
    question first_sweep = sweep_of(check, ray, circles, reference->circle[at]);
    double leeway = allowed_errors(&sweep, &own).at[HIT_T] + allowed_errors(&first_sweep, &first).at[HIT_T];
    return fabs(own.values.at[HIT_T] - first.values.at[HIT_T]) <= leeway ||
           FAIL(difference, "it hits circle %u, but in the reference circle %u comes first",
                given->circle[at], reference->circle[at]);
}

void check_cast(checker *check, const table *rays, const table *circles, const answers *given,
                const answers *reference) {
    for (size_t at = 0; at < rays->count; at++) {
        real_row ray = real_row_at(&rays->values, at);
        problem difference;
        if (!hits_agree(check, &ray, circles, given, reference, at, &difference))
            report(check, rays, at, &difference);
    }
}

/* Pairs sort by this. Past the end comes last. */
static uint64_t pair_key(const answers *found, size_t at) {
    return at < found->count ? (uint64_t)found->row[at] << 32 | found->circle[at] : UINT64_MAX;
}

static question contact_of(const checker *check, const table *rows, size_t row, const table *circles,
                           size_t circle) {
    real_row inputs = real_row_at(&rows->values, row);
    for (size_t k = CIRCLE_X; k <= CIRCLE_R; k++)
        inputs.at[CIRCLE_R + 1 + k] = real_at(&circles->values, k, circle);
    return question_of(check, graze_query_find("circle-contact"), inputs);
}

void check_pairs(checker *check, const table *rows, const table *circles, const answers *given,
                 const answers *reference) {
    for (size_t i = 0, j = 0; i < given->count || j < reference->count;) {
        bool is_given = pair_key(given, i) <= pair_key(reference, j);
        bool is_expected = pair_key(reference, j) <= pair_key(given, i);
        uint32_t row = is_given ? given->row[i] : reference->row[j];
        uint32_t circle = is_given ? given->circle[i] : reference->circle[j];
        question contact = contact_of(check, rows, row, circles, circle);
        row_answer apart = {.status = GRAZE_NONE};
        problem difference;
        if (!answers_agree(&contact, is_given ? answer_at(given, i) : apart,
                           is_expected ? answer_at(reference, j) : apart, &difference)) {
            problem_append(&difference, ", against circle %u", circle);
            report(check, rows, row, &difference);
        }
        i += is_given;
        j += is_expected;
    }
}

bool check_conclude(const checker *check, size_t row_count) {
    if (!check->disagreements)
        notice("the answers to %zu row%s agree with the reference", row_count, plural(row_count));
    else
        notice("%s and the reference disagree on %zu answer%s to %zu row%s", backend_name(check),
               check->disagreements, plural(check->disagreements), row_count, plural(row_count));
    return !check->disagreements;
}

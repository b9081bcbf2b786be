/* Checks answers from a scene, where each row has a list of members. Rounding may order two members
 * differently, and so cut a list at another one, so the lists are compared as sets. */
#include "cli/check.h"
#include "cli/compare.h"
#include "common/memory.h"

#include <stdlib.h>
#include <string.h>

/* The answers to one row from a scene: from `first` up to `stop`. */
typedef struct listing {
    const answers *found;
    size_t first, stop;
} listing;

typedef struct scene_row {
    const checker *check;
    members scene;
    real_row inputs;
    listing given, reference;
} scene_row;

/* The pair query of a row and a member. A ray with no radius is a disc of radius 0. */
static question question_about(const scene_row *row, uint32_t index) {
    static const char *const queries[][2] = {[COMMAND_CAST] = {"sweep-circle-circle", "sweep-circle-edge"},
                                             [COMMAND_PAIRS] = {"circle-contact", "circle-edge-contact"},
                                             [COMMAND_NEAREST] = {"nearest-in-circle", "nearest-on-edge"}};
    command_kind kind = row->check->asked->command.kind;
    member other = member_at(row->scene, index);
    const graze_query *query = graze_query_find(queries[kind][other.rows == row->scene.edges]);
    const double *own = row->inputs.at;
    real_row inputs = row->inputs;
    if (kind == COMMAND_CAST)
        inputs = (real_row){{own[RAY_X], own[RAY_Y], own[RAY_RADIUS], own[RAY_DX], own[RAY_DY]}};
    real_row shape = real_row_at(&other.rows->values, other.row);
    memcpy(inputs.at + query->operands[0].input_count, shape.at,
           query->operands[1].input_count * sizeof(double));
    if (kind == COMMAND_CAST)
        inputs.at[query->input_count - 1] = own[RAY_TMAX];
    return question_of(row->check->asked, query, inputs);
}

/* The t or distance by which a member is ranked, and how far that may be off. */
typedef struct rank {
    double value, leeway;
} rank;

static rank rank_of(const scene_row *row, uint32_t index) {
    question asked = question_about(row, index);
    row_answer answer = reference_answer(&asked);
    return (rank){answer.values.at[HIT_T], allowed_errors(&asked, &answer).at[HIT_T]};
}

/* Whether rounding can explain why the answers have `extra` where the reference has the other member. Either
 * may be GRAZE_NO_INDEX, which stands for the distance limit. */
static bool are_tied(const scene_row *row, uint32_t extra, uint32_t missing) {
    const request *asked = row->check->asked;
    bool is_swap = extra != GRAZE_NO_INDEX && missing != GRAZE_NO_INDEX;
    if (asked->command.kind != COMMAND_NEAREST &&
        !(is_swap && asked->command.kind == COMMAND_CAST && !asked->all))
        return false;
    rank limit = {row->inputs.at[PROBE_MAX_DISTANCE], 0};
    rank first = extra == GRAZE_NO_INDEX ? limit : rank_of(row, extra);
    rank second = missing == GRAZE_NO_INDEX ? limit : rank_of(row, missing);
    return fabs(first.value - second.value) <= first.leeway + second.leeway;
}

static const char *kind_of(const scene_row *row, uint32_t index) {
    return index < row->scene.circles->count ? "circle" : "edge";
}

static bool swap_agrees(const scene_row *row, uint32_t extra, uint32_t missing, problem *difference) {
    if (are_tied(row, extra, missing))
        return true;
    if (extra == GRAZE_NO_INDEX)
        return FAIL(difference, "it lacks %s %u, which the reference has", kind_of(row, missing), missing);
    if (missing == GRAZE_NO_INDEX)
        return FAIL(difference, "it has %s %u, which the reference lacks", kind_of(row, extra), extra);
    return FAIL(difference, "it has %s %u, but the reference has %s %u", kind_of(row, extra), extra,
                kind_of(row, missing), missing);
}

/* Compares a member's answer with the reference's, and marks it as seen there. */
static bool member_agrees(const scene_row *row, size_t at, bool *is_extra, problem *difference) {
    uint32_t index = row->given.found->index[at];
    size_t *place = &row->check->places[index];
    question asked = question_about(row, index);
    *is_extra = !*place;
    row_answer reference = *place ? answer_at(row->reference.found, *place - 1) : reference_answer(&asked);
    *place = 0;
    if (answers_agree(&asked, answer_at(row->given.found, at), reference, difference))
        return true;
    graze_problem_append(difference, ", against %s %u", kind_of(row, index), index);
    return false;
}

/* The next of the reference's members that was not seen, or GRAZE_NO_INDEX. */
static uint32_t take_missing(const scene_row *row, size_t *at) {
    while (*at < row->reference.stop) {
        uint32_t index = row->reference.found->index[(*at)++];
        if (row->check->places[index])
            return index;
    }
    return GRAZE_NO_INDEX;
}

/* Pairs go by index. The others go by their first output, which is empty and last if it overflows. */
static bool is_in_order(const scene_row *row, size_t at, problem *difference) {
    const answers *found = row->given.found;
    double before = 0, after = 0;
    if (row->check->asked->command.kind != COMMAND_PAIRS) {
        before = fmin(real_at(&found->values, HIT_T, at - 1), INFINITY);
        after = fmin(real_at(&found->values, HIT_T, at), INFINITY);
    }
    return before < after || (before == after && found->index[at - 1] < found->index[at]) ||
           FAIL(difference, "%s %u is out of order", kind_of(row, found->index[at]), found->index[at]);
}

static bool members_agree(const scene_row *row, problem *difference) {
    bool agree = true;
    bytes extras = {0};
    for (size_t at = row->given.first; agree && at < row->given.stop; at++) {
        bool is_extra;
        agree = member_agrees(row, at, &is_extra, difference) &&
                (at == row->given.first || is_in_order(row, at, difference));
        bytes_append(&extras, (const char *)&is_extra, 1);
    }
    size_t next = row->reference.first;
    for (size_t i = 0; agree && i < extras.count; i++)
        if (extras.items[i])
            agree = swap_agrees(row, row->given.found->index[row->given.first + i], take_missing(row, &next),
                                difference);
    for (uint32_t missing; agree && (missing = take_missing(row, &next)) != GRAZE_NO_INDEX;)
        agree = swap_agrees(row, GRAZE_NO_INDEX, missing, difference);
    free(extras.items);
    return agree;
}

/* Takes out the answer that stands for no member, and returns its status: NONE if there is none. */
static graze_status take_blank(listing *list) {
    bool has_blank = list->first < list->stop && list->found->index[list->first] == GRAZE_NO_INDEX;
    return has_blank ? list->found->status[list->first++] : GRAZE_NONE;
}

static bool row_agrees(scene_row row, problem *difference) {
    graze_status given = take_blank(&row.given);
    if (!statuses_agree(given, take_blank(&row.reference), difference))
        return false;
    const uint32_t *indices = row.reference.found->index;
    for (size_t at = row.reference.first; at < row.reference.stop; at++)
        row.check->places[indices[at]] = at + 1;
    bool agrees = members_agree(&row, difference);
    for (size_t at = row.reference.first; at < row.reference.stop; at++)
        row.check->places[indices[at]] = 0;
    return agrees;
}

static size_t next_row(listing list) {
    return list.stop < list.found->count ? list.found->row[list.stop] : SIZE_MAX;
}

static listing listing_after(listing before, size_t row) {
    return (listing){before.found, before.stop, answers_stop(before.found, row, before.stop)};
}

void check_scene(checker *check, const table *rows, members scene, const answers *given,
                 const answers *reference) {
    if (!check->places)
        check->places = allocate(member_count(scene), sizeof *check->places);
    scene_row row = {check, scene, .given = {given, 0, 0}, .reference = {reference, 0, 0}};
    while (row.given.stop < given->count || row.reference.stop < reference->count) {
        size_t at =
            next_row(row.given) < next_row(row.reference) ? next_row(row.given) : next_row(row.reference);
        row.inputs = real_row_at(&rows->values, at);
        row.given = listing_after(row.given, at);
        row.reference = listing_after(row.reference, at);
        problem difference;
        if (!row_agrees(row, &difference))
            check_report(check, rows, at, &difference);
    }
}

void check_free(checker *check) { free(check->places); }

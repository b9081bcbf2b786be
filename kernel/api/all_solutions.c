/* graze_query_solve_all, compiled for each precision. Each input row is written out once for every
 * choice of signs that can give something new, and those rows are run as one batch. */
#include "api/run.h"
#include "batch/parallel_for.h"
#include "simd/precision.h"

enum { SIGN_CHOICES = 4, CANDIDATE_ROWS = 32 };

typedef struct candidates {
    scalar inputs[GRAZE_MAX_INPUTS][CANDIDATE_ROWS];
    scalar outputs[GRAZE_MAX_OUTPUTS][CANDIDATE_ROWS];
    uint8_t status[CANDIDATE_ROWS];
    uint32_t row[CANDIDATE_ROWS];
    uint8_t flips[CANDIDATE_ROWS]; /* Bit 1 for the first operand, bit 0 for the second. */
    size_t count;
} candidates;

typedef struct search {
    const batch *call;
    const graze_query *query;
    const TYPED(graze_solutions) *solutions;
    size_t found;
} search;

static unsigned flip_of(const graze_column_info *column) { return column->sign ? 4U >> column->sign : 0; }

static scalar input_at(const batch *call, size_t column, size_t row) {
    return ((const scalar *)call->rows.inputs[column])[is_broadcast(&call->rows, column) ? 0 : row];
}

/* A circle of radius 0 has only one side, and so has everything for a fit of radius 0. The outer
 * tangents to a point are the crossing ones too. */
static unsigned useful_flips(const search *s, size_t row) {
    unsigned flips = 0;
    for (size_t k = 0; k < s->query->input_count; k++) {
        const graze_column_info *column = &s->query->inputs[k];
        bool is_radius = column->kind == GRAZE_KIND_LENGTH || column->kind == GRAZE_KIND_SIGNED_RADIUS;
        if (!is_radius || input_at(s->call, k, row) != 0)
            flips |= flip_of(column);
        else if (!column->sign)
            return 0;
    }
    return flips;
}

static void add_candidates(candidates *tried, const search *s, size_t row) {
    unsigned useful = useful_flips(s, row);
    for (unsigned flips = 0; flips < SIGN_CHOICES; flips++) {
        if (flips & ~useful)
            continue;
        for (size_t k = 0; k < s->query->input_count; k++) {
            scalar value = input_at(s->call, k, row);
            tried->inputs[k][tried->count] = flips & flip_of(&s->query->inputs[k]) ? -value : value;
        }
        tried->row[tried->count] = (uint32_t)row;
        tried->flips[tried->count++] = (uint8_t)flips;
    }
}

/* Where all circles are points, the two tangents are one line with opposite normals. */
static bool is_one_line_twice(const search *s, const candidates *tried, size_t candidate) {
    if (s->query->outputs[0].kind != GRAZE_KIND_LINE_A)
        return false;
    for (size_t k = 0; k < s->query->input_count; k++) {
        graze_kind kind = s->query->inputs[k].kind;
        if ((kind == GRAZE_KIND_LENGTH || kind == GRAZE_KIND_SIGNED_RADIUS) &&
            tried->inputs[k][candidate] != 0)
            return false;
    }
    return true;
}

static void list_solution(search *s, const candidates *tried, size_t candidate, size_t slot) {
    const TYPED(graze_solutions) *to = s->solutions;
    size_t at = s->found++;
    if (at >= to->capacity)
        return;
    if (to->row)
        to->row[at] = tried->row[candidate];
    if (to->sign1)
        to->sign1[at] = tried->flips[candidate] & 2 ? -1 : 1;
    if (to->sign2)
        to->sign2[at] = tried->flips[candidate] & 1 ? -1 : 1;
    if (to->status)
        to->status[at] = tried->status[candidate];
    for (size_t k = 0; k < s->query->slot_size; k++)
        if (to->columns[k])
            to->columns[k][at] = tried->outputs[slot * s->query->slot_size + k][candidate];
}

/* Lists what the candidates of one input row found, and returns the next row's first candidate. */
static size_t list_row(search *s, const candidates *tried, size_t first) {
    size_t found_before = s->found, candidate = first;
    for (; candidate < tried->count && tried->row[candidate] == tried->row[first]; candidate++) {
        uint8_t status = tried->status[candidate];
        if (status != GRAZE_NONE && status != GRAZE_INVALID)
            list_solution(s, tried, candidate, 0);
        if (status == GRAZE_TWO && !is_one_line_twice(s, tried, candidate))
            list_solution(s, tried, candidate, 1);
    }
    if (s->found == found_before)
        list_solution(s, tried, first, 0);
    return candidate;
}

static void search_range(void *context, size_t first, size_t end, graze_report *report) {
    search *s = context;
    candidates tried;
    batch call = *s->call;
    call.rows.status = tried.status;
    for (size_t k = 0; k < s->query->input_count; k++)
        call.rows.inputs[k] = tried.inputs[k];
    call.rows.broadcasts = 0;
    for (size_t k = 0; k < s->query->output_count; k++) {
        bool in_slot = s->query->outputs[k].kind != GRAZE_KIND_DISCRIMINANT;
        call.rows.outputs[k] =
            in_slot && s->solutions->columns[k % s->query->slot_size] ? tried.outputs[k] : NULL;
    }

    while (first < end) {
        for (tried.count = 0; first < end && tried.count + SIGN_CHOICES <= CANDIDATE_ROWS; first++)
            add_candidates(&tried, s, first);
        call.rows.count = tried.count;
        graze_batch_answer(&call, 0, tried.count, report);
        for (size_t candidate = 0; candidate < tried.count;)
            candidate = list_row(s, &tried, candidate);
    }
}

graze_error TYPED(graze_query_solve_all)(const graze_query *query, const TYPED(graze_column) *inputs,
                                         size_t count, const TYPED(graze_solutions) *solutions, size_t *found,
                                         const graze_options *options) {
    if (!solutions || !found)
        return GRAZE_ERROR_MISSING_ARGUMENT;
    batch call = {0};
    graze_options checked;
    graze_error error =
        TYPED(graze_batch_prepare)(&call, TYPED(graze_code_of)(query), inputs, count, options, &checked);
    if (error || count > UINT32_MAX)
        return error ? error : GRAZE_ERROR_TOO_MANY_ROWS;
    for (size_t k = query->slot_size; k < GRAZE_MAX_OUTPUTS; k++)
        if (solutions->columns[k])
            return GRAZE_ERROR_NO_SUCH_COLUMN;

    search s = {&call, query, solutions, 0};
    graze_report report = {0};
    graze_parallel_for(search_range, &s, count, CANDIDATE_ROWS, 1, &report);
    hand_over_report(&checked, report);
    *found = s.found;
    return s.found > solutions->capacity ? GRAZE_ERROR_NO_ROOM : GRAZE_OK;
}

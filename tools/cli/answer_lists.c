/* Pairs, all hits and neighbours, where each row has a list of members. They are found a slice of rows
 * at a time, since a small file can have billions. */
#include "cli/job.h"
#include "cli/picture.h"
#include "common/progress.h"

enum { FIRST_SLICE = 8, ANSWERS_AT_ONCE = 1 << 18, FIRST_NEIGHBOURS = 16 };

/* Retries with more room until the list fits. If `may_shorten`, a long list shortens the slice instead. */
static graze_error list_touches(job *work, slice *part, bool may_shorten, const graze_options *options) {
    answers *listed = &work->listed;
    answers_reserve(listed, 4 * part->count);
    for (;;) {
        graze_error error = (work->asked->all ? work->solve->cast_all
                                              : work->solve->find_pairs)(work->scene, *part, listed, options);
        if (error != GRAZE_ERROR_NO_ROOM)
            return error;
        if (may_shorten && listed->count > ANSWERS_AT_ONCE && part->count > 1)
            part->count = part->count * (ANSWERS_AT_ONCE / 2) / listed->count + 1;
        else
            answers_reserve(listed, listed->count);
    }
}

static bool has_full_row(const answers *listed, size_t k) {
    for (size_t stop = k; stop <= listed->count; stop += k)
        if (listed->index[stop - 1] != GRAZE_NO_INDEX)
            return true;
    return false;
}

/* The library fills k places for each point, however few members are in reach. So k grows only while
 * some point uses them all, and "all within a distance" costs what it prints. */
static graze_error list_neighbours(job *work, slice *part, bool may_shorten, const graze_options *options) {
    size_t most = work->asked->neighbours < member_count(work->held) ? work->asked->neighbours
                                                                     : member_count(work->held);
    most += !most;
    for (size_t k = FIRST_NEIGHBOURS;; k *= 4) {
        k = 4 * k > most ? most : k;
        if (may_shorten && part->count > ANSWERS_AT_ONCE / k)
            part->count = ANSWERS_AT_ONCE / k + (k > ANSWERS_AT_ONCE);
        graze_error error = work->solve->find_nearest(work->scene, *part, k, &work->listed, options);
        if (error != GRAZE_OK || k == most || !has_full_row(&work->listed, k)) {
            for (size_t at = 0; at < work->listed.count; at++)
                work->listed.row[at] = (uint32_t)(at / k);
            return error;
        }
    }
}

static bool sees(member viewer, member target) {
    return viewer.rows->wholes[WHOLE_MASK][viewer.row] & target.rows->wholes[WHOLE_LAYERS][target.row];
}

/* Within one file each pair is found twice, so only i < j is kept. The rows' own filters are applied here,
 * since the library takes none for them. */
static bool is_pair(const job *work, size_t row, uint32_t index) {
    if (job_is_one_file(work) && row >= index)
        return false;
    member own = {&work->input.rows, row};
    member other = member_at(work->held, index);
    return !work->asked->filter || (sees(own, other) && sees(other, own));
}

/* Numbers the answers by the table's rows. A ray or point that has none keeps one with no member. */
static void number_by_table_rows(const job *work, slice part, answers *found) {
    const answers *listed = &work->listed;
    bool are_pairs = work->asked->command.kind == COMMAND_PAIRS;
    found->count = 0;
    for (size_t row = 0, at = 0; row < part.count; row++) {
        size_t first = at;
        for (size_t stop = answers_stop(listed, row, first); at < stop; at++)
            if (are_pairs ? is_pair(work, part.first + row, listed->index[at])
                          : at == first || listed->index[at] != GRAZE_NO_INDEX)
                answers_append(found, part.first + row, listed, at);
        if (!are_pairs && at == first)
            answers_append_none(found, part.first + row);
    }
}

static bool find(job *work, slice *part, bool may_shorten, answers *found, graze_options options) {
    graze_report report;
    options.report = &report;
    graze_error error = (work->asked->command.kind == COMMAND_NEAREST ? list_neighbours : list_touches)(
        work, part, may_shorten, &options);
    if (error == GRAZE_ERROR_INVALID_CIRCLE)
        return job_fail_on_shape(work, &work->input, part->first + report.invalid_row);
    if (!job_succeeded(work, error))
        return false;
    number_by_table_rows(work, *part, found);
    return true;
}

/* Slices start short and double while they have few answers, so that a dense crowd never fills a long one. */
static bool answer_next_slice(job *work, slice *part) {
    size_t wanted = work->slice_rows ? work->slice_rows : FIRST_SLICE;
    if (work->listed.count < ANSWERS_AT_ONCE / 4 && 2 * wanted <= job_batch_rows(work->asked))
        wanted *= 2;
    part->first += part->count;
    size_t left = part->rows->count - part->first;
    part->count = wanted < left ? wanted : left;
    if (!find(work, part, true, &work->found, work->asked->options))
        return false;
    work->slice_rows = part->count < left ? part->count : wanted;
    if (!work->asked->check)
        return true;
    if (!find(work, part, false, &work->reference, job_reference_options(work)))
        return false;
    check_scene(&work->check, part->rows, work->held, &work->found, &work->reference);
    return true;
}

static bool is_last(slice part) { return part.first + part.count == part.rows->count; }

/* A picture needs all answers at once, and nothing is printed if they are too many for it. */
static bool answer_for_picture(job *work) {
    slice part = {&work->input.rows, 0, 0};
    answers all = {.values = {work->found.values.is_f32, work->found.values.used, {0}}};
    bool is_done;
    do {
        is_done = answer_next_slice(work, &part);
        for (size_t at = 0; is_done && at < work->found.count; at++)
            answers_append(&all, work->found.row[at], &work->found, at);
        if (all.count > PICTURE_MOST_ROWS)
            is_done = job_fail_to_draw(work, part.rows->file,
                                       work->asked->command.kind == COMMAND_PAIRS ? "pairs" : "answers");
    } while (is_done && !is_last(part));
    answers_free(&work->found);
    work->found = all;
    return is_done && job_print(work);
}

bool answer_lists(job *work) {
    if (work->svg.file)
        return answer_for_picture(work);
    slice part = {&work->input.rows, 0, 0};
    do {
        if (!answer_next_slice(work, &part) || !job_print(work))
            return false;
        if (job_is_one_file(work) && part.first)
            progress_show(part.first, "circles paired", (double)part.first / (double)part.rows->count);
    } while (!is_last(part));
    return true;
}

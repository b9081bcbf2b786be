/* Pairs are found a slice of rows at a time, since a small file can have billions. */
#include "cli/job.h"
#include "cli/picture.h"
#include "common/progress.h"

enum { FIRST_SLICE = 8, PAIRS_AT_ONCE = 1 << 18 };

/* Numbers the pairs by the table's rows. Within one file, each was found twice, and keeps i < j. */
static void settle_pairs(const job *work, slice part, answers *found) {
    size_t count = 0;
    for (size_t at = 0; at < found->count; at++) {
        uint32_t row = found->row[at] + (uint32_t)part.first;
        if (job_is_one_file(work) && row >= found->circle[at])
            continue;
        found->row[count] = row;
        found->circle[count] = found->circle[at];
        found->status[count] = found->status[at];
        for (size_t k = HIT_T; k <= HIT_NY; k++)
            if (found->values.columns[k])
                real_set(&found->values, k, count, real_at(&found->values, k, at));
        count++;
    }
    found->count = count;
}

/* Shortens the slice if `may_shorten`, and it has too many pairs. */
static bool find_pairs(job *work, slice *part, bool may_shorten, answers *found, graze_options options) {
    graze_report report;
    options.report = &report;
    answers_reserve(found, 4 * part->count);
    graze_error error;
    while ((error = work->solve->find_pairs(work->scene, *part, found, &options)) == GRAZE_ERROR_NO_ROOM) {
        if (may_shorten && found->count > PAIRS_AT_ONCE && part->count > 1)
            part->count = part->count * (PAIRS_AT_ONCE / 2) / found->count + 1;
        else
            answers_reserve(found, found->count);
    }
    if (error == GRAZE_ERROR_INVALID_CIRCLE)
        return job_fail_on_circle(work, part->rows, part->first + report.invalid_row);
    if (!job_succeeded(work, error))
        return false;
    settle_pairs(work, *part, found);
    return true;
}

/* Slices start short and double while they stay light, so that no call is spent on a dense crowd. */
static bool find_next_pairs(job *work, slice *part) {
    size_t wanted = part->count ? part->count : FIRST_SLICE;
    if (work->found.count < PAIRS_AT_ONCE / 8 && 2 * wanted <= job_batch_rows(work->asked))
        wanted *= 2;
    part->first += part->count;
    size_t left = part->rows->count - part->first;
    part->count = wanted < left ? wanted : left;
    return find_pairs(work, part, true, &work->found, work->asked->options);
}

static bool is_last(slice part) { return part.first + part.count == part.rows->count; }

static bool print_and_check(job *work, slice part) {
    if (!job_print(work))
        return false;
    if (!work->asked->check)
        return true;
    if (!find_pairs(work, &part, false, &work->reference, job_reference_options(work)))
        return false;
    check_pairs(&work->check, part.rows, work->circles, &work->found, &work->reference);
    return true;
}

/* A picture needs all pairs at once, so they are counted first. */
static bool answer_for_picture(job *work) {
    slice part = {&work->input.rows, 0, 0};
    size_t total = 0;
    do {
        if (!find_next_pairs(work, &part))
            return false;
        total += work->found.count;
        if (total > PICTURE_MOST_ROWS)
            return job_fail_to_draw(work, part.rows->file, "pairs");
    } while (!is_last(part));
    part = (slice){part.rows, 0, part.rows->count};
    return find_pairs(work, &part, false, &work->found, work->asked->options) && print_and_check(work, part);
}

bool answer_pairs(job *work) {
    if (work->svg.file)
        return answer_for_picture(work);
    slice part = {&work->input.rows, 0, 0};
    do {
        if (!find_next_pairs(work, &part) || !print_and_check(work, part))
            return false;
        if (job_is_one_file(work) && part.first)
            progress_show(part.first, "circles paired", (double)part.first / (double)part.rows->count);
    } while (!is_last(part));
    return true;
}

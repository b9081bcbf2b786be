/* Pairs are found a slice of rows at a time, since a small file can have billions. */
#include "cli/job.h"
#include "cli/picture.h"
#include "common/progress.h"

enum { PAIRS_AT_ONCE = 1 << 18 };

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
        if (work->svg.file && found->count > 3 * (size_t)PICTURE_MOST_ROWS)
            return job_fail_to_draw(work, part->rows->file, "pairs");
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
    return !work->svg.file || found->count <= PICTURE_MOST_ROWS ||
           job_fail_to_draw(work, part->rows->file, "pairs");
}

bool answer_pairs(job *work) {
    const table *rows = &work->input.rows;
    size_t most = work->svg.file ? rows->count : job_batch_rows(work->asked);
    slice part = {rows, 0, most};
    do {
        part.count = part.count < rows->count - part.first ? part.count : rows->count - part.first;
        if (!find_pairs(work, &part, !work->svg.file, &work->found, work->asked->options) || !job_print(work))
            return false;
        if (work->asked->check) {
            if (!find_pairs(work, &part, false, &work->reference, job_reference_options(work)))
                return false;
            check_pairs(&work->check, rows, work->circles, &work->found, &work->reference);
        }
        part.first += part.count;
        if (work->found.count < PAIRS_AT_ONCE / 8 && 2 * part.count <= most)
            part.count *= 2;
        if (job_is_one_file(work))
            progress_show(part.first, "circles paired", (double)part.first / fmax(1, (double)rows->count));
    } while (part.first < rows->count);
    return true;
}

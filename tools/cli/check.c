#include "cli/check.h"

#include "cli/compare.h"
#include "common/notice.h"

enum { MOST_REPORTED = 20 };

static const char *backend_name(const checker *check) {
    graze_backend backend = check->asked->options.backend;
    return graze_backend_name(backend == GRAZE_BACKEND_BEST ? graze_backend_at(0) : backend);
}

void check_report(checker *check, const table *rows, size_t row, const problem *difference) {
    if (++check->disagreements <= MOST_REPORTED)
        notice("%s:%zu: row %zu: %s", rows->file, rows->lines[row], rows->first_row + row,
               difference->message);
}

void check_query(checker *check, const table *rows, const answers *given, const answers *reference) {
    for (size_t at = 0; at < rows->count; at++) {
        question row = question_of(check->asked, check->asked->command.query, real_row_at(&rows->values, at));
        problem difference;
        if (!answers_agree(&row, answer_at(given, at), answer_at(reference, at), &difference))
            check_report(check, rows, at, &difference);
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

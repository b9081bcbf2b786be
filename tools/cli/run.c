#include "cli/run.h"

#include "cli/job.h"
#include "cli/picture.h"
#include "common/notice.h"
#include "common/safe_output.h"

#include <stdlib.h>

static bool read_whole(job *work, source *from) {
    size_t most = work->svg.file ? PICTURE_MOST_ROWS : GRAZE_NO_INDEX - 1;
    if (!source_read_all(from, most + 1, &work->why))
        return false;
    if (from->rows.count <= most)
        return true;
    return work->svg.file ? job_fail_to_draw(work, from->rows.file, "rows")
                          : job_succeeded(work, GRAZE_ERROR_TOO_MANY_ROWS);
}

static bool build_scene(job *work) {
    const request *asked = work->asked;
    bool is_one_file = asked->command.kind == COMMAND_PAIRS && asked->file_count < 2;
    source *circles = is_one_file ? &work->input : &work->circles;
    work->held.circles = &circles->rows;
    if (!read_whole(work, circles) || !read_whole(work, &work->edges))
        return false;
    graze_report report;
    graze_options options = asked->options;
    options.report = &report;
    graze_error error = work->solve->create_scene(work->held, &work->scene, &options);
    if (error == GRAZE_ERROR_INVALID_CIRCLE || error == GRAZE_ERROR_INVALID_EDGE)
        return job_fail_on_shape(work, error == GRAZE_ERROR_INVALID_EDGE ? &work->edges : circles,
                                 report.invalid_row);
    return job_succeeded(work, error);
}

static bool open_sources(job *work) {
    source *sources[] = {
        [FILE_INPUT] = &work->input, [FILE_CIRCLES] = &work->circles, [FILE_EDGES] = &work->edges};
    uint64_t used_mappings = 0;
    problem files = {0};
    for (file_role role = FILE_INPUT; role < FILE_ROLE_COUNT; role++) {
        source *from = sources[role];
        if (!source_open(from, work->asked, role, &work->units, &work->why))
            return false;
        used_mappings |= from->used_mappings;
        if (from->form.is_read)
            graze_problem_append(&files, "%s%s", role == FILE_INPUT ? "" : " or ", from->rows.file);
    }
    return graze_csv_map_check_used(&work->asked->map, used_mappings, files.message, NULL, &work->why);
}

/* The library sorts all hits and many neighbours by their first output, so it needs that column. */
static unsigned outputs_needed(const job *work) {
    const request *asked = work->asked;
    if (asked->check || asked->svg_path)
        return first_columns(layout_output_count(asked));
    bool is_sorted =
        asked->command.kind == COMMAND_NEAREST || (asked->command.kind == COMMAND_CAST && asked->all);
    return layout_values(&work->plan) | (unsigned)is_sorted << HIT_T;
}

static bool start(job *work) {
    const request *asked = work->asked;
    if (!files_check(asked, &work->why) || !layout_plan(&work->plan, asked, &work->why) ||
        !safe_output_open(&work->out, asked->output_path, &work->why) ||
        (asked->svg_path && !safe_output_open(&work->svg, asked->svg_path, &work->why)) ||
        !open_sources(work))
        return false;
    work->found.values = (reals){asked->is_f32, outputs_needed(work), {0}};
    work->listed.values = work->found.values;
    work->reference.values = (reals){asked->is_f32, first_columns(asked->command.query->output_count), {0}};
    work->to_check.values = work->reference.values;
    work->printing = (printer){.plan = &work->plan, .out = &work->out};
    print_header(&work->printing);
    return asked->command.kind == COMMAND_QUERY || build_scene(work);
}

static bool answer_batch(job *work) {
    command_kind kind = work->asked->command.kind;
    if (kind == COMMAND_QUERY)
        return answer_query(work);
    job_count_stray_ignores(work);
    return kind == COMMAND_CAST && !work->asked->all ? answer_cast(work) : answer_lists(work);
}

static bool answer_all_rows(job *work) {
    source *from = &work->input;
    do {
        bool is_read = job_is_one_file(work) ||
                       (work->svg.file ? read_whole(work, from)
                                       : source_read_batch(from, job_batch_rows(work->asked), &work->why));
        if (!is_read || !answer_batch(work))
            return false;
    } while (!from->at_end);
    return true;
}

static void notice_stray_ignores(const job *work, size_t row_count) {
    line_counter strays = work->stray_ignores;
    const table *circles = work->held.circles, *edges = work->held.edges;
    if (!strays.count)
        return;
    problem text;
    graze_problem_set(
        &text, "in %zu of %zu row%s, ignore is no index of %s, the first on line %zu; %s has %zu circle%s",
        strays.count, row_count, plural(row_count), edges->file ? "the scene" : circles->file, strays.first,
        edges->file ? "it" : "that file", circles->count, plural(circles->count));
    if (edges->file)
        graze_problem_append(&text, " and %zu edge%s", edges->count, plural(edges->count));
    notice("%s: %s, counted from 0", work->input.rows.file, text.message);
}

static int finish(job *work) {
    const table *rows = &work->input.rows;
    size_t row_count = rows->first_row + rows->count;
    line_counter invalid = work->invalid_rows;
    graze_csv_units_notice(&work->units, to_stderr);
    notice_stray_ignores(work, row_count);
    if (invalid.count)
        notice("%s: %zu of %zu row%s %s invalid, the first on line %zu", rows->file, invalid.count, row_count,
               plural(row_count), invalid.count == 1 ? "is" : "are", invalid.first);
    if (work->asked->check && !check_conclude(&work->check, row_count))
        return EXIT_FOUND;
    if (work->svg.file)
        picture_draw(work->svg.file, work->asked, rows, work->held, &work->found);
    bool is_saved = graze_output_sync(&work->svg, &work->why) &&
                    graze_output_commit(&work->out, &work->why) &&
                    graze_output_commit(&work->svg, &work->why);
    return is_saved ? EXIT_DONE : problem_report(&work->why);
}

int run_request(const request *asked) {
    job work = {.asked = asked, .solve = solver_for(asked->is_f32), .check = {.asked = asked}};
    work.held = (members){&work.circles.rows, &work.edges.rows};
    int status = start(&work) && answer_all_rows(&work) ? finish(&work) : problem_report(&work.why);
    graze_output_discard(&work.out);
    graze_output_discard(&work.svg);
    if (work.scene)
        work.solve->destroy_scene(work.scene);
    source_close(&work.input);
    source_close(&work.circles);
    source_close(&work.edges);
    answers_free(&work.listed);
    check_free(&work.check);
    answers_free(&work.found);
    answers_free(&work.to_check);
    answers_free(&work.reference);
    layout_free(&work.plan);
    free(work.printing.text.items);
    return status;
}

#include "cli/run.h"

#include "cli/job.h"
#include "cli/picture.h"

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
    source *from = asked->file_count == 2 ? &work->scene_input : &work->input;
    work->circles = &from->rows;
    if (!read_whole(work, from))
        return false;
    graze_report report;
    graze_options options = asked->options;
    options.report = &report;
    graze_error error = work->solve->create_scene(work->circles, &work->scene, &options);
    return error == GRAZE_ERROR_INVALID_CIRCLE ? job_fail_on_circle(work, work->circles, report.invalid_row)
                                               : job_succeeded(work, error);
}

static uint64_t used_mappings(const source *from) { return from->csv ? csv_used_mappings(from->csv) : 0; }

static bool open_sources(job *work) {
    const request *asked = work->asked;
    source *first = &work->input;
    source *second = &work->scene_input;
    bool keeps_both = asked->command.kind == COMMAND_PAIRS;
    return source_open(first, asked, 0, &asked->command, true, &work->units, &work->why) &&
           (asked->file_count < 2 ||
            source_open(second, asked, 1, &pairs_command, keeps_both, &work->units, &work->why)) &&
           csv_map_check_used(&asked->map, used_mappings(first) | used_mappings(second), first->rows.file,
                              second->rows.file, &work->why);
}

static bool start(job *work) {
    const request *asked = work->asked;
    if (!layout_plan(&work->plan, asked, &work->why) ||
        !output_open(&work->out, asked->output_path, &work->why) ||
        (asked->svg_path && !output_open(&work->svg, asked->svg_path, &work->why)) || !open_sources(work))
        return false;
    bool needs_all = asked->check || asked->svg_path;
    unsigned outputs = needs_all ? first_columns(layout_output_count(asked)) : layout_values(&work->plan);
    work->found.values = (reals){asked->is_f32, outputs, {0}};
    work->reference.values = (reals){asked->is_f32, first_columns(asked->command.query->output_count), {0}};
    work->to_check.values = work->reference.values;
    work->printing = (printer){.plan = &work->plan, .out = &work->out};
    print_header(&work->printing);
    return asked->command.kind == COMMAND_QUERY || build_scene(work);
}

static bool answer_all_rows(job *work) {
    static bool (*const answer[])(job *) = {
        [COMMAND_QUERY] = answer_query, [COMMAND_CAST] = answer_cast, [COMMAND_PAIRS] = answer_pairs};
    source *from = &work->input;
    do {
        bool is_read = job_is_one_file(work) ||
                       (work->svg.file ? read_whole(work, from)
                                       : source_read_batch(from, job_batch_rows(work->asked), &work->why));
        if (!is_read || !answer[work->asked->command.kind](work))
            return false;
    } while (!from->at_end);
    return true;
}

static int finish(job *work) {
    const table *rows = &work->input.rows;
    size_t row_count = rows->first_row + rows->count;
    line_tally invalid = work->invalid_rows;
    line_tally strays = work->stray_ignores;
    csv_units_notice(&work->units);
    if (strays.count)
        notice("%s: in %zu of %zu row%s, " IGNORE_COLUMN
               " is no index of %s, the first on line %zu; that file has %zu circle%s, counted from 0",
               rows->file, strays.count, row_count, plural(row_count), work->circles->file, strays.first,
               work->circles->count, plural(work->circles->count));
    if (invalid.count)
        notice("%s: %zu of %zu row%s %s invalid, the first on line %zu", rows->file, invalid.count, row_count,
               plural(row_count), invalid.count == 1 ? "is" : "are", invalid.first);
    if (work->asked->check && !check_conclude(&work->check, row_count))
        return EXIT_FOUND;
    if (work->svg.file)
        picture_draw(work->svg.file, work->asked, rows, work->circles, &work->found);
    bool is_saved = output_sync(&work->svg, &work->why) && output_commit(&work->out, &work->why) &&
                    output_commit(&work->svg, &work->why);
    return is_saved ? EXIT_DONE : problem_report(&work->why);
}

int run_request(const request *asked) {
    job work = {.asked = asked, .solve = solver_for(asked->is_f32), .check = {.asked = asked}};
    work.circles = &work.scene_input.rows;
    int status = start(&work) && answer_all_rows(&work) ? finish(&work) : problem_report(&work.why);
    output_discard(&work.out);
    output_discard(&work.svg);
    if (work.scene)
        work.solve->destroy_scene(work.scene);
    source_close(&work.input);
    source_close(&work.scene_input);
    answers_free(&work.found);
    answers_free(&work.to_check);
    answers_free(&work.reference);
    layout_free(&work.plan);
    free(work.printing.text.data);
    return status;
}

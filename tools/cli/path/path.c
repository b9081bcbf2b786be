#include "cli/path/path.h"

#include "cli/path/work.h"
#include "common/output.h"
#include "common/progress.h"
#include "formats/dxf/write.h"
#include "formats/paths/csv.h"
#include "formats/paths/svg.h"

#include <float.h>

/* A drawing without a unit stays so, unless the result rests on the guess. */
static void settle_unit(const path_order *order, path_file *file) {
    const given_length lengths[] = {order->size, order->reading.join, order->reading.within};
    bool is_needed = order->format == PATH_SVG || file->millimetres != 1;
    for (size_t i = 0; i < LENGTH_OF(lengths); i++)
        is_needed |= lengths[i].millimetres > 0;
    if (file->has_unit || !is_needed)
        return;
    file->has_unit = true;
    notice("%s names no unit, and is taken to be in %s; --units can say otherwise", file->name,
           file->millimetres == 1 ? "mm" : "inches, by its $MEASUREMENT");
}

/* Some programs write inches into the header whatever the numbers are, and only the size shows it. */
static void notice_other_unit(const path_order *order, const path_file *file) {
    double own = order->size.millimetres;
    const char *unit = csv_unit_name(file->millimetres);
    if (own == 0 || own == file->millimetres || order->reading.millimetres > 0 || !unit || !file->paths.count)
        return;
    outline_box box = outlines_box(&file->paths, 0, file->paths.count);
    notice("%s measures %.4g by %.4g %s, so the length is %.4g %s; if that unit is wrong, give --units",
           file->name, box.high.x - box.low.x, box.high.y - box.low.y, unit, length_in(order->size, file),
           unit);
}

static bool read_input(path_work *work) {
    const path_order *order = work->order;
    csv_units units = {0};
    load_options reading = order->reading;
    reading.csv.units = &units;
    text_reader *text = text_open(order->input, &work->why);
    bool is_read =
        text && paths_load(text, &reading, &work->input, &work->why) &&
        csv_map_check_used(&order->map, work->input.used_mappings, text_name(text), NULL, &work->why);
    text_close(text);
    if (!is_read)
        return false;
    csv_units_notice(&units);
    loaded_paths_notice(&work->input, order->verb != PATH_CHECK);
    settle_unit(order, &work->input.file);
    notice_other_unit(order, &work->input.file);
    return true;
}

static void write_paths(const path_work *work, const outlines *paths, FILE *out) {
    const path_file *file = &work->input.file;
    bool keeps_names = !file->has_layers && work->order->verb != PATH_OFFSET;
    switch (work->order->format) {
    case PATH_CSV: paths_csv_write(out, paths, keeps_names ? &file->labels : NULL); break;
    case PATH_DXF: dxf_write(out, paths, file); break;
    case PATH_SVG: paths_svg_write(out, paths, file->millimetres); break;
    }
}

static bool carry_out(path_work *work, FILE *out) {
    path_verb verb = work->order->verb;
    if (verb == PATH_CHECK)
        return path_check(work, out);
    path_warn_of_open_paths(work);
    if ((verb == PATH_OFFSET && !path_offset(work)) || (verb == PATH_FILLET && !path_fillet(work)))
        return false;
    progress_clear();
    const outlines *paths = verb == PATH_CONVERT ? &work->input.file.paths : &work->result;
    if (work->order->format == PATH_SVG && paths->count &&
        !(outline_box_size(outlines_box(paths, 0, paths->count)) < FLT_MAX))
        return FAIL(&work->why, "%s is too large for SVG", work->input.file.name);
    write_paths(work, paths, out);
    return true;
}

static bool run(path_work *work, output *out, output *picture) {
    const path_order *order = work->order;
    problem *why = &work->why;
    if (order->wants_help) {
        path_order_print_help(order);
        return output_open(out, NULL, why) && output_commit(out, why);
    }
    if (!output_open(out, order->output, why) ||
        (order->picture && !output_open(picture, order->picture, why)) || !read_input(work) ||
        !carry_out(work, out->file))
        return false;
    if (order->picture)
        path_draw(work, picture->file);
    return output_sync(picture, why) && output_commit(out, why) && output_commit(picture, why);
}

int path_main(char **words) {
    path_order order;
    path_work work = {.order = &order};
    output out = {0}, picture = {0};
    bool is_done = path_order_parse(&order, words, &work.why) && run(&work, &out, &picture);
    int status = order.verb == PATH_CHECK && work.marks.count ? EXIT_FOUND : EXIT_DONE;
    output_discard(&out);
    output_discard(&picture);
    loaded_paths_free(&work.input);
    outlines_free(&work.result);
    outlines_free(&work.marks);
    name_set_free(&order.reading.layers);
    return is_done ? status : problem_report(&work.why);
}

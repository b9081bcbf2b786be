/* Reading the files, and settling their units. */
#include "cli/path/work.h"
#include "csv/unit.h"

/* A drawing with no unit is written with none, unless the result depends on the assumed unit. */
static void choose_output_unit(path_work *work) {
    const path_arguments *arguments = work->arguments;
    const graze_length lengths[] = {arguments->size, arguments->reach, arguments->reading.join,
                                    arguments->reading.within};
    bool is_needed = arguments->format == GRAZE_FORMAT_SVG || work->first.contents.unit != 1;
    for (size_t i = 0; i < LENGTH_OF(lengths); i++)
        is_needed |= lengths[i].unit > 0;
    if (work->first.contents.has_unit || !is_needed)
        return;
    work->first.contents.has_unit = true;
    notice("%s names no unit, and is taken to be in %s; --units can say otherwise", work->first.name,
           work->first.contents.unit == 1 ? "mm" : "inches, by its $MEASUREMENT");
}

/* Some programs write inches into the header whatever the numbers are, and only the size shows it. */
static void notice_other_unit(const path_work *work) {
    const graze_paths_f64 *paths = &work->first.contents.paths;
    double own = work->arguments->size.unit;
    const char *unit = graze_csv_unit_name(work->first.contents.unit);
    if (own == 0 || own == work->first.contents.unit || work->arguments->units[0] > 0 || !unit ||
        !paths->count)
        return;
    vec2 size = box_size(paths_box(paths, 0, paths->count));
    notice("%s measures %.4g by %.4g %s, so the length is %.4g %s; if that unit is wrong, give --units",
           work->first.name, size.x, size.y, unit, path_size(work), unit);
}

static const char *unit_name(const path_file *file) {
    const char *name = graze_csv_unit_name(file->contents.unit);
    return !name ? "a rare unit" : strcmp(name, "in") == 0 ? "inches" : name;
}

/* A file that names no unit takes that of the other. */
static void convert_second(path_work *work) {
    path_file *first = &work->first, *second = &work->second;
    bool are_alike = first->contents.unit == second->contents.unit;
    if (!first->contents.has_unit || !second->contents.has_unit) {
        path_file *model = second->contents.has_unit ? second : first,
                  *bare = model == first ? second : first;
        if (model->contents.has_unit || !are_alike)
            notice("%s names no unit, and is taken to be in %s, like %s; --units can say otherwise",
                   bare->name, unit_name(model), model->name);
        bare->contents.unit = model->contents.unit;
        bare->contents.has_unit = model->contents.has_unit;
    } else if (!are_alike) {
        notice("%s is converted from %s to %s, the unit of %s", second->name, unit_name(second),
               unit_name(first), first->name);
    }
    const graze_paths_f64 *paths = &second->contents.paths;
    for (size_t path = 0; path < paths->count; path++) {
        for (size_t point = paths->starts[path]; point < paths->starts[path + 1]; point++)
            path_set_add(&work->converted, path_converted(work, second, paths_point(paths, point)),
                         paths->bulge[point]);
        path_set_end_path(&work->converted);
    }
    require_memory(!work->converted.is_out_of_memory);
}

static bool read_file(path_work *work, size_t number, path_file *file) {
    const path_arguments *arguments = work->arguments;
    const char *input = arguments->inputs[number];
    graze_read_settings settings = arguments->reading;
    settings.unit = arguments->units[number];
    graze_io_error error;
    if (graze_drawing_read(input, &settings, &file->drawing, &error))
        return FAIL(&work->why, "%s", error.message);
    file->name = strcmp(input, "-") == 0 ? "stdin" : input;
    file->contents = graze_drawing_view(file->drawing);
    /* `check` lists the duplicates one by one. */
    for (size_t i = 0; i < file->contents.notice_count; i++)
        if (file->contents.notices[i].kind != GRAZE_NOTICE_DUPLICATES || arguments->verb != PATH_CHECK)
            notice("%s", file->contents.notices[i].message);
    return true;
}

static bool draws_on(const path_file *file, const char *layer) {
    return has_layers(file->drawing) &&
           graze_name_set_find(&file->drawing->labels, layer, strlen(layer)) != NAME_ABSENT;
}

static bool read_second(path_work *work) {
    if (!read_file(work, 1, &work->second))
        return false;
    const graze_read_settings *settings = &work->arguments->reading;
    int dxf_count = has_layers(work->first.drawing) + has_layers(work->second.drawing);
    if (settings->layer[0] && dxf_count == 0)
        return FAIL(&work->why, "neither file is DXF, so there are no layers for --layer to pick");
    if (settings->map[0] && dxf_count == 2)
        return FAIL(&work->why, "neither file is CSV, so there are no columns for --map to name");
    for (const char *const *name = settings->layer; *name; name++)
        if (!draws_on(&work->first, *name) && !draws_on(&work->second, *name))
            return FAIL(&work->why, "neither file draws on the layer \"%s\"",
                        graze_excerpt_of(*name, strlen(*name)).text);
    convert_second(work);
    return true;
}

bool path_read(path_work *work) {
    if (!read_file(work, 0, &work->first) || (work->arguments->inputs[1] && !read_second(work)))
        return false;
    choose_output_unit(work);
    notice_other_unit(work);
    return true;
}

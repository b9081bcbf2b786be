#include "drawing/drawing.h"

#include "text/place.h"

static void keep_notice(void *context, const graze_notice *notice) {
    graze_drawing *drawing = context;
    const size_t size = strlen(notice->message) + 1;
    char *copy = arena_allocate(&drawing->notice_texts, size, 1);
    if (copy && ARRAY_PUSH(drawing->notices, (graze_notice){notice->kind, notice->line, copy}))
        memcpy(copy, notice->message, size);
    else
        drawing->notice_texts.is_out_of_memory = true;
}

notifier graze_drawing_notifier(graze_drawing *drawing) { return (notifier){keep_notice, drawing}; }

bool graze_drawing_add_layer(graze_drawing *drawing, const char *name, int colour, problem *why) {
    return (graze_name_set_add(&drawing->labels, name, strlen(name)) != NAME_ABSENT &&
            ARRAY_PUSH(drawing->layers, (graze_layer){.colour = colour})) ||
           FAIL_ON_MEMORY(why);
}

static void free_paths(drawn_paths *paths) {
    path_set_clear(&paths->set);
    free(paths->colours.items);
    free(paths->names.items);
}

void graze_drawing_destroy(graze_drawing *drawing) {
    if (!drawing)
        return;
    free_paths(&drawing->paths);
    free_paths(&drawing->duplicates);
    graze_name_set_free(&drawing->labels);
    free(drawing->layers.items);
    free(drawing->notices.items);
    arena_free(&drawing->notice_texts);
    free(drawing);
}

static graze_drawing_contents view_of(const graze_drawing *drawing, const drawn_paths *paths) {
    return (graze_drawing_contents){.paths = path_set_view(&paths->set),
                                    .layer = has_layers(drawing) ? paths->set.path_sources.items : NULL,
                                    .colour = paths->colours.items,
                                    .name = paths->names.items,
                                    .line = drawing->has_lines ? paths->set.edge_sources.items : NULL,
                                    .layers = drawing->layers.items,
                                    .layer_count = drawing->layers.count,
                                    .unit = drawing->unit,
                                    .has_unit = drawing->has_unit,
                                    .notices = drawing->notices.items,
                                    .notice_count = drawing->notices.count};
}

static const graze_drawing no_drawing = {.unit = 1};

graze_drawing_contents graze_drawing_view(const graze_drawing *drawing) {
    drawing = drawing ? drawing : &no_drawing;
    return view_of(drawing, &drawing->paths);
}

graze_drawing_contents graze_drawing_view_duplicates(const graze_drawing *drawing) {
    drawing = drawing ? drawing : &no_drawing;
    return view_of(drawing, &drawing->duplicates);
}

/* Takes the set over. Each path gets the label and colour of its first piece. */
static drawn_paths take_chained(graze_path_set_f64 *set, const drawn_paths *pieces) {
    const graze_paths_f64 paths = graze_path_set_view_f64(set);
    const graze_path_sources sources = graze_path_set_sources_f64(set);
    drawn_paths taken = {0};
    for (size_t path = 0; path < paths.count; path++) {
        for (size_t point = paths.starts[path], end = paths.starts[path + 1]; point < end; point++)
            path_set_add_from(&taken.set, paths_point(&paths, point),
                              point + 1 < end ? paths.bulge[point] : 0, sources.edge[point]);
        const size_t piece = sources.path[path];
        path_set_end_path_from(&taken.set, pieces->set.path_sources.items[piece]);
        if (pieces->colours.count && !ARRAY_PUSH(taken.colours, pieces->colours.items[piece]))
            taken.set.is_out_of_memory = true;
    }
    graze_path_set_destroy_f64(set);
    return taken;
}

bool graze_drawing_chain(graze_drawing *drawing, double max_gap, const char *file, problem *why) {
    drawn_paths pieces = drawing->paths;
    const graze_paths_f64 view = path_set_view(&pieces.set);
    const graze_chain_settings_f64 settings = {max_gap, pieces.set.path_sources.items,
                                               pieces.set.edge_sources.items};
    graze_path_set_f64 *chains;
    graze_chain_report_f64 report;
    const graze_error error = graze_paths_chain_f64(&view, &settings, &chains, &report, NULL);
    if (error) {
        graze_problem_set(why, "%s: %s", file, graze_error_message(error));
        why->code = error;
        return false;
    }
    drawing->paths = take_chained(chains, &pieces);
    drawing->duplicates = take_chained(report.duplicates, &pieces);
    free_paths(&pieces);
    if (report.gap_count)
        graze_notify(graze_drawing_notifier(drawing), GRAZE_NOTICE_GAPS, 0,
                     "%s: closed %zu gap%s, the widest of %s at %s", file, report.gap_count,
                     plural(report.gap_count), graze_number_rounded(report.widest_gap, 3).text,
                     place_of((vec2){report.widest_x, report.widest_y}).text);
    const path_set *dropped = &drawing->duplicates.set;
    const size_t count = dropped->path_sources.count;
    if (dropped->edge_sources.count)
        graze_notify(graze_drawing_notifier(drawing), GRAZE_NOTICE_DUPLICATES, dropped->edge_sources.items[0],
                     "%s: dropped %zu piece%s drawn twice, the first on line %zu, at %s", file, count,
                     plural(count), dropped->edge_sources.items[0],
                     place_of(path_set_point(dropped, 0)).text);
    return true;
}

static bool finish_paths(const graze_drawing *drawing, drawn_paths *paths) {
    const bool has_names = !has_layers(drawing) && name_count(&drawing->labels);
    for (size_t path = 0; has_names && path < paths->set.path_sources.count; path++)
        if (!ARRAY_PUSH(paths->names, name_at(&drawing->labels, paths->set.path_sources.items[path])))
            return false;
    return !paths->set.is_out_of_memory;
}

bool graze_drawing_finish(graze_drawing *drawing, problem *why) {
    for (size_t layer = 0; layer < drawing->layers.count; layer++)
        drawing->layers.items[layer].name = name_at(&drawing->labels, layer);
    return (finish_paths(drawing, &drawing->paths) && finish_paths(drawing, &drawing->duplicates) &&
            !drawing->notice_texts.is_out_of_memory) ||
           FAIL_ON_MEMORY(why);
}

#include "drawing/derive.h"

#include <string.h>

/* The layer of paths that come from a drawing with no layers. */
static const graze_layer default_layer = {"0", 7};

typedef struct derivation {
    graze_drawing_contents inputs[2];
    size_t *layer_of[2]; /* For each layer of an input, its number in the new drawing. */
    double *lengths;     /* For each new layer. They are 0 between paths. */
    graze_paths_f64 paths;
    const size_t *edge_sources;
} derivation;

/* What an edge takes from the input path that it comes from. */
typedef struct style {
    size_t layer;
    int colour;
    enum { FROM_NO_LAYER, FROM_OPEN_PATH, FROM_CLOSED_PATH } rank;
} style;

static style style_of(const derivation *from, size_t edge) {
    const size_t first_count = paths_point_count(&from->inputs[0].paths), source = from->edge_sources[edge];
    const bool is_second = source >= first_count;
    const graze_drawing_contents *input = &from->inputs[is_second];
    if (!input->layer)
        return (style){.rank = FROM_NO_LAYER};
    const size_t path = path_of_point(&input->paths, is_second ? source - first_count : source);
    return (style){from->layer_of[is_second][input->layer[path]], input->colour[path],
                   path_is_closed(&input->paths, path) ? FROM_CLOSED_PATH : FROM_OPEN_PATH};
}

/* Only the edges of the highest rank count, so that a part stays on its layer when a bend line splits it. */
static style prevailing_style(const derivation *from, size_t path) {
    const size_t first = from->paths.starts[path], end = from->paths.starts[path + 1];
    style best = {.rank = FROM_NO_LAYER};
    for (size_t edge = first; edge < end; edge++) {
        const style own = style_of(from, edge);
        best = own.rank > best.rank ? own : best;
    }
    for (size_t edge = first; edge + 1 < end; edge++) {
        const style own = style_of(from, edge);
        if (own.rank != best.rank)
            continue;
        from->lengths[own.layer] += edge_length(paths_edge(&from->paths, edge));
        best = from->lengths[own.layer] > from->lengths[best.layer] ? own : best;
    }
    for (size_t edge = first; edge < end; edge++)
        from->lengths[style_of(from, edge).layer] = 0;
    return best;
}

/* Layers of one name become one, with the colour of the first. */
static bool find_or_add_layer(graze_drawing *drawing, graze_layer layer, size_t *number, problem *why) {
    *number = graze_name_set_find(&drawing->labels, layer.name, strlen(layer.name));
    if (*number != NAME_ABSENT)
        return true;
    *number = drawing->layers.count;
    return graze_drawing_add_layer(drawing, layer.name, layer.colour, why);
}

static bool add_path(graze_drawing *drawing, const derivation *from, size_t path, problem *why) {
    style chosen = {0};
    if (has_layers(drawing)) {
        chosen = from->edge_sources ? prevailing_style(from, path) : chosen;
        if (chosen.rank == FROM_NO_LAYER) {
            if (!find_or_add_layer(drawing, default_layer, &chosen.layer, why))
                return false;
            chosen.colour = drawing->layers.items[chosen.layer].colour;
        }
        if (!ARRAY_PUSH(drawing->paths.colours, chosen.colour))
            return FAIL_ON_MEMORY(why);
    }
    for (size_t point = from->paths.starts[path]; point < from->paths.starts[path + 1]; point++)
        path_set_add(&drawing->paths.set, paths_point(&from->paths, point), from->paths.bulge[point]);
    path_set_end_path_from(&drawing->paths.set, chosen.layer);
    return true;
}

static bool fill(graze_drawing *drawing, const derivation *from, problem *why) {
    const size_t source_count =
        paths_point_count(&from->inputs[0].paths) + paths_point_count(&from->inputs[1].paths);
    for (size_t point = 0; from->edge_sources && point < paths_point_count(&from->paths); point++)
        if (from->edge_sources[point] >= source_count) {
            graze_problem_set(why, "edge %zu comes from edge %zu, which the drawings do not have", point,
                              from->edge_sources[point]);
            why->code = GRAZE_ERROR_BAD_INDEX;
            return false;
        }
    drawing->labels.ignores_case = true;
    for (size_t k = 0; k < LENGTH_OF(from->inputs); k++)
        for (size_t layer = 0; layer < from->inputs[k].layer_count; layer++)
            if (!find_or_add_layer(drawing, from->inputs[k].layers[layer], &from->layer_of[k][layer], why))
                return false;
    for (size_t path = 0; path < from->paths.count; path++)
        if (!add_path(drawing, from, path, why))
            return false;
    return graze_drawing_finish(drawing, why);
}

bool graze_drawing_derive(graze_drawing *drawing, const graze_drawing *first, const graze_drawing *second,
                          const graze_path_set_f64 *set, problem *why) {
    derivation from = {{graze_drawing_view(first), graze_drawing_view(second)},
                       .paths = graze_path_set_view_f64(set),
                       .edge_sources = graze_path_set_sources_f64(set).edge};
    const bool takes_second_unit = !from.inputs[0].has_unit && from.inputs[1].has_unit;
    drawing->unit = from.inputs[takes_second_unit].unit;
    drawing->has_unit = from.inputs[takes_second_unit].has_unit;
    arena memory = {0};
    for (size_t k = 0; k < LENGTH_OF(from.inputs); k++)
        from.layer_of[k] = arena_allocate(&memory, from.inputs[k].layer_count, sizeof(size_t));
    from.lengths =
        arena_allocate(&memory, from.inputs[0].layer_count + from.inputs[1].layer_count, sizeof(double));
    const bool is_done = memory.is_out_of_memory ? FAIL_ON_MEMORY(why) : fill(drawing, &from, why);
    arena_free(&memory);
    return is_done;
}

#include "path/boolean.h"

#include "path/overlay/clean_up.h"
#include "path/overlay/slices.h"

graze_error graze_boolean(operands input, graze_boolean_settings settings, path_set *made) {
    static const unsigned tables[] = {[GRAZE_UNION] = IN_FIRST_ONLY | IN_SECOND_ONLY | IN_BOTH,
                                      [GRAZE_INTERSECTION] = IN_BOTH,
                                      [GRAZE_DIFFERENCE] = IN_FIRST_ONLY,
                                      [GRAZE_SYMMETRIC_DIFFERENCE] = IN_FIRST_ONLY | IN_SECOND_ONLY};
    frame f;
    if (!graze_frame_around(input, 0, &f))
        return GRAZE_ERROR_OVERFLOW;
    edge_tree edges = {0}, outline = {0};
    edge_tree_reserve_amply(&edges, paths_point_count(input.first) + paths_point_count(input.second));
    graze_frame_read_loops(&f, input.first, &edges);
    const uint32_t second_operand = (uint32_t)edges.edges.count;
    graze_frame_read_loops(&f, input.second, &edges);
    overlay o = {&edges, second_operand, .margin = f.sliver_width};
    graze_error error = graze_outline_of(
        &o, &(face_choice){rule_of(settings.fill), .table = tables[settings.operation]}, &outline);
    graze_edge_tree_free(&edges);
    if (!error)
        error = graze_frame_write(&f, &outline, false, made);
    graze_edge_tree_free(&outline);
    return error;
}

static bool is_kept(const overlay *o, uint32_t slice, graze_clip_settings settings) {
    const uint32_t half = 2 * slice;
    if (!half_edge_exists(o, half))
        return false;
    const winding_rule rule = rule_of(settings.fill);
    const bool is_inside =
        obeys(rule, o->halves[half].left.of[0]) || obeys(rule, o->halves[twin_of(o, half)].left.of[0]);
    return is_inside != settings.keeps_outside;
}

/* A closed path is read from a slice that is dropped, so that no part is broken at the path's start. */
static void add_kept_parts(overlay *o, size_t chain, graze_clip_settings settings, edge_tree *parts) {
    const uint32_t first = o->first_cuts[chain], count = o->first_cuts[chain + 1] - first;
    uint32_t start = 0;
    if (is_kept(o, first + count - 1, settings))
        while (start < count && is_kept(o, first + start, settings))
            start++;
    for (uint32_t k = 0; k < count; k++) {
        const uint32_t from = k;
        while (k < count && is_kept(o, first + (start + k) % count, settings))
            k++;
        if (k > from)
            graze_add_slices(o, first + (start + from) % count, first + (start + k) % count, false, parts);
        graze_edge_tree_end_chain(parts);
    }
}

graze_error graze_clip(operands input, graze_clip_settings settings, path_set *made) {
    frame f;
    if (!graze_frame_around(input, 0, &f))
        return GRAZE_ERROR_OVERFLOW;
    edge_tree edges = {0}, parts = {0};
    graze_frame_read_loops(&f, input.second, &edges);
    const size_t region_chains = edges.ends.count;
    overlay o = {&edges, (uint32_t)edges.edges.count, .is_clipping = true};
    for (size_t path = 0; path < input.first->count; path++)
        graze_frame_read_path(&f, input.first, path, &edges);
    graze_error error = graze_overlay_build(&o);
    for (size_t chain = region_chains; !error && chain < edges.ends.count; chain++)
        add_kept_parts(&o, chain, settings, &parts);
    error = overlay_free(&o, error);
    if (!error) {
        graze_drop_short_edges(&parts, f.sliver_width);
        error = graze_frame_write(&f, &parts, false, made);
    }
    graze_edge_tree_free(&edges);
    graze_edge_tree_free(&parts);
    return error;
}

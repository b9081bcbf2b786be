/* The page: a heading, a legend, and one frame for all rows or, for a few, one for each. */
#include "cli/picture.h"

#include "cli/drawing.h"

enum { MOST_PANELS = 24, MOST_DETAILED_SHAPES = 100 };

/* In pixels. */
enum {
    GAP = 12,
    HEADING_HEIGHT = 52,
    CAPTION_HEIGHT = 20,
    CAPTION_OWN_WIDTH = 130, /* What a caption needs beside the row's name. */
    LEAST_WIDTH = 440,
    SHARED_WIDTH = 900,
    SHARED_HEIGHT = 680
};

/* The colours can be told apart with the common kinds of colour blindness. */
#define STYLES                                                                                               \
    ".given{color:#444}.first{color:#d55e00}.second{color:#0072b2}.third{color:#009e73}"                     \
    ".fourth{color:#b5548c}.guide{color:#999;stroke-dasharray:2 4}.ghost{stroke-dasharray:5 4}"              \
    ".given,.first,.second,.third,.fourth,.guide{stroke:currentColor}.dot{fill:currentColor;stroke:none}"    \
    ".disc{fill:currentColor;fill-opacity:.1}.heading{font-size:15px;font-weight:bold}"                      \
    "text.label{fill:currentColor;fill-opacity:1;stroke:#fff;stroke-width:3;paint-order:stroke}"             \
    "text.first,text.second,text.third,text.fourth{font-weight:bold;font-size:14px}"

static const char detailed_css[] = STYLES "circle,path{stroke-width:1.4}.guide,.grid{stroke-width:1}";
static const char crowded_css[] =
    STYLES "svg svg circle,svg svg path{stroke-width:.6;stroke-opacity:.7}.given{color:#888}";

static bool has_sign(const graze_query *query, unsigned sign) {
    for (size_t k = 0; k < query->input_count; k++)
        if (query->inputs[k].sign == sign)
            return true;
    return false;
}

static void draw_query_legend(FILE *file, const request *asked, vec2 at) {
    const graze_query *query = asked->command.query;
    at = svg_legend(file, "given", at, "given");
    if (query->slot_count == 0) {
        svg_legend(file, "second", svg_legend(file, "first", at, "on"), "inside");
    } else if (asked->all && (has_sign(query, 1) || has_sign(query, 2))) {
        at = svg_legend(file, "second", svg_legend(file, "first", at, "signs 1 1"), "1 -1");
        if (has_sign(query, 1))
            svg_legend(file, "fourth", svg_legend(file, "third", at, "-1 1"), "-1 -1");
    } else if (query->slot_count == 2 && !asked->all) {
        svg_legend(file, "second", svg_legend(file, "first", at, "solution 1"), "solution 2");
    } else {
        at = svg_legend(file, "first", at, "solution");
        if (query->uses_skip_leaving)
            svg_legend(file, "guide", at, "path until the touch");
    }
}

static void draw_legend(FILE *file, const drawing *shown) {
    vec2 at = {GAP, HEADING_HEIGHT - 10};
    if (shown->asked->command.kind == COMMAND_QUERY) {
        draw_query_legend(file, shown->asked, at);
        return;
    }
    members scene = shown->scene;
    bool has_others = shown->asked->command.kind == COMMAND_PAIRS && scene.circles != shown->rows;
    if (scene.circles->file)
        at = svg_legend(file, "given", at, "circles");
    if (has_others)
        at = svg_legend(file, "second", at, "others");
    if (scene.edges->file)
        at = svg_legend(file, "third", at, "edges");
    if (shown->asked->command.kind == COMMAND_CAST)
        at = svg_legend(file, "guide", svg_legend(file, "second", at, "rays that hit"), "rays that miss");
    if (shown->asked->command.kind == COMMAND_NEAREST)
        svg_legend(file, "first ghost", svg_legend(file, "second", at, "points"), "to the nearest");
    else
        svg_legend(file, "first", at, "where they touch");
}

static void begin_page(FILE *file, const drawing *shown, double width, double height, bool is_detailed) {
    const char *name = shown->asked->command.query->name;
    svg_begin(file, width + 2 * GAP, HEADING_HEIGHT + height + GAP, name,
              is_detailed ? detailed_css : crowded_css);
    svg_text(file, "heading", (vec2){GAP, 22}, name);
    draw_legend(file, shown);
}

static void caption_row(FILE *file, const drawing *part, svg_frame frame) {
    const answers *found = part->found;
    size_t row = found->row[part->first];
    size_t solutions = 0;
    for (size_t i = part->first; i < part->stop; i++)
        solutions += found->status[i] == GRAZE_ONE || found->status[i] == GRAZE_TWO;
    problem caption;
    graze_problem_set(&caption, "row %zu", row);
    if (part->rows->kept_count) {
        csv_cell kept = table_kept(part->rows, row, 0);
        excerpt name = graze_excerpt_of(kept.text, kept.length);
        size_t size = svg_fitting_size(name.text, frame.width - CAPTION_OWN_WIDTH);
        graze_problem_append(&caption, " (%.*s%s)", (int)size, name.text, name.text[size] ? "..." : "");
    }
    if (part->asked->all && solutions)
        graze_problem_append(&caption, ": %zu solution%s", solutions, plural(solutions));
    else
        graze_problem_append(&caption, ": %s", graze_status_name(found->status[part->first]));
    svg_text(file, "", (vec2){frame.left, frame.top - 6}, caption.message);
}

static void caption_all(FILE *file, const drawing *shown, vec2 at) {
    size_t counts[UINT8_MAX + 1] = {0};
    for (size_t i = 0; i < shown->found->count; i++)
        counts[shown->found->status[i]]++;
    problem caption;
    graze_problem_set(&caption, "%zu row%s", shown->rows->count, plural(shown->rows->count));
    command_kind kind = shown->asked->command.kind;
    size_t listed = 0;
    if (kind == COMMAND_PAIRS || kind == COMMAND_NEAREST) {
        size_t count = counts[GRAZE_ONE] + counts[GRAZE_OVERFLOW];
        graze_problem_append(&caption, ": %zu %s%s", count, kind == COMMAND_PAIRS ? "pair" : "neighbour",
                             plural(count));
        counts[GRAZE_ONE] = counts[GRAZE_OVERFLOW] = 0;
        listed++;
    }
    for (size_t status = 0; status < LENGTH_OF(counts); status++)
        if (counts[status])
            graze_problem_append(&caption, "%s %zu %s", listed++ ? "," : ":", counts[status],
                                 graze_status_name((graze_status)status));
    svg_text(file, "", at, caption.message);
}

static void draw_panels(FILE *file, drawing part) {
    size_t count = part.rows->count;
    size_t across = count <= 3 ? count : (size_t)fmin(4, ceil(sqrt((double)count)));
    size_t down = (count + across - 1) / across;
    svg_frame frame = {0, 0, count == 1 ? LEAST_WIDTH : 320, count == 1 ? 300 : 250};
    if (part.asked->all)
        frame = (svg_frame){0, 0, 520, 460};
    vec2 step = {frame.width + GAP, frame.height + CAPTION_HEIGHT + GAP / 2.0};
    begin_page(file, &part, (double)across * step.x - GAP, (double)down * step.y - GAP / 2.0, true);
    for (size_t row = 0; row < count; row++) {
        part.first = row ? part.stop : 0;
        part.stop = answers_stop(part.found, row, part.first);
        size_t line = row / across;
        frame.left = GAP + (double)(row % across) * step.x;
        frame.top = HEADING_HEIGHT + CAPTION_HEIGHT + (double)line * step.y;
        caption_row(file, &part, frame);
        pen_fill_frame(file, frame, true, draw_query, &part);
    }
}

static void draw_shared(FILE *file, const drawing *shown) {
    static void (*const draw[])(pen *, const void *) = {[COMMAND_QUERY] = draw_query,
                                                        [COMMAND_CAST] = draw_cast,
                                                        [COMMAND_PAIRS] = draw_pairs,
                                                        [COMMAND_NEAREST] = draw_nearest};
    command_kind kind = shown->asked->command.kind;
    bool is_detailed =
        kind != COMMAND_QUERY && shown->rows->count + member_count(shown->scene) <= MOST_DETAILED_SHAPES;
    double scale = is_detailed ? 0.7 : 1;
    svg_frame frame = {GAP, HEADING_HEIGHT + CAPTION_HEIGHT, round(scale * SHARED_WIDTH),
                       round(scale * SHARED_HEIGHT)};
    begin_page(file, shown, frame.width, CAPTION_HEIGHT + frame.height, is_detailed);
    caption_all(file, shown, (vec2){frame.left, frame.top - 6});
    pen_fill_frame(file, frame, is_detailed, draw[kind], shown);
}

void picture_draw(FILE *file, const request *asked, const table *rows, members scene, const answers *found) {
    drawing shown = {asked, rows, scene, found, 0, found->count};
    if (asked->command.kind == COMMAND_QUERY && rows->count >= 1 && rows->count <= MOST_PANELS)
        draw_panels(file, shown);
    else
        draw_shared(file, &shown);
    svg_end(file);
}

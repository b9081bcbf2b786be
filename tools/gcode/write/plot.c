#include "gcode/write/plot.h"

#include "canvas/svg.h"
#include "gcode/write/travel.h"

#include <stdlib.h>

enum { PAGE_WIDTH = 1000, HEADER_HEIGHT = 52, BORDER = 10, LEAST_HEIGHT = 300, MOST_HEIGHT = 980 };
enum { MOST_LABELS = 60, LABEL_WIDTH = 70, LABEL_HEIGHT = 14, EDGES_PER_PATH = 2000 };

static const char css[] = ".cut{stroke:#1f5fbf;stroke-width:1.2}.before{stroke:#c4c4c4;stroke-width:3}"
                          ".rapid{stroke:#8a97a8;stroke-width:.8;stroke-dasharray:4 4}"
                          ".dark{stroke:#6f9fdc;stroke-width:1;stroke-dasharray:1 2}"
                          ".hole{stroke:#1f5fbf;stroke-width:1.2;fill:#fff}"
                          ".finding{stroke:#d62728;stroke-width:2}.warning{stroke:#e69500;stroke-width:2}"
                          ".mended{stroke:#2a9d4b;stroke-width:2}"
                          ".clamp{stroke:#7b4ea3;stroke-width:1.5;fill:#7b4ea3;fill-opacity:.15}"
                          ".heading{font-weight:bold}";

static const struct {
    const char *style, *meaning;
    bool shows_move;
} mark_kinds[MARK_KIND_COUNT] = {{"warning", "smaller radius", false},
                                 {"warning", "warning", false},
                                 {"mended", "repaired", true},
                                 {"finding", "finding", true}};

void plot_mark(plot *drawing, mark_kind kind, const step *move, vec2 at) {
    if (!drawing->is_wanted)
        return;
    drawing->marks = reserve(drawing->marks, &drawing->mark_capacity, drawing->mark_count + 1, sizeof(mark));
    drawing->marks[drawing->mark_count++] = (mark){at, move, kind};
}

void plot_free(plot *drawing) {
    free(drawing->strokes.items);
    free(drawing->marks);
    free(drawing->clamps);
}

typedef struct pen {
    const program *source;
    double unit; /* The picture is in the program's units. */
    box2 bounds;
    svg_view view;
    const char *style;
    unsigned kinds, wanted_kinds; /* A bit for each kind of passage. */
    size_t edge_count;            /* In the path that is open. */
    vec2 at;
    vec2 labels[MOST_LABELS];
    size_t label_count;
} pen;

static vec2 place(const pen *tool, vec2 point) { return (vec2){point.x / tool->unit, point.y / tool->unit}; }

static vec2 place_of_mark(const pen *tool, const mark *shown) {
    return travel_place(tool->source, (traced_edge){.path.end = shown->at, .move = shown->move}).path.end;
}

/* A move straight up or down at an unknown place would only stretch the picture. */
static bool is_shown(const passage *next) {
    return next->has_shape && (next->kind == PASSAGE_HOLE || !curve_is_point(&next->way.path) ||
                               (next->way.move->known_at_end & AXES_XY) == AXES_XY);
}

static void measure_passage(void *context, const passage *shown) {
    pen *tool = context;
    const traced_edge *next = &shown->way;
    if (!is_shown(shown))
        return;
    tool->kinds |= 1U << shown->kind;
    int samples = 1 + (int)fmin(16 * fabs(next->path.turning) / PI, 64);
    for (int i = 0; i <= samples; i++)
        svg_bounds_add(&tool->bounds, place(tool, curve_point(&next->path, (double)i / samples)), 0);
}

static void lift(pen *tool) {
    if (tool->edge_count)
        svg_path_end(&tool->view);
    tool->edge_count = 0;
}

static void draw_arc(const pen *tool, const curve *arc) {
    vec2 radial = vec2_sub(arc->start, arc->centre);
    double turning = fmod(arc->turning, 2 * PI), angle = atan2(radial.y, radial.x);
    double radius = vec2_length(radial) / tool->unit;
    if (fabs(arc->turning) >= 2 * PI)
        svg_path_arc(&tool->view, place(tool, arc->centre), radius, angle, 2 * PI * curve_sense(arc));
    if (turning != 0)
        svg_path_arc(&tool->view, place(tool, arc->centre), radius, angle, turning);
    if (fabs(vec2_distance(arc->end, arc->centre) / tool->unit - radius) > tool->view.pixel_size / 4)
        svg_path_line(&tool->view, place(tool, arc->end));
}

/* Viewers choke on very long attributes, so a long path comes in parts. */
static void draw_traced_edge(pen *tool, const traced_edge *next) {
    if (tool->edge_count == EDGES_PER_PATH)
        lift(tool);
    if (!tool->edge_count)
        svg_path_begin(&tool->view, tool->style);
    if (!tool->edge_count++ || !vec2_equal(tool->at, next->path.start))
        svg_path_move(&tool->view, place(tool, next->path.start));
    if (curve_is_arc(&next->path))
        draw_arc(tool, &next->path);
    else
        svg_path_line(&tool->view, place(tool, next->path.end));
    tool->at = next->path.end;
}

static void draw_passage(void *context, const passage *next) {
    pen *tool = context;
    if (!(tool->wanted_kinds & (1U << next->kind)) || !is_shown(next))
        return;
    if (next->kind == PASSAGE_HOLE && curve_is_point(&next->way.path)) {
        lift(tool);
        svg_dot(&tool->view, tool->style, place(tool, next->way.path.end), 3);
    } else {
        draw_traced_edge(tool, &next->way);
    }
}

static void draw_passages(pen *tool, const stroke_list *strokes, unsigned kinds, const char *style) {
    tool->wanted_kinds = kinds;
    tool->style = style;
    if (tool->kinds & kinds)
        travel_follow(tool->source, strokes, draw_passage, tool);
    lift(tool);
}

static void draw_marked_edge(void *context, const traced_edge *next) {
    pen *tool = context;
    traced_edge placed = travel_place(tool->source, *next);
    draw_traced_edge(tool, &placed);
}

static void draw_label_if_room(pen *tool, const mark *shown) {
    vec2 at = place(tool, place_of_mark(tool, shown));
    if (tool->label_count == MOST_LABELS)
        return;
    for (size_t i = 0; i < tool->label_count; i++)
        if (fabs(tool->labels[i].x - at.x) < LABEL_WIDTH * tool->view.pixel_size &&
            fabs(tool->labels[i].y - at.y) < LABEL_HEIGHT * tool->view.pixel_size)
            return;
    tool->labels[tool->label_count++] = at;
    char label[32];
    snprintf(label, sizeof label, "line %u", (unsigned)shown->move->line);
    svg_label(&tool->view, "", at, (vec2){0, LABEL_HEIGHT}, label);
}

static void draw_marks(pen *tool, const plot *drawing, mark_kind kind) {
    tool->style = mark_kinds[kind].style;
    for (size_t i = 0; i < drawing->mark_count; i++) {
        const mark *shown = &drawing->marks[i];
        if (shown->kind != kind)
            continue;
        if (mark_kinds[kind].shows_move)
            trace_step(shown->move, draw_marked_edge, tool);
        lift(tool);
        svg_dot(&tool->view, tool->style, place(tool, place_of_mark(tool, shown)), 5);
        draw_label_if_room(tool, shown);
    }
}

static vec2 draw_hole_legend(FILE *file, vec2 pixel) {
    fprintf(file, "<path class=\"hole\" d=\"M%.1f %.1fa3 3 0 0 0 6 0a3 3 0 0 0-6 0\"/>\n", pixel.x + 12,
            pixel.y - 4);
    svg_text(file, "", (vec2){pixel.x + 24, pixel.y}, "hole");
    return (vec2){pixel.x + LABEL_WIDTH, pixel.y};
}

static void draw_header(const pen *tool, const plot *drawing, const program *source, FILE *file) {
    char heading[512];
    snprintf(heading, sizeof heading, "%s, from above, in %s", source->name,
             tool->unit == 1 ? "millimetres" : "inches");
    svg_text(file, "heading", (vec2){BORDER, 20}, heading);
    vec2 next = {BORDER, 42};
    if (drawing->strokes.count)
        next = svg_legend(file, "before", next, "before");
    next = svg_legend(file, "cut", next, drawing->strokes.count ? "after" : "feed");
    next = svg_legend(file, "rapid", next, "rapid");
    if (tool->kinds & (1U << PASSAGE_TOOL_OFF))
        next = svg_legend(file, "dark", next, "feed, switched off");
    if (tool->kinds & (1U << PASSAGE_HOLE))
        next = draw_hole_legend(file, next);
    if (drawing->clamp_count)
        next = svg_legend(file, "clamp", next, "keep-out");
    unsigned kinds = 0;
    for (size_t i = 0; i < drawing->mark_count; i++)
        kinds |= 1U << drawing->marks[i].kind;
    for (unsigned kind = 0; kind < MARK_KIND_COUNT; kind++)
        if (kinds & (1U << kind))
            next = svg_legend(file, mark_kinds[kind].style, next, mark_kinds[kind].meaning);
}

static svg_frame measure(pen *tool, const plot *drawing, const program *source) {
    travel_follow(source, &(stroke_list){0}, measure_passage, tool);
    if (drawing->strokes.count)
        travel_follow(source, &drawing->strokes, measure_passage, tool);
    for (size_t i = 0; i < drawing->mark_count; i++)
        svg_bounds_add(&tool->bounds, place(tool, place_of_mark(tool, &drawing->marks[i])), 0);
    for (size_t i = 0; i < drawing->clamp_count; i++)
        svg_bounds_add(&tool->bounds, place(tool, drawing->clamps[i].centre),
                       drawing->clamps[i].radius / tool->unit);
    double width = PAGE_WIDTH - 2 * BORDER;
    double shape = (tool->bounds.high.y - tool->bounds.low.y) / (tool->bounds.high.x - tool->bounds.low.x);
    return (svg_frame){BORDER, HEADER_HEIGHT, width,
                       round(fmin(fmax(width * shape, LEAST_HEIGHT), MOST_HEIGHT))};
}

void plot_write(const plot *drawing, const program *source, FILE *file) {
    pen tool = {
        .source = source, .bounds = EMPTY_BOX, .unit = source->units_used == USES_INCHES ? MM_PER_INCH : 1};
    svg_frame frame = measure(&tool, drawing, source);
    svg_begin(file, PAGE_WIDTH, frame.top + frame.height + BORDER, source->name, css);
    draw_header(&tool, drawing, source, file);
    tool.view = svg_view_begin(file, frame, tool.bounds);
    for (size_t i = 0; i < drawing->clamp_count; i++)
        svg_circle(&tool.view, "clamp", place(&tool, drawing->clamps[i].centre),
                   drawing->clamps[i].radius / tool.unit);
    if (drawing->strokes.count)
        draw_passages(&tool, &(stroke_list){0}, 1U << PASSAGE_CUT | 1U << PASSAGE_TOOL_OFF, "before");
    static const char *const styles[] = {"rapid", "dark", "cut", "hole"};
    for (passage_kind kind = PASSAGE_RAPID; kind <= PASSAGE_HOLE; kind++)
        draw_passages(&tool, &drawing->strokes, 1U << kind, styles[kind]);
    for (mark_kind kind = MARK_KIND_COUNT; kind-- > 0;)
        draw_marks(&tool, drawing, kind);
    svg_view_end(&tool.view);
    svg_end(file);
}

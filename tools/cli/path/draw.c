/* The picture of --svg. */
#include "cli/path/work.h"
#include "common/platform.h"
#include "formats/svg/edge.h"

/* In pixels. */
enum { GAP = 12, HEADING_HEIGHT = 52, WIDTH = 900, LEAST_HEIGHT = 240, MOST_HEIGHT = 900 };

static const char css[] = ".before{stroke:#666}.after{stroke:#d55e00}.mark{stroke:#0072b2;stroke-width:1.5}"
                          ".heading{font-size:15px;font-weight:bold}";

static svg_point on_canvas(xy point) { return (svg_point){point.x, point.y}; }

static void add_bounds(svg_bounds *bounds, const outlines *paths) {
    outline_box box = outlines_box(paths, 0, paths->count);
    svg_bounds_add(bounds, on_canvas(box.low), 0);
    svg_bounds_add(bounds, on_canvas(box.high), 0);
}

static void draw_paths(const svg_view *view, const char *style, const outlines *paths) {
    for (size_t path = 0; path < paths->count; path++) {
        svg_path_begin(view, style);
        svg_path_move(view, on_canvas(outlines_point(paths, paths->starts[path])));
        for (size_t point = paths->starts[path]; point < outlines_last(paths, path); point++) {
            outline_edge edge = outlines_edge(paths, point);
            svg_path_edge(view, (svg_edge){on_canvas(edge.start), on_canvas(edge.end), edge.bulge});
        }
        svg_path_end(view);
    }
}

void path_draw(const path_work *work, FILE *file) {
    static const char *const mark_meanings[] = {"open end", "open end, or less than the radius", "finding",
                                                "open end"};
    const outlines *given = &work->input.file.paths;
    const char *title = platform_base_name(work->input.file.name);
    svg_bounds bounds = {0};
    add_bounds(&bounds, given);
    add_bounds(&bounds, &work->result);
    double height = WIDTH * (bounds.high.y - bounds.low.y) / (bounds.high.x - bounds.low.x);
    svg_frame frame = {GAP, HEADING_HEIGHT, WIDTH, round(fmin(fmax(height, LEAST_HEIGHT), MOST_HEIGHT))};
    svg_begin(file, WIDTH + 2 * GAP, frame.top + frame.height + GAP, title, css);
    svg_text(file, "heading", (svg_point){GAP, 22}, title);
    svg_point legend =
        svg_legend(file, "before", (svg_point){GAP, 42}, work->result.count ? "before" : "paths");
    if (work->result.count)
        legend = svg_legend(file, "after", legend, "after");
    if (work->marks.count)
        svg_legend(file, "mark", legend, mark_meanings[work->order->verb]);
    svg_view view = svg_view_begin(file, frame, bounds);
    draw_paths(&view, "before", given);
    draw_paths(&view, "after", &work->result);
    for (size_t mark = 0; mark < work->marks.count; mark++)
        svg_dot(&view, "mark", on_canvas(outlines_point(&work->marks, mark)), 4);
    svg_view_end(&view);
    svg_end(file);
}

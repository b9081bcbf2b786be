/* The picture of --svg. */
#include "canvas/edge.h"
#include "cli/path/work.h"
#include "text/platform.h"

/* In pixels. */
enum { GAP = 12, HEADING_HEIGHT = 52, WIDTH = 900, LEAST_HEIGHT = 240, MOST_HEIGHT = 900 };

static const char css[] = ".before{stroke:#666}.after{stroke:#d55e00}.mark{stroke:#0072b2;stroke-width:1.5}"
                          ".second{stroke:#009e73}.heading{font-size:15px;font-weight:bold}";

static void add_bounds(box2 *bounds, const graze_paths_f64 *paths) {
    box2 box = paths_box(paths, 0, paths->count);
    svg_bounds_add(bounds, box.low, 0);
    svg_bounds_add(bounds, box.high, 0);
}

static void draw_paths(const svg_view *view, const char *style, const graze_paths_f64 *paths) {
    for (size_t path = 0; path < paths->count; path++) {
        svg_path_begin(view, style);
        svg_path_move(view, paths_point(paths, paths->starts[path]));
        for (size_t point = paths->starts[path]; point < path_last_point(paths, path); point++)
            svg_path_edge(view, paths_edge(paths, point));
        svg_path_end(view);
    }
}

void path_draw(const path_work *work, FILE *file) {
    path_verb verb = work->arguments->verb;
    const graze_paths_f64 *given = &work->first.contents.paths, second = path_set_view(&work->converted),
                          result = graze_path_set_view_f64(path_result(work));
    const char *title = graze_platform_base_name(work->first.name);
    box2 bounds = EMPTY_BOX;
    add_bounds(&bounds, given);
    add_bounds(&bounds, &second);
    add_bounds(&bounds, &result);
    double height = WIDTH * box_size(bounds).y / box_size(bounds).x;
    svg_frame frame = {GAP, HEADING_HEIGHT, WIDTH, round(fmin(fmax(height, LEAST_HEIGHT), MOST_HEIGHT))};
    svg_begin(file, WIDTH + 2 * GAP, frame.top + frame.height + GAP, title, css);
    svg_text(file, "heading", (vec2){GAP, 22}, title);
    vec2 legend = svg_legend(file, "before", (vec2){GAP, 42}, result.count ? "before" : "paths");
    if (second.count)
        legend = svg_legend(file, "second", legend, graze_platform_base_name(work->second.name));
    if (result.count)
        legend = svg_legend(file, "after", legend, "after");
    if (work->marks.count)
        svg_legend(file, "mark", legend,
                   verb == PATH_CHECK    ? "finding"
                   : verb == PATH_FILLET ? "open end, tight corner or new crossing"
                                         : "open end");
    svg_view view = svg_view_begin(file, frame, bounds);
    draw_paths(&view, "before", given);
    draw_paths(&view, "second", &second);
    draw_paths(&view, "after", &result);
    for (size_t mark = 0; mark < work->marks.count; mark++)
        svg_dot(&view, "mark", work->marks.items[mark], 4);
    svg_view_end(&view);
    svg_end(file);
}

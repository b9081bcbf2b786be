#include "svg/write.h"

#include "plane/paths.h"
#include "text/number.h"

#include <float.h>

static const double stroke_millimetres = 0.1;

/* Viewers compute in single precision, in which a flatter arc's centre is lost. */
static const double least_bulge = 1e-6;

static number_text shown(double value) { return graze_number_rounded(value, 12); }

/* Points are measured from the page's top left corner, which keeps them small for single precision. */
static void write_point(FILE *file, box2 page, vec2 point) {
    fprintf(file, "%s %s", shown(point.x - page.low.x).text, shown(page.high.y - point.y).text);
}

/* SVG gives an arc by its radius and ends. Those fix it poorly near half a turn or a whole one, so a long
 * arc is halved. */
static void write_edge(FILE *file, box2 page, edge2 edge) {
    double b = fabs(edge.bulge), chord = edge_chord_length(edge);
    if (b > 0.6 && chord > 0) {
        write_edge(file, page, edge_slice(edge, 0, 0.5));
        write_edge(file, page, edge_slice(edge, 0.5, 1));
        return;
    }
    if (b < least_bulge || chord == 0) {
        fputs(" L ", file);
    } else {
        number_text radius = shown(chord * (b + 1 / b) / 4);
        fprintf(file, " A %s %s 0 0 %d ", radius.text, radius.text, edge.bulge < 0);
    }
    write_point(file, page, edge.end);
}

bool graze_svg_write_paths(FILE *file, const graze_drawing_contents *contents, problem *why) {
    const graze_paths_f64 *paths = &contents->paths;
    box2 page = paths_box(paths, 0, paths->count);
    page = box_is_empty(page) ? (box2){0} : page;
    if (!(box_diagonal(page) < FLT_MAX)) {
        graze_problem_set(why, "the drawing is too large for SVG");
        why->code = GRAZE_ERROR_OVERFLOW;
        return false;
    }
    double stroke = stroke_millimetres / contents->unit;
    vec2 size = box_size(page);
    /* A page of no width would show nothing. */
    size = (vec2){size.x > 0 ? size.x : stroke, size.y > 0 ? size.y : stroke};
    fprintf(file,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%smm\" height=\"%smm\" "
            "viewBox=\"0 0 %s %s\" overflow=\"visible\">\n"
            "<g fill=\"none\" stroke=\"#000\" stroke-width=\"%s\">\n",
            shown(size.x * contents->unit).text, shown(size.y * contents->unit).text, shown(size.x).text,
            shown(size.y).text, graze_number_rounded(stroke, 3).text);
    for (size_t path = 0; path < paths->count; path++) {
        if (paths->starts[path] == paths->starts[path + 1])
            continue;
        fputs("<path d=\"M ", file);
        write_point(file, page, paths_point(paths, paths->starts[path]));
        for (size_t point = paths->starts[path]; point < path_last_point(paths, path); point++)
            write_edge(file, page, paths_edge(paths, point));
        fputs(path_is_closed(paths, path) ? " Z\"/>\n" : "\"/>\n", file);
    }
    fputs("</g>\n</svg>\n", file);
    return true;
}

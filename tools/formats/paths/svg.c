#include "formats/paths/svg.h"

static const double stroke_millimetres = 0.1;

/* Viewers compute in single precision, in which a flatter arc's centre is lost. */
static const double least_bulge = 1e-6;

/* From the page's top left corner, for the same reason. */
static void write_point(FILE *file, outline_box page, xy point) {
    fprintf(file, "%.12g %.12g", point.x - page.low.x, page.high.y - point.y);
}

/* Its radius and ends do not fix an arc of about half a turn well, or one of nearly a whole turn. */
static void write_edge(FILE *file, outline_box page, outline_edge edge) {
    double b = fabs(edge.bulge), chord = xy_distance(edge.start, edge.end);
    if (b > 0.6 && chord > 0) {
        write_edge(file, page, outline_edge_part(edge, 0, 0.5));
        write_edge(file, page, outline_edge_part(edge, 0.5, 1));
        return;
    }
    if (b < least_bulge || chord == 0) {
        fputs(" L ", file);
    } else {
        double radius = chord * (b + 1 / b) / 4;
        fprintf(file, " A %.12g %.12g 0 0 %d ", radius, radius, edge.bulge < 0);
    }
    write_point(file, page, edge.end);
}

void paths_svg_write(FILE *file, const outlines *paths, double millimetres) {
    outline_box page = paths->count ? outlines_box(paths, 0, paths->count) : (outline_box){0};
    double stroke = stroke_millimetres / millimetres;
    xy size = {page.high.x - page.low.x, page.high.y - page.low.y};
    /* A page of no width shows nothing. */
    size = (xy){size.x > 0 ? size.x : stroke, size.y > 0 ? size.y : stroke};
    fprintf(file,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.12gmm\" height=\"%.12gmm\" "
            "viewBox=\"0 0 %.12g %.12g\" overflow=\"visible\">\n"
            "<g fill=\"none\" stroke=\"#000\" stroke-width=\"%.3g\">\n",
            size.x * millimetres, size.y * millimetres, size.x, size.y, stroke);
    for (size_t path = 0; path < paths->count; path++) {
        fputs("<path d=\"M ", file);
        write_point(file, page, outlines_point(paths, paths->starts[path]));
        for (size_t point = paths->starts[path]; point < outlines_last(paths, path); point++)
            write_edge(file, page, outlines_edge(paths, point));
        fputs(outlines_is_closed(paths, path) ? " Z\"/>\n" : "\"/>\n", file);
    }
    fputs("</g>\n</svg>\n", file);
}

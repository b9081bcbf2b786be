/* Paths as SVG for a cutter: true to size, on a page that is their box, with arcs as arcs. */
#ifndef GRAZE_SVG_WRITE_H
#define GRAZE_SVG_WRITE_H

#include "text/problem.h"

bool graze_svg_write_paths(FILE *file, const graze_drawing_contents *contents, problem *why);

#endif

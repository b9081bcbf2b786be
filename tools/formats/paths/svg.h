/* Paths as SVG for a cutter: true to size, on a page that is their box, with arcs as arcs. */
#ifndef GRAZE_FORMATS_PATHS_SVG_H
#define GRAZE_FORMATS_PATHS_SVG_H

#include "formats/outline/outlines.h"

#include <stdio.h>

/* `millimetres` is the size of their unit. */
void paths_svg_write(FILE *file, const outlines *paths, double millimetres);

#endif

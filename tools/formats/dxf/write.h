/* Writes paths as DXF: an LWPOLYLINE for each, on its layer. */
#ifndef GRAZE_FORMATS_DXF_WRITE_H
#define GRAZE_FORMATS_DXF_WRITE_H

#include "formats/outline/outlines.h"

#include <stdio.h>

/* The paths take their layers and their unit from `source`. */
void dxf_write(FILE *file, const outlines *paths, const path_file *source);

#endif

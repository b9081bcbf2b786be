/* Writes paths as DXF: an LWPOLYLINE for each, on its layer. */
#ifndef GRAZE_DXF_WRITE_H
#define GRAZE_DXF_WRITE_H

#include "text/problem.h"

bool graze_dxf_write(FILE *file, const graze_drawing_contents *contents, problem *why);

#endif

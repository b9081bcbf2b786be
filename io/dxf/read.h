/* Reads the lines and curves of a DXF file's model space. docs/paths.md says what it takes. */
#ifndef GRAZE_DXF_READ_H
#define GRAZE_DXF_READ_H

#include "drawing/drawing.h"
#include "dxf/document.h"

bool graze_dxf_names_unit(const dxf_document *document);

/* The size of its unit in millimetres, which is a guess unless it names one. */
double graze_dxf_unit(const dxf_document *document);

/* Gives the drawing the layers, a path for each entity, and notices of what did not become a path. Blocks
 * are exploded, and curves become arcs that stay `within` of them. */
bool graze_dxf_explode(const dxf_document *document, const graze_read_settings *settings, double within,
                       graze_drawing *drawing, problem *why);

#endif

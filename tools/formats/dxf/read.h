/* Reads the lines and curves of a DXF file's model space. docs/paths.md says what it takes. */
#ifndef GRAZE_FORMATS_DXF_READ_H
#define GRAZE_FORMATS_DXF_READ_H

#include "formats/dxf/document.h"
#include "formats/outline/outlines.h"

/* Gives the file the document's unit. */
void dxf_take_unit(const dxf_document *document, path_file *file);

/* What did not become a path, or not as it was. Starts zeroed. */
typedef struct dxf_report {
    problem passed_over; /* A list such as "2 TEXT, 1 on hidden layers", or "". */
    line_tally tilted;   /* Entities that do not lie level. */
} dxf_report;

/* Gives the file a path for each entity, and the layers. `picked` names the layers to read, or is empty.
 * Curves become arcs that stay `within` of them. */
bool dxf_unfold(const dxf_document *document, const name_set *picked, double within, path_file *file,
                dxf_report *report, problem *why);

#endif

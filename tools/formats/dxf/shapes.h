/* Part of the DXF reader: the entities that are paths. */
#ifndef GRAZE_FORMATS_DXF_SHAPES_H
#define GRAZE_FORMATS_DXF_SHAPES_H

#include "formats/dxf/trace.h"

/* For any of the types before DXF_INSERT. */
bool dxf_trace_shape(dxf_trace *trace);

#endif

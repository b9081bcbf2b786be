/* The entities that are paths. */
#ifndef GRAZE_DXF_SHAPES_H
#define GRAZE_DXF_SHAPES_H

#include "dxf/trace.h"

/* For any of the types before DXF_INSERT. */
bool graze_dxf_trace_shape(dxf_trace *trace);

#endif

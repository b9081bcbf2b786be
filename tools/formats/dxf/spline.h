/* Part of the DXF reader: a SPLINE, by its control points or else through its fit points. */
#ifndef GRAZE_FORMATS_DXF_SPLINE_H
#define GRAZE_FORMATS_DXF_SPLINE_H

#include "formats/dxf/trace.h"

bool dxf_trace_spline(dxf_trace *trace);

#endif

/* A SPLINE, by its control points or else through its fit points. */
#ifndef GRAZE_DXF_SPLINE_H
#define GRAZE_DXF_SPLINE_H

#include "dxf/trace.h"

bool graze_dxf_trace_spline(dxf_trace *trace);

#endif

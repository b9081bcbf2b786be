/* Python's values as the input arrays of a call. */
#ifndef GRAZE_PYTHON_INPUTS_H
#define GRAZE_PYTHON_INPUTS_H

#include "call.h"

/* Takes a tuple with a value for each input, and settles the call's type and shape. Arrays stay where
 * they are, in their own types. */
bool read_inputs(call *job, PyObject *values);

/* Makes each input plain and whole, for a change to a scene. The library trusts what it has checked, so
 * indices are always copied, and shapes if there is another thread that could alter them meanwhile. */
bool snapshot_inputs(call *job);

#endif

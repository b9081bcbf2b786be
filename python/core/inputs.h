/* Python's values as the input arrays of a call. */
#ifndef GRAZE_PYTHON_INPUTS_H
#define GRAZE_PYTHON_INPUTS_H

#include "call.h"

/* Takes a tuple with a value for each input, and settles the call's type and shape. Arrays stay where
 * they are, in their own types. */
bool read_inputs(call *job, PyObject *values);

/* Puts a plain copy, in the call's shape, in the place of each input. */
bool copy_inputs(call *job);

#endif

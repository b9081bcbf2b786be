/* The output arrays of a call, and the result that holds them. */
#ifndef GRAZE_PYTHON_OUTPUTS_H
#define GRAZE_PYTHON_OUTPUTS_H

#include "call.h"

/* Takes the arrays of `out`, and makes those that `columns` asks for beside them. Either may be None.
 * An input that shares memory with an output is copied. */
bool open_outputs(call *job, PyObject *columns, PyObject *out);

/* Gives the outputs of a listing room for this many rows. */
bool resize_outputs(call *job, size_t room);

/* `out` itself if it is of the result's type, or else a new instance, with an attribute for each output. */
PyObject *close_outputs(call *job, PyObject *out);

#endif

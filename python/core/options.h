/* The arguments that are no columns, and the library's errors as exceptions. */
#ifndef GRAZE_PYTHON_OPTIONS_H
#define GRAZE_PYTHON_OPTIONS_H

#include "numpy_api.h"

/* Raises a TypeError, unless reading the value has raised something graver, such as KeyboardInterrupt. */
bool refuse_kind(const char *name, const char *kind, PyObject *value);

bool can_be_masked(PyObject *value);

bool read_flag(const char *name, PyObject *value, bool *flag);

/* A whole number, 0 or more. */
bool read_count(const char *name, PyObject *value, npy_intp *count);

/* A name, or None for the best. */
bool read_backend(PyObject *value, graze_backend *backend);

/* Takes threads, backend, tolerance and skip_leaving. */
bool read_options(PyObject *const *values, graze_options *options);

PyObject *list_backends(void);

bool succeeded(graze_error error);

#endif

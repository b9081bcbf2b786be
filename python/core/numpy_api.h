/* Python and NumPy, set up alike for every source. It comes before any other header. */
#ifndef GRAZE_PYTHON_NUMPY_API_H
#define GRAZE_PYTHON_NUMPY_API_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#define NPY_NO_DEPRECATED_API NPY_1_22_API_VERSION
#define PY_ARRAY_UNIQUE_SYMBOL graze_numpy_api
#ifndef IMPORTS_NUMPY
#define NO_IMPORT_ARRAY
#endif
#include <numpy/arrayobject.h>

#include <graze/graze.h>

/* Raises an exception, and is false. Every function here that returns false or NULL has raised one. */
#define FAIL(type, ...) (PyErr_Format(PyExc_##type, __VA_ARGS__), false)

#endif

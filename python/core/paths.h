/* The calls on paths, as functions of the module. Their arguments come packed and checked. */
#ifndef GRAZE_PYTHON_PATHS_H
#define GRAZE_PYTHON_PATHS_H

#include "numpy_api.h"

PyObject *offset_paths(PyObject *module, PyObject *arguments);
PyObject *fillet_paths(PyObject *module, PyObject *arguments);
PyObject *combine_regions(PyObject *module, PyObject *arguments);
PyObject *weld_paths(PyObject *module, PyObject *arguments);
PyObject *clip_paths(PyObject *module, PyObject *arguments);
PyObject *approximate_paths(PyObject *module, PyObject *arguments);
PyObject *locate_points(PyObject *module, PyObject *arguments);
PyObject *find_nesting(PyObject *module, PyObject *arguments);
PyObject *find_crossings(PyObject *module, PyObject *arguments);
PyObject *measure_paths(PyObject *module, PyObject *arguments);

#endif

/* The calls on paths, as functions of the module. graze/_paths.py packs and checks their arguments. */
#ifndef GRAZE_PYTHON_PATHS_H
#define GRAZE_PYTHON_PATHS_H

#include "numpy_api.h"

PyObject *offset_paths(PyObject *module, PyObject *arguments);
PyObject *fillet_paths(PyObject *module, PyObject *arguments);
PyObject *find_crossings(PyObject *module, PyObject *arguments);
PyObject *measure_paths(PyObject *module, PyObject *arguments);

#endif

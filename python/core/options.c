#include "options.h"

bool refuse_kind(const char *name, const char *kind, PyObject *value) {
    if (PyErr_Occurred() && !PyErr_ExceptionMatches(PyExc_TypeError) &&
        !PyErr_ExceptionMatches(PyExc_ValueError))
        return false;
    return FAIL(TypeError, "%s must be %s, not %R", name, kind, value);
}

bool can_be_masked(PyObject *value) {
    return PyArray_Check(value) && !PyArray_CheckExact(value) && PyObject_HasAttrString(value, "mask");
}

bool read_count(const char *name, PyObject *value, npy_intp *count) {
    if (can_be_masked(value))
        return refuse_kind(name, "an integer", value);
    *count = PyNumber_AsSsize_t(value, NULL);
    if (*count >= 0)
        return true;
    return PyErr_Occurred() ? refuse_kind(name, "an integer", value)
                            : FAIL(ValueError, "%s must be 0 or more, not %R", name, value);
}

bool read_flag(const char *name, PyObject *value, bool *flag) {
    const int truth = PyUnicode_Check(value) || can_be_masked(value) ? -1 : PyObject_IsTrue(value);
    *flag = truth > 0;
    return truth >= 0 || refuse_kind(name, "True or False", value);
}

PyObject *list_backends(void) {
    PyObject *names = PyList_New((Py_ssize_t)graze_backend_count());
    for (size_t rank = 0; names && rank < graze_backend_count(); rank++) {
        PyObject *name = PyUnicode_FromString(graze_backend_name(graze_backend_at(rank)));
        if (!name || PyList_SetItem(names, (Py_ssize_t)rank, name) < 0)
            Py_CLEAR(names);
    }
    return names;
}

bool read_backend(PyObject *value, graze_backend *backend) {
    *backend = GRAZE_BACKEND_BEST;
    if (value == Py_None)
        return true;
    for (size_t rank = 0; PyUnicode_Check(value) && (*backend = graze_backend_at(rank)); rank++)
        if (PyUnicode_CompareWithASCIIString(value, graze_backend_name(*backend)) == 0)
            return true;
    PyObject *names = list_backends();
    if (names)
        PyErr_Format(PyExc_ValueError, "backend must be one of %R, not %R", names, value);
    Py_XDECREF(names);
    return false;
}

static bool read_tolerance(PyObject *value, double *tolerance) {
    if (can_be_masked(value) || PyArray_IsScalar(value, ComplexFloating))
        return refuse_kind("tolerance", "one real number", value);
    *tolerance = PyFloat_AsDouble(value);
    if (*tolerance >= 0 && isfinite(*tolerance))
        return true;
    if (PyErr_Occurred() && !PyErr_ExceptionMatches(PyExc_OverflowError))
        return refuse_kind("tolerance", "one real number", value);
    return FAIL(ValueError, "tolerance must be finite, and 0 or more, not %R", value);
}

bool read_options(PyObject *const *values, graze_options *options) {
    npy_intp threads = 0;
    if (!read_count("threads", values[0], &threads) || !read_backend(values[1], &options->backend) ||
        !read_tolerance(values[2], &options->tolerance))
        return false;
    options->threads = threads < INT_MAX ? (unsigned)threads : INT_MAX;
    return read_flag("skip_leaving", values[3], &options->skip_leaving);
}

bool succeeded(graze_error error) {
    const char *message = graze_error_message(error);
    switch (error) {
    case GRAZE_OK: return true;
    case GRAZE_ERROR_OUT_OF_MEMORY: return FAIL(MemoryError, "%s", message);
    case GRAZE_ERROR_OVERFLOW: return FAIL(OverflowError, "%s", message);
    case GRAZE_ERROR_UNRESOLVED: return FAIL(RuntimeError, "%s", message);
    default: return FAIL(ValueError, "%s", message);
    }
}

/* Floats and their arrays are read here, for speed. All else is left to graze/_arguments.py. */
#include "inputs.h"

#include <float.h>

static PyArrayObject *ask_python(const char *function, const char *name, PyObject *value, int real) {
    PyObject *module = PyImport_ImportModule("graze._arguments");
    PyObject *array =
        module ? PyObject_CallMethod(module, function, "sON", name, value, PyArray_DescrFromType(real))
               : NULL;
    Py_XDECREF(module);
    return (PyArrayObject *)array;
}

/* NumPy's float64 derives from float, but unlike Python's own numbers it affects the call's precision. */
static bool is_python_number(PyObject *value) {
    return PyFloat_CheckExact(value) || PyLong_CheckExact(value) || PyBool_Check(value);
}

static PyArrayObject *read_number(const char *name, PyObject *value, int real) {
    const double number = PyFloat_AsDouble(value);
    const double safe = PyFloat_CheckExact(value) ? FLT_MAX : 1 << FLT_MANT_DIG;
    if (number == -1 && PyErr_Occurred())
        PyErr_Clear();
    else if (fabs(number) <= safe || !isfinite(number)) {
        PyArrayObject *array = (PyArrayObject *)PyArray_SimpleNew(0, NULL, real);
        if (array && real == NPY_FLOAT)
            *(float *)PyArray_DATA(array) = (float)number;
        else if (array)
            *(double *)PyArray_DATA(array) = number;
        return array;
    }
    return ask_python("as_number", name, value, real);
}

static PyArrayObject *read_array(const column *input, PyObject *value, int real) {
    const int type = PyArray_CheckExact(value) ? PyArray_TYPE((PyArrayObject *)value) : NPY_NOTYPE;
    if (input->type == REAL ? type == NPY_FLOAT || type == NPY_DOUBLE : type == input->type)
        return (PyArrayObject *)Py_NewRef(value);
    if (input->type != REAL)
        return ask_python("as_integers", input->name, value, input->type);
    if (PyArray_IsScalar(value, Floating))
        return (PyArrayObject *)PyArray_FromScalar(value, NULL);
    return ask_python("as_reals", input->name, value, real == NPY_NOTYPE ? NPY_DOUBLE : real);
}

static bool refuse_shapes(const call *job, size_t one, size_t other) {
    PyObject *first = PyObject_GetAttrString((PyObject *)job->in[one], "shape");
    PyObject *second = first ? PyObject_GetAttrString((PyObject *)job->in[other], "shape") : NULL;
    if (second)
        PyErr_Format(PyExc_ValueError, "%s has the shape %R and %s has %R, which do not broadcast together",
                     job->what->inputs[one].name, first, job->what->inputs[other].name, second);
    Py_XDECREF(first);
    Py_XDECREF(second);
    return false;
}

static bool broadcast(call *job) {
    for (size_t k = 0; k < job->input_count; k++)
        if (job->in[k] && PyArray_NDIM(job->in[k]) > job->rank)
            job->rank = PyArray_NDIM(job->in[k]);
    for (int axis = 0; axis < job->rank; axis++) {
        job->shape[axis] = 1;
        for (size_t k = 0, setter = 0; k < job->input_count; k++) {
            const int own = job->in[k] ? axis - job->rank + PyArray_NDIM(job->in[k]) : -1;
            const npy_intp length = own < 0 ? 1 : PyArray_DIM(job->in[k], own);
            if (length == 1 || length == job->shape[axis])
                continue;
            if (job->shape[axis] != 1)
                return refuse_shapes(job, setter, k);
            job->shape[axis] = length;
            setter = k;
        }
    }
    const npy_intp count = PyArray_OverflowMultiplyList(job->shape, job->rank);
    job->count = (size_t)count;
    const bool numbers_rows = job->what->form == LISTING || job->what->form == CHANGE;
    if (count < 0 || (numbers_rows && job->count > UINT32_MAX))
        return FAIL(ValueError, "%s and the other inputs broadcast to too many rows",
                    job->what->inputs[0].name);
    return true;
}

/* Reads all but Python's numbers, and counts the arrays of reals, and those of them in float32. */
static bool read_arrays(call *job, PyObject *values, size_t *reals, size_t *narrow) {
    for (size_t k = 0; k < job->input_count; k++) {
        const column *input = &job->what->inputs[k];
        PyObject *value = PyTuple_GetItem(values, (Py_ssize_t)k);
        if (!value)
            return false;
        if (value == Py_None && input->presence != IF_ASKED)
            return FAIL(TypeError, "%s must be a number or an array, not None", input->name);
        if (value == Py_None || (input->type == REAL && is_python_number(value)))
            continue;
        job->in[k] = read_array(input, value, job->real);
        if (!job->in[k])
            return false;
        *reals += input->type == REAL;
        *narrow += PyArray_TYPE(job->in[k]) == NPY_FLOAT;
    }
    return true;
}

bool read_inputs(call *job, PyObject *values) {
    while (*job->what->inputs[job->input_count].name)
        job->input_count++;
    size_t reals = 0, narrow = 0;
    if (!read_arrays(job, values, &reals, &narrow))
        return false;
    if (job->real == NPY_NOTYPE)
        job->real = narrow > 0 && narrow == reals ? NPY_FLOAT : NPY_DOUBLE;
    for (size_t k = 0; k < job->input_count; k++) {
        PyObject *value = job->in[k] ? Py_None : PyTuple_GetItem(values, (Py_ssize_t)k);
        if (value == Py_None)
            continue;
        job->in[k] = read_number(job->what->inputs[k].name, value, job->real);
        if (!job->in[k])
            return false;
    }
    return broadcast(job);
}

static long count_threads(void) {
    PyObject *threading = PyImport_ImportModule("threading");
    PyObject *answer = threading ? PyObject_CallMethod(threading, "active_count", NULL) : NULL;
    const long count = answer ? PyLong_AsLong(answer) : -1;
    Py_XDECREF(threading);
    Py_XDECREF(answer);
    return count;
}

bool snapshot_inputs(call *job) {
    const long threads = job->input_count > 0 ? count_threads() : 1;
    if (threads < 0)
        return false;
    for (size_t k = 0; k < job->input_count; k++) {
        PyArrayObject *given = job->in[k];
        const column *input = &job->what->inputs[k];
        if (!given || (threads == 1 && input->type == REAL && is_plain(given, job->real) &&
                       (size_t)PyArray_SIZE(given) == job->count))
            continue;
        job->in[k] = (PyArrayObject *)PyArray_SimpleNew(job->rank, job->shape, type_of(job, input));
        const bool is_copied = job->in[k] && PyArray_CopyInto(job->in[k], given) == 0;
        Py_DECREF(given);
        if (!is_copied)
            return false;
    }
    return true;
}

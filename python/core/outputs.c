#include "outputs.h"

#include "options.h"

static bool is_listing(const call *job) {
    return job->what->form == LISTING || job->what->form == WHOLE_SCENE;
}

/* The number of the output, or -1. */
static int find_output(const call *job, const char *argument, PyObject *name) {
    const column *outputs = job->what->outputs;
    for (size_t k = 0; PyUnicode_Check(name) && k < job->output_count; k++)
        if (PyUnicode_CompareWithASCIIString(name, outputs[k].name) == 0)
            return (int)k;
    char known[MOST_OUTPUTS * (NAME_ROOM + 2)] = "";
    for (size_t k = 0, end = 0; k < job->output_count; k++)
        end += (size_t)snprintf(known + end, sizeof known - end, "%s%s", k ? ", " : "", outputs[k].name);
    PyErr_Format(PyExc_ValueError, "%s has %R, but the outputs are %s", argument, name, known);
    return -1;
}

static bool read_columns(const call *job, PyObject *columns, unsigned *wanted) {
    PyObject *names = PyUnicode_Check(columns) ? PyTuple_Pack(1, columns) : PySequence_Tuple(columns);
    if (!names)
        return refuse_kind("columns", "a list of names", columns);
    int found = 0;
    for (Py_ssize_t k = 0; found >= 0 && k < PyTuple_Size(names); k++) {
        found = find_output(job, "columns", PyTuple_GetItem(names, k));
        *wanted |= found >= 0 ? 1U << found : 0;
    }
    Py_DECREF(names);
    return found >= 0;
}

static int rank_of_outputs(const call *job) { return job->rank + (job->k >= 0); }

static bool refuse_array(const call *job, const column *output, PyArrayObject *array) {
    PyObject *shape = PyArray_IntTupleFromIntp(rank_of_outputs(job), job->shape);
    PyObject *own = shape ? PyArray_IntTupleFromIntp(PyArray_NDIM(array), PyArray_DIMS(array)) : NULL;
    PyArray_Descr *type = PyArray_DescrFromType(type_of(job, output));
    if (own)
        PyErr_Format(PyArray_EquivTypes(type, PyArray_DESCR(array)) ? PyExc_ValueError : PyExc_TypeError,
                     "out['%s'] must be %S of shape %R, not %S of shape %R", output->name, type, shape,
                     PyArray_DESCR(array), own);
    Py_XDECREF(shape);
    Py_XDECREF(own);
    Py_DECREF(type);
    return false;
}

static bool is_broadcast(PyArrayObject *array) {
    for (int axis = 0; axis < PyArray_NDIM(array); axis++)
        if (PyArray_STRIDE(array, axis) == 0 && PyArray_DIM(array, axis) > 1)
            return PyArray_SIZE(array) > 0;
    return false;
}

static bool check_array(const call *job, const column *output, PyObject *value) {
    if (!PyArray_Check(value) || can_be_masked(value))
        return FAIL(TypeError, "out['%s'] must be a NumPy array with no mask, not %R", output->name,
                    Py_TYPE(value));
    PyArrayObject *array = (PyArrayObject *)value;
    if (!PyArray_ISWRITEABLE(array))
        return FAIL(ValueError, "out['%s'] is read-only", output->name);
    if (is_broadcast(array))
        return FAIL(ValueError, "out['%s'] is a broadcast view, whose rows share memory", output->name);
    const bool fits = PyArray_TYPE(array) == type_of(job, output) && PyArray_ISNOTSWAPPED(array) &&
                      PyArray_NDIM(array) == rank_of_outputs(job) &&
                      PyArray_CompareLists(PyArray_DIMS(array), job->shape, PyArray_NDIM(array));
    return fits || refuse_array(job, output, array);
}

static PyObject *as_dictionary(const call *job, PyObject *out) {
    if ((PyObject *)Py_TYPE(out) == job->result_type)
        return PyObject_GenericGetDict(out, NULL);
    if (!PyObject_HasAttrString(out, "keys"))
        return PyErr_Format(PyExc_TypeError, "out must be an earlier result or a dict of arrays, not %R",
                            Py_TYPE(out));
    return PyObject_CallFunctionObjArgs((PyObject *)&PyDict_Type, out, NULL);
}

static bool read_out(call *job, PyObject *out) {
    if (is_listing(job))
        return FAIL(TypeError, "out cannot be used where the number of answers is not known before");
    PyObject *arrays = as_dictionary(job, out), *name = NULL, *value = NULL;
    bool is_good = arrays != NULL;
    for (Py_ssize_t place = 0; is_good && PyDict_Next(arrays, &place, &name, &value);) {
        Py_INCREF(value);
        const int k = find_output(job, "out", name);
        is_good = k >= 0 && check_array(job, &job->what->outputs[k], value);
        if (is_good && !job->out[k]) {
            job->out[k] = (PyArrayObject *)Py_NewRef(value);
            job->given |= 1U << k;
        }
        Py_DECREF(value);
    }
    Py_XDECREF(arrays);
    return is_good;
}

typedef struct extent {
    PyArrayObject *array;
    uintptr_t first, end;
} extent;

static extent extent_of(PyArrayObject *array) {
    if (!array)
        return (extent){NULL, 0, 0};
    const uintptr_t start = (uintptr_t)PyArray_DATA(array);
    extent bytes = {array, start, start + (uintptr_t)PyArray_ITEMSIZE(array)};
    for (int axis = 0; axis < PyArray_NDIM(array); axis++) {
        const npy_intp reach = PyArray_STRIDE(array, axis) * (PyArray_DIM(array, axis) - 1);
        *(reach < 0 ? &bytes.first : &bytes.end) += (uintptr_t)reach;
    }
    return bytes;
}

/* 1, 0, or -1 on an error. The columns of one table are interleaved, yet share no memory. */
static int share_memory(extent one, extent other) {
    enum { MOST_EFFORT = 10000 };
    if (one.first >= other.end || other.first >= one.end)
        return 0;
    PyObject *numpy = PyImport_ImportModule("numpy");
    PyObject *answer =
        numpy ? PyObject_CallMethod(numpy, "may_share_memory", "OOi", one.array, other.array, MOST_EFFORT)
              : NULL;
    const int shared = answer ? PyObject_IsTrue(answer) : -1;
    Py_XDECREF(numpy);
    Py_XDECREF(answer);
    return shared;
}

static bool keep_apart(call *job) {
    extent written[MOST_OUTPUTS];
    for (size_t k = 0; k < job->output_count; k++) {
        written[k] = extent_of(job->out[k]);
        for (size_t before = 0; before < k; before++) {
            const int shared = share_memory(written[before], written[k]);
            if (shared)
                return shared > 0 && FAIL(ValueError, "out['%s'] and out['%s'] share memory",
                                          job->what->outputs[before].name, job->what->outputs[k].name);
        }
    }
    for (size_t input = 0; input < job->input_count; input++) {
        const extent read = extent_of(job->in[input]);
        int shared = 0;
        for (size_t k = 0; !shared && k < job->output_count; k++)
            shared = share_memory(read, written[k]);
        if (!shared)
            continue;
        job->in[input] = shared > 0 ? (PyArrayObject *)PyArray_NewCopy(read.array, NPY_CORDER) : NULL;
        Py_DECREF(read.array);
        if (!job->in[input])
            return false;
    }
    return true;
}

static bool make_apart(call *job, unsigned fresh) {
    npy_intp room = (npy_intp)job->room, *shape = is_listing(job) ? &room : job->shape;
    for (size_t k = 0; k < job->output_count; k++) {
        if (!(fresh >> k & 1))
            continue;
        job->out[k] = (PyArrayObject *)PyArray_SimpleNew(is_listing(job) ? 1 : rank_of_outputs(job), shape,
                                                         type_of(job, &job->what->outputs[k]));
        if (!job->out[k])
            return false;
    }
    return true;
}

/* Touching new pages takes several times as long as a query. One block for all columns gets huge pages,
 * or is kept by malloc for the next call, where separate ones are not. */
static bool make_together(call *job, unsigned fresh, size_t values) {
    enum { CACHE_LINE = 64 };
    size_t starts[MOST_OUTPUTS + 1] = {0};
    for (size_t k = 0; k < job->output_count; k++) {
        const size_t lines = values * size_of(job, &job->what->outputs[k]) / CACHE_LINE + 1;
        starts[k + 1] = starts[k] + (fresh >> k & 1 ? lines * CACHE_LINE : 0);
    }
    npy_intp bytes = (npy_intp)starts[job->output_count] + CACHE_LINE;
    PyObject *block = PyArray_SimpleNew(1, &bytes, NPY_UINT8);
    if (!block)
        return false;
    char *first = PyArray_BYTES((PyArrayObject *)block);
    first += -(uintptr_t)first % CACHE_LINE;
    bool is_good = true;
    for (size_t k = 0; is_good && k < job->output_count; k++) {
        if (!(fresh >> k & 1))
            continue;
        job->out[k] = (PyArrayObject *)PyArray_SimpleNewFromData(
            rank_of_outputs(job), job->shape, type_of(job, &job->what->outputs[k]), first + starts[k]);
        is_good = job->out[k] && PyArray_SetBaseObject(job->out[k], Py_NewRef(block)) == 0;
    }
    Py_DECREF(block);
    return is_good;
}

bool open_outputs(call *job, PyObject *columns, PyObject *out) {
    enum { MANY_VALUES = 16384 };
    const column *outputs = job->what->outputs;
    while (*outputs[job->output_count].name)
        job->output_count++;
    job->shape[job->rank] = job->k;
    unsigned wanted = 0;
    if ((columns != Py_None && !read_columns(job, columns, &wanted)) ||
        (out != Py_None && !(read_out(job, out) && keep_apart(job))))
        return false;

    const bool is_usual = columns == Py_None && out == Py_None;
    for (size_t k = 0; k < job->output_count; k++)
        if (outputs[k].presence == ALWAYS || (outputs[k].presence == USUAL && is_usual))
            wanted |= 1U << k;
    const unsigned fresh = wanted & ~job->given;
    const npy_intp values = PyArray_OverflowMultiplyList(job->shape, rank_of_outputs(job));
    const bool is_large =
        values >= MANY_VALUES && values < NPY_MAX_INTP / MOST_OUTPUTS / NPY_SIZEOF_DOUBLE / 2;
    return fresh && is_large && job->what->form == ROW_BY_ROW ? make_together(job, fresh, (size_t)values)
                                                              : make_apart(job, fresh);
}

bool resize_outputs(call *job, size_t room) {
    npy_intp length = (npy_intp)room;
    for (size_t k = 0; k < job->output_count; k++) {
        if (!job->out[k])
            continue;
        PyObject *none = PyArray_Resize(job->out[k], &(PyArray_Dims){&length, 1}, false, NPY_CORDER);
        if (!none)
            return false;
        Py_DECREF(none);
    }
    job->room = room;
    return true;
}

PyObject *close_outputs(call *job, PyObject *out) {
    if (is_listing(job) && !resize_outputs(job, job->found))
        return NULL;
    PyObject *result =
        (PyObject *)Py_TYPE(out) == job->result_type ? Py_NewRef(out) : PyObject_CallNoArgs(job->result_type);
    for (size_t k = 0; result && k < job->output_count; k++) {
        if (!job->out[k])
            continue;
        /* As from a ufunc, scalars give scalars. */
        PyObject *value = Py_NewRef((PyObject *)job->out[k]);
        if (!(job->given >> k & 1))
            value = PyArray_Return((PyArrayObject *)value);
        if (!value || PyObject_SetAttrString(result, job->what->outputs[k].name, value) < 0)
            Py_CLEAR(result);
        Py_XDECREF(value);
    }
    return result;
}

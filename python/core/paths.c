#include "paths.h"

#include "options.h"

static bool is_plain_array(PyObject *value, int type, int rank) {
    PyArrayObject *array = (PyArrayObject *)value;
    return PyArray_Check(value) && PyArray_EquivTypenums(PyArray_TYPE(array), type) &&
           PyArray_ISCARRAY_RO(array) && PyArray_NDIM(array) == rank;
}

static void *data_of(PyObject *array) { return PyArray_DATA((PyArrayObject *)array); }

static npy_intp length_of(PyObject *array, int axis) { return PyArray_DIM((PyArrayObject *)array, axis); }

static PyObject *new_column(npy_intp length, int type) { return PyArray_SimpleNew(1, &length, type); }

/* For PyArg_ParseTuple: the rows x, y and bulge of one array, and the starts. */
static int read_paths(PyObject *packed, void *paths) {
    PyObject *points = NULL, *starts = NULL;
    if (!PyArg_ParseTuple(packed, "OO", &points, &starts))
        return false;
    if (!is_plain_array(points, NPY_DOUBLE, 2) || length_of(points, 0) != 3 ||
        !is_plain_array(starts, NPY_INTP, 1) || length_of(starts, 0) == 0)
        return FAIL(TypeError, "the paths are not packed");
    const size_t *first = data_of(starts), count = (size_t)length_of(starts, 0) - 1;
    const size_t length = (size_t)length_of(points, 1);
    const double *x = data_of(points);
    *(graze_paths_f64 *)paths = (graze_paths_f64){x, x + length, x + 2 * length, first, count};
    return first[count] == length || FAIL(ValueError, "the starts do not end with the points");
}

static int read_path_options(PyObject *backend, void *options) {
    return read_backend(backend, &((graze_options *)options)->backend);
}

static npy_intp count_points(const graze_paths_f64 *paths) {
    return paths->count ? (npy_intp)paths->starts[paths->count] : 0;
}

/* A list of (n, 3) arrays. Destroys the set. */
static PyObject *take_paths(graze_error error, graze_path_set_f64 *set) {
    const graze_paths_f64 made = graze_path_set_view_f64(set);
    PyObject *list = succeeded(error) ? PyList_New((Py_ssize_t)made.count) : NULL;
    for (size_t path = 0; list && path < made.count; path++) {
        const size_t first = made.starts[path], end = made.starts[path + 1];
        PyObject *array = PyArray_SimpleNew(2, ((npy_intp[]){(npy_intp)(end - first), 3}), NPY_DOUBLE);
        if (!array || PyList_SetItem(list, (Py_ssize_t)path, array) < 0) {
            Py_CLEAR(list);
            break;
        }
        double *to = data_of(array);
        for (size_t point = first; point < end; point++) {
            *to++ = made.x[point];
            *to++ = made.y[point];
            *to++ = made.bulge ? made.bulge[point] : 0;
        }
    }
    graze_path_set_destroy_f64(set);
    return list;
}

PyObject *offset_paths(PyObject *Py_UNUSED(module), PyObject *arguments) {
    graze_paths_f64 paths;
    graze_options options = {0};
    double distance = 0;
    if (!PyArg_ParseTuple(arguments, "O&dO&", read_paths, &paths, &distance, read_path_options, &options))
        return NULL;
    graze_path_set_f64 *set = NULL;
    PyThreadState *thread = PyEval_SaveThread();
    const graze_error error = graze_paths_offset_f64(&paths, distance, &set, &options);
    PyEval_RestoreThread(thread);
    return take_paths(error, set);
}

PyObject *fillet_paths(PyObject *Py_UNUSED(module), PyObject *arguments) {
    graze_paths_f64 paths;
    graze_options options = {0};
    PyObject *asked = NULL;
    if (!PyArg_ParseTuple(arguments, "O&OO&", read_paths, &paths, &asked, read_path_options, &options))
        return NULL;
    if (!is_plain_array(asked, NPY_DOUBLE, 1))
        return PyErr_Format(PyExc_TypeError, "the radii are not packed");
    PyObject *given = new_column(count_points(&paths), NPY_DOUBLE);
    if (!given)
        return NULL;
    const graze_column_f64 radius = {data_of(asked), (size_t)length_of(asked, 0)};
    graze_path_set_f64 *set = NULL;
    PyThreadState *thread = PyEval_SaveThread();
    const graze_error error = graze_paths_fillet_f64(&paths, &radius, &set, data_of(given), &options);
    PyEval_RestoreThread(thread);
    return Py_BuildValue("NN", take_paths(error, set), given);
}

/* A tuple of columns of these types, and their data. */
static PyObject *new_columns(npy_intp length, const int *types, Py_ssize_t count, void **data) {
    PyObject *columns = PyTuple_New(count);
    for (Py_ssize_t k = 0; columns && k < count; k++) {
        PyObject *array = new_column(length, types[k]);
        if (!array || PyTuple_SetItem(columns, k, array) < 0)
            Py_CLEAR(columns);
        else
            data[k] = data_of(array);
    }
    return columns;
}

PyObject *find_crossings(PyObject *Py_UNUSED(module), PyObject *arguments) {
    enum { COLUMNS = 7 };
    static const int types[COLUMNS] = {NPY_UINT32, NPY_UINT32, NPY_UINT32, NPY_UINT32,
                                       NPY_UINT8,  NPY_DOUBLE, NPY_DOUBLE};
    graze_paths_f64 paths;
    graze_options options = {0};
    Py_ssize_t room = 0;
    if (!PyArg_ParseTuple(arguments, "O&nO&", read_paths, &paths, &room, read_path_options, &options))
        return NULL;
    void *out[COLUMNS] = {0};
    PyObject *columns = new_columns(room, types, COLUMNS, out);
    if (!columns)
        return NULL;
    const graze_path_crossings_f64 crossings = {out[0], out[1], out[2], out[3],
                                                out[4], out[5], out[6], .capacity = (size_t)room};
    size_t found = 0;
    PyThreadState *thread = PyEval_SaveThread();
    const graze_error error = graze_paths_find_crossings_f64(&paths, &crossings, &found, &options);
    PyEval_RestoreThread(thread);
    if (error == GRAZE_ERROR_NO_ROOM || succeeded(error))
        return Py_BuildValue("Nn", columns, (Py_ssize_t)found);
    Py_DECREF(columns);
    return NULL;
}

PyObject *measure_paths(PyObject *Py_UNUSED(module), PyObject *arguments) {
    graze_paths_f64 paths;
    if (!PyArg_ParseTuple(arguments, "O&", read_paths, &paths))
        return NULL;
    void *out[2] = {0};
    PyObject *columns = new_columns((npy_intp)paths.count, (const int[]){NPY_DOUBLE, NPY_DOUBLE}, 2, out);
    if (!columns)
        return NULL;
    const graze_path_measures_f64 measures = {out[0], out[1], paths.count};
    PyThreadState *thread = PyEval_SaveThread();
    const graze_error error = graze_paths_measure_f64(&paths, &measures, NULL);
    PyEval_RestoreThread(thread);
    if (!succeeded(error))
        Py_CLEAR(columns);
    return columns;
}

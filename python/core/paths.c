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

/* Zeros if there is no data. */
static PyObject *copy_column(const void *data, npy_intp length, int type) {
    PyObject *array = PyArray_ZEROS(1, &length, type, 0);
    if (array && data)
        memcpy(data_of(array), data, (size_t)PyArray_NBYTES((PyArrayObject *)array));
    return array;
}

/* A list of (n, 3) arrays. */
static PyObject *list_paths(graze_paths_f64 made) {
    PyObject *list = PyList_New((Py_ssize_t)made.count);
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
    return list;
}

/* The list of paths, and the columns `edge` and `is_corner` of their sources. Destroys the set. */
static PyObject *take_paths(graze_error error, graze_path_set_f64 *set) {
    const graze_paths_f64 made = graze_path_set_view_f64(set);
    const graze_path_sources sources = graze_path_set_sources_f64(set);
    PyObject *list = succeeded(error) ? list_paths(made) : NULL;
    PyObject *edges = list ? copy_column(sources.edge, count_points(&made), NPY_INTP) : NULL;
    PyObject *corners = edges ? copy_column(sources.is_corner, count_points(&made), NPY_BOOL) : NULL;
    graze_path_set_destroy_f64(set);
    return Py_BuildValue("NNN", list, edges, corners);
}

PyObject *offset_paths(PyObject *Py_UNUSED(module), PyObject *arguments) {
    graze_paths_f64 paths;
    graze_options options = {0};
    double distance = 0, mitre_limit = 0;
    int join_style = 0, cap_style = 0, side = 0;
    if (!PyArg_ParseTuple(arguments, "O&d(idii)O&", read_paths, &paths, &distance, &join_style, &mitre_limit,
                          &cap_style, &side, read_path_options, &options))
        return NULL;
    const graze_offset_settings_f64 settings = {join_style, mitre_limit, cap_style, side};
    graze_path_set_f64 *set = NULL;
    PyThreadState *thread = PyEval_SaveThread();
    const graze_error error = graze_paths_offset_with_f64(&paths, distance, &settings, &set, &options);
    PyEval_RestoreThread(thread);
    return take_paths(error, set);
}

PyObject *fillet_paths(PyObject *Py_UNUSED(module), PyObject *arguments) {
    graze_paths_f64 paths;
    graze_options options = {0};
    PyObject *asked = NULL;
    graze_fillet_settings_f64 settings = {0};
    if (!PyArg_ParseTuple(arguments, "O&O(dd)O&", read_paths, &paths, &asked, &settings.min_angle,
                          &settings.reach, read_path_options, &options))
        return NULL;
    if (!is_plain_array(asked, NPY_DOUBLE, 1))
        return PyErr_Format(PyExc_TypeError, "the radii are not packed");
    PyObject *given = new_column(count_points(&paths), NPY_DOUBLE);
    if (!given)
        return NULL;
    const graze_column_f64 radius = {data_of(asked), (size_t)length_of(asked, 0)};
    graze_path_set_f64 *set = NULL;
    PyThreadState *thread = PyEval_SaveThread();
    const graze_error error =
        graze_paths_fillet_with_f64(&paths, &radius, &settings, &set, data_of(given), &options);
    PyEval_RestoreThread(thread);
    return Py_BuildValue("NN", take_paths(error, set), given);
}

PyObject *combine_regions(PyObject *Py_UNUSED(module), PyObject *arguments) {
    graze_paths_f64 a, b;
    int operation = 0, fill = 0;
    if (!PyArg_ParseTuple(arguments, "O&O&ii", read_paths, &a, read_paths, &b, &operation, &fill))
        return NULL;
    graze_path_set_f64 *set = NULL;
    PyThreadState *thread = PyEval_SaveThread();
    const graze_error error =
        graze_paths_boolean_f64(&a, &b, &(graze_boolean_settings){operation, fill}, &set, NULL);
    PyEval_RestoreThread(thread);
    return take_paths(error, set);
}

PyObject *weld_paths(PyObject *Py_UNUSED(module), PyObject *arguments) {
    graze_paths_f64 paths;
    if (!PyArg_ParseTuple(arguments, "O&", read_paths, &paths))
        return NULL;
    graze_path_set_f64 *set = NULL;
    PyThreadState *thread = PyEval_SaveThread();
    const graze_error error = graze_paths_weld_f64(&paths, &set, NULL);
    PyEval_RestoreThread(thread);
    return take_paths(error, set);
}

PyObject *clip_paths(PyObject *Py_UNUSED(module), PyObject *arguments) {
    graze_paths_f64 paths, region;
    int keeps_outside = 0, fill = 0;
    if (!PyArg_ParseTuple(arguments, "O&O&pi", read_paths, &paths, read_paths, &region, &keeps_outside,
                          &fill))
        return NULL;
    graze_path_set_f64 *set = NULL;
    PyThreadState *thread = PyEval_SaveThread();
    const graze_error error =
        graze_paths_clip_f64(&paths, &region, &(graze_clip_settings){keeps_outside, fill}, &set, NULL);
    PyEval_RestoreThread(thread);
    return take_paths(error, set);
}

PyObject *approximate_paths(PyObject *Py_UNUSED(module), PyObject *arguments) {
    graze_paths_f64 paths;
    double within = 0;
    int with_arcs = 0;
    if (!PyArg_ParseTuple(arguments, "O&dp", read_paths, &paths, &within, &with_arcs))
        return NULL;
    graze_path_set_f64 *set = NULL;
    PyThreadState *thread = PyEval_SaveThread();
    const graze_error error =
        (with_arcs ? graze_paths_fit_arcs_f64 : graze_paths_flatten_f64)(&paths, within, &set, NULL);
    PyEval_RestoreThread(thread);
    return take_paths(error, set);
}

PyObject *locate_points(PyObject *Py_UNUSED(module), PyObject *arguments) {
    graze_paths_f64 region;
    PyObject *rows = NULL;
    int fill = 0;
    if (!PyArg_ParseTuple(arguments, "O&Oi", read_paths, &region, &rows, &fill))
        return NULL;
    if (!is_plain_array(rows, NPY_DOUBLE, 2) || length_of(rows, 0) != 2)
        return PyErr_Format(PyExc_TypeError, "the points are not packed");
    PyObject *column = new_column(length_of(rows, 1), NPY_UINT8);
    if (!column)
        return NULL;
    const double *x = data_of(rows);
    const graze_statuses statuses = {data_of(column), (size_t)length_of(rows, 1)};
    const graze_points_f64 points = {x, x + statuses.count, statuses.count};
    PyThreadState *thread = PyEval_SaveThread();
    const graze_error error = graze_paths_locate_f64(&region, &points, fill, &statuses, NULL);
    PyEval_RestoreThread(thread);
    if (!succeeded(error))
        Py_CLEAR(column);
    return column;
}

PyObject *find_nesting(PyObject *Py_UNUSED(module), PyObject *arguments) {
    graze_paths_f64 paths;
    if (!PyArg_ParseTuple(arguments, "O&", read_paths, &paths))
        return NULL;
    PyObject *column = new_column((npy_intp)paths.count, NPY_UINT32);
    if (!column)
        return NULL;
    uint32_t *parents = data_of(column);
    PyThreadState *thread = PyEval_SaveThread();
    const graze_error error = graze_paths_nesting_f64(&paths, parents, NULL);
    PyEval_RestoreThread(thread);
    if (!succeeded(error))
        Py_CLEAR(column);
    return column;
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

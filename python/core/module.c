/* graze._core, whose functions graze/_core.pyi describes. */
#define IMPORTS_NUMPY
#include "numpy_api.h"

#include "inputs.h"
#include "options.h"
#include "outputs.h"
#include "paths.h"
#include "queries.h"
#include "run.h"
#include "scene.h"

/* Both kinds of call end with these arguments. The options are four. */
enum { INPUTS, RESULT_TYPE, COLUMNS, OUT, OPTIONS, SHARED_ARGUMENTS = OPTIONS + 4 };

static bool open_call(call *job, PyObject *const *arguments) {
    enum { MOST_FIRST_ROOM = 16384 };
    if (!read_options(arguments + OPTIONS, &job->options) || !read_inputs(job, arguments[INPUTS]))
        return false;
    if (job->what->form == LISTING)
        job->room = job->count < MOST_FIRST_ROOM ? GRAZE_MAX_SOLUTIONS * job->count : MOST_FIRST_ROOM;
    return open_outputs(job, arguments[COLUMNS], arguments[OUT]);
}

static PyObject *make_call(call *job, scene_handle *scene, PyObject *const *arguments) {
    graze_report report = {0};
    job->options.report = &report;
    PyObject *result = NULL;
    if (open_call(job, arguments) && (scene ? run_on_scene(job, scene) : run_call(job)))
        result = job->found > job->room ? PyLong_FromSize_t(job->found) : close_outputs(job, arguments[OUT]);
    job->options.report = NULL;
    for (size_t k = 0; k < job->input_count; k++)
        Py_XDECREF((PyObject *)job->in[k]);
    for (size_t k = 0; k < job->output_count; k++)
        Py_XDECREF((PyObject *)job->out[k]);
    return result;
}

static bool has_arguments(Py_ssize_t count, Py_ssize_t own) {
    return count == own + SHARED_ARGUMENTS ||
           FAIL(TypeError, "it takes %zd arguments", own + SHARED_ARGUMENTS);
}

static PyObject *query(PyObject *Py_UNUSED(module), PyObject *const *arguments, Py_ssize_t count) {
    call job = {.real = NPY_NOTYPE, .k = -1};
    job.what = has_arguments(count, 2) ? find_query(arguments[0], arguments[1]) : NULL;
    job.result_type =
        job.what ? PyTuple_GetItem(arguments[2 + RESULT_TYPE], job.what->form == LISTING) : NULL;
    return job.result_type ? make_call(&job, NULL, arguments + 2) : NULL;
}

static PyObject *use_scene(PyObject *Py_UNUSED(module), PyObject *const *arguments, Py_ssize_t count) {
    scene_handle *scene = has_arguments(count, 3) ? scene_handle_in(arguments[0]) : NULL;
    const operation *what = scene ? find_scene_operation(arguments[1]) : NULL;
    npy_intp size = -1;
    if (!what || (arguments[2] != Py_None && !read_count("k", arguments[2], &size)))
        return NULL;
    call job = {.what = what, .real = scene->real, .k = what->form == ROW_BY_ROW ? size : -1};
    job.room = what->form == WHOLE_SCENE && size > 0 ? (size_t)size : 0;
    job.result_type = arguments[3 + RESULT_TYPE];
    return make_call(&job, scene, arguments + 3);
}

static PyObject *new_scene(PyObject *Py_UNUSED(module), PyObject *is_float32) {
    if (is_float32 == Py_None)
        return new_scene_handle(NPY_NOTYPE);
    return new_scene_handle(is_float32 == Py_True ? NPY_FLOAT : NPY_DOUBLE);
}

static PyObject *describe_scene(PyObject *Py_UNUSED(module), PyObject *capsule) {
    const scene_handle *scene = scene_handle_in(capsule);
    return scene ? Py_BuildValue("nnnN", (Py_ssize_t)scene->circles, (Py_ssize_t)scene->edges,
                                 (Py_ssize_t)scene->changes, PyBool_FromLong(scene->real == NPY_FLOAT))
                 : NULL;
}

static PyObject *queries(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(none)) {
    return describe_queries();
}

static PyObject *backends(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(none)) { return list_backends(); }

#define FAST(function) (PyCFunction)(void (*)(void)) function, METH_FASTCALL

static PyMethodDef functions[] = {
    {"query", FAST(query), NULL},
    {"queries", queries, METH_NOARGS, NULL},
    {"backends", backends, METH_NOARGS, NULL},
    {"new_scene", new_scene, METH_O, NULL},
    {"use_scene", FAST(use_scene), NULL},
    {"describe_scene", describe_scene, METH_O, NULL},
    {"offset", offset_paths, METH_VARARGS, NULL},
    {"fillet", fillet_paths, METH_VARARGS, NULL},
    {"boolean", combine_regions, METH_VARARGS, NULL},
    {"weld", weld_paths, METH_VARARGS, NULL},
    {"clip", clip_paths, METH_VARARGS, NULL},
    {"approximate", approximate_paths, METH_VARARGS, NULL},
    {"locate", locate_points, METH_VARARGS, NULL},
    {"nesting", find_nesting, METH_VARARGS, NULL},
    {"find_crossings", find_crossings, METH_VARARGS, NULL},
    {"measure", measure_paths, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "graze._core", .m_size = -1,
                                 .m_methods = functions};

PyMODINIT_FUNC PyInit__core(void) {
    PyObject *module = PyArray_ImportNumPyAPI() == 0 && prepare_queries() && prepare_scenes()
                           ? PyModule_Create(&definition)
                           : NULL;
    if (module && PyModule_AddStringConstant(module, "version", graze_version()) < 0)
        Py_CLEAR(module);
    return module;
}

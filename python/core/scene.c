#include "scene.h"

#include <pthread.h>

#include "options.h"
#include "run.h"

#define TYPED(name) name##_f32
#include "scene_work.h"
#undef TYPED
#define TYPED(name) name##_f64
#include "scene_work.h"

// clang-format off
#define REALS(name) {name, REAL, USUAL}
#define INDEX {"index", NPY_UINT32, ALWAYS}
#define STATUS {"status", NPY_UINT8, ALWAYS}
#define CIRCLE REALS("cx"), REALS("cy"), REALS("r")
#define ENDS REALS("sx"), REALS("sy"), REALS("ex"), REALS("ey")
#define EDGE ENDS, {"bulge", REAL, IF_ASKED}
#define FILTER(presence) {"layers", NPY_UINT32, presence}, {"mask", NPY_UINT32, presence}
#define SIGHT {"ignore", NPY_UINT32, IF_ASKED}, {"mask", NPY_UINT32, IF_ASKED}
#define RAY REALS("ox"), REALS("oy"), REALS("dx"), REALS("dy"), {"tmax", REAL, IF_ASKED}, \
            {"radius", REAL, IF_ASKED}, SIGHT
#define TOUCH REALS("x"), REALS("y"), REALS("nx"), REALS("ny")
#define PAIR {"i", NPY_UINT32, ALWAYS}, {"j", NPY_UINT32, ALWAYS}, {"status", NPY_UINT8, USUAL}, \
             REALS("depth"), TOUCH
#define OPERATION(name, form, ...) {#name, {form, name##_f32, name##_f64, __VA_ARGS__}}

/* Columns are in the order in which scene_work.h takes them. */
static const struct { const char *name; operation what; } operations[] = {
    OPERATION(cast, ROW_BY_ROW, .inputs = {RAY}, .outputs = {STATUS, {"index", NPY_UINT32, USUAL}, REALS("t"), TOUCH}),
    OPERATION(cast_any, ROW_BY_ROW, .inputs = {RAY}, .outputs = {STATUS}),
    OPERATION(cast_all, LISTING, .inputs = {RAY},
              .outputs = {{"row", NPY_UINT32, ALWAYS}, INDEX, STATUS, {"t", REAL, ALWAYS}, TOUCH}),
    OPERATION(nearest, ROW_BY_ROW, .inputs = {REALS("px"), REALS("py"), {"max_distance", REAL, IF_ASKED}, SIGHT},
              .outputs = {STATUS, INDEX, {"distance", REAL, ALWAYS}, REALS("x"), REALS("y")}),
    OPERATION(find_pairs, WHOLE_SCENE, .outputs = {PAIR}),
    OPERATION(find_pairs_with, LISTING, .inputs = {CIRCLE}, .outputs = {PAIR}),
    OPERATION(add_circles, CHANGE, .inputs = {CIRCLE, FILTER(IF_ASKED)}, .outputs = {INDEX}),
    OPERATION(add_edges, CHANGE, .inputs = {EDGE, FILTER(IF_ASKED)}, .outputs = {INDEX}),
    OPERATION(remove, CHANGE, .inputs = {INDEX}),
    OPERATION(move_circles, CHANGE, .inputs = {INDEX, CIRCLE}),
    OPERATION(move_edges, CHANGE, .inputs = {INDEX, EDGE}),
    OPERATION(set_filters, CHANGE, .inputs = {INDEX, FILTER(IF_ASKED)}),
    OPERATION(refit, CHANGE, .inputs = {CIRCLE}),
    OPERATION(get_circles, WHOLE_SCENE, .outputs = {INDEX, CIRCLE, FILTER(USUAL)}),
    OPERATION(get_edges, WHOLE_SCENE, .outputs = {INDEX, ENDS, REALS("bulge"), FILTER(USUAL)}),
};
// clang-format on

const operation *find_scene_operation(PyObject *name) {
    for (size_t k = 0; PyUnicode_Check(name) && k < sizeof operations / sizeof *operations; k++)
        if (PyUnicode_CompareWithASCIIString(name, operations[k].name) == 0)
            return &operations[k].what;
    PyErr_Format(PyExc_ValueError, "a scene has no operation %R", name);
    return NULL;
}

static const char capsule_name[] = "graze.Scene";

scene_handle *scene_handle_in(PyObject *capsule) { return PyCapsule_GetPointer(capsule, capsule_name); }

static void destroy_handle(PyObject *capsule) {
    scene_handle *handle = scene_handle_in(capsule);
    if (handle->real == NPY_FLOAT)
        graze_scene_destroy_f32(handle->scene);
    else
        graze_scene_destroy_f64(handle->scene);
    PyMem_Free(handle);
}

PyObject *new_scene_handle(int real) {
    scene_handle *handle = PyMem_Malloc(sizeof *handle);
    if (!handle)
        return PyErr_NoMemory();
    *handle = (scene_handle){.real = real};
    PyObject *capsule = PyCapsule_New(handle, capsule_name, destroy_handle);
    if (!capsule)
        PyMem_Free(handle);
    return capsule;
}

/* A child has none of its parent's other threads, so their queries never end there. */
static unsigned forks;

static void count_fork(void) { forks++; }

bool prepare_scenes(void) {
    return pthread_atfork(NULL, NULL, count_fork) == 0 || succeeded(GRAZE_ERROR_OUT_OF_MEMORY);
}

static bool query(call *job, scene_handle *handle) {
    const unsigned forks_before = forks;
    handle->readers++;
    const bool is_done = run_call(job);
    handle->readers -= forks == forks_before;
    return is_done;
}

static bool change(call *job, scene_handle *handle) {
    if (handle->readers > 0)
        return FAIL(RuntimeError, "the scene cannot be changed while a query on it is running");
    handle->is_changing = true;
    const bool is_done = run_call(job);
    handle->is_changing = false;
    handle->changes++;
    (handle->real == NPY_FLOAT ? count_members_f32 : count_members_f64)(handle);
    return is_done;
}

bool run_on_scene(call *job, scene_handle *handle) {
    if (!handle->scene) {
        handle->real = job->real;
        if (!succeeded((handle->real == NPY_FLOAT ? create_f32 : create_f64)(handle)))
            return false;
    }
    if (handle->is_changing)
        return FAIL(RuntimeError, "the scene cannot be used while another thread changes it");
    job->scene = handle->scene;
    if (handle->forks != forks)
        handle->readers = 0;
    handle->forks = forks;
    return job->what->form == CHANGE ? change(job, handle) : query(job, handle);
}

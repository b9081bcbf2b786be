/* The library's scenes: their operations, and the handle that keeps a change apart from any other use. */
#ifndef GRAZE_PYTHON_SCENE_H
#define GRAZE_PYTHON_SCENE_H

#include "call.h"

/* Only read or written with the GIL held. */
typedef struct scene_handle {
    void *scene; /* NULL before the first call. */
    int real;    /* NPY_NOTYPE leaves it to that call's inputs. */
    size_t readers;
    unsigned forks; /* The fork count of the process in which the readers started. */
    bool is_changing;
    size_t circles, edges, changes;
} scene_handle;

bool prepare_scenes(void);

/* A capsule. */
PyObject *new_scene_handle(int real);
scene_handle *scene_handle_in(PyObject *capsule);

const operation *find_scene_operation(PyObject *name);

/* Runs the call, unless that would overlap a change with another use of the scene. */
bool run_on_scene(call *job, scene_handle *handle);

#endif

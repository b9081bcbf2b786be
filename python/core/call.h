/* A call on columns. Pair queries and scenes describe theirs as operations, and share all the rest. */
#ifndef GRAZE_PYTHON_CALL_H
#define GRAZE_PYTHON_CALL_H

#include "numpy_api.h"

enum { MOST_INPUTS = GRAZE_MAX_INPUTS, MOST_OUTPUTS = GRAZE_MAX_OUTPUTS + 4 };

/* Stands for the type that the call computes in. */
enum { REAL = -1 };

typedef enum column_presence {
    USUAL,
    IF_ASKED, /* An input that may be None, or an output that comes only by name. */
    ALWAYS    /* An output that comes whatever is asked for. */
} column_presence;

enum { NAME_ROOM = 32 };

typedef struct column {
    char name[NAME_ROOM];
    int type; /* REAL, or one of NumPy's. */
    column_presence presence;
} column;

typedef enum operation_form {
    ROW_BY_ROW, /* Each row of the inputs has its row of the outputs. */
    LISTING,    /* Each has any number. The first output says which row they are for. */
    CHANGE,     /* As ROW_BY_ROW, but all at once, so that it happens whole or not at all. */
    WHOLE_SCENE /* A listing with no inputs, such as all pairs, into the room that the caller gives. */
} operation_form;

/* Some rows as the library takes them: plain columns, and NULL for those that are left out. */
typedef struct slice {
    const void *in[MOST_INPUTS];
    unsigned singles; /* A bit for each input that has one value for all rows. Only in pair queries. */
    size_t count;
    void *out[MOST_OUTPUTS];
    size_t room, found; /* Rows of a listing's outputs. */
} slice;

typedef struct call call;
typedef graze_error slice_work(const call *job, slice *rows);

typedef struct operation {
    operation_form form;
    slice_work *in_f32, *in_f64;
    column inputs[MOST_INPUTS + 1], outputs[MOST_OUTPUTS + 1]; /* Up to the first with no name. */
    const graze_query *query;                                  /* NULL for a scene's. */
} operation;

struct call {
    const operation *what;
    void *scene;
    PyObject *result_type;
    graze_options options;
    int real; /* NPY_FLOAT or NPY_DOUBLE. NPY_NOTYPE leaves it to the inputs. */

    PyArrayObject *in[MOST_INPUTS], *out[MOST_OUTPUTS];
    size_t input_count, output_count;
    unsigned given; /* A bit for each output that is the caller's own array. */

    int rank; /* Of the inputs, once they are broadcast. */
    npy_intp shape[NPY_MAXDIMS + 1];
    size_t count;
    npy_intp k;         /* The length of one more axis that the outputs have, or -1. */
    size_t room, found; /* Rows of a listing's outputs. */
};

static inline int type_of(const call *job, const column *of) {
    return of->type == REAL ? job->real : of->type;
}

static inline size_t size_of(const call *job, const column *of) {
    switch (type_of(job, of)) {
    case NPY_DOUBLE: return sizeof(double);
    case NPY_FLOAT:
    case NPY_UINT32: return sizeof(uint32_t);
    default: return 1;
    }
}

/* Whether the library can use the array where it lies. */
static inline bool is_plain(PyArrayObject *array, int type) {
    return PyArray_TYPE(array) == type && PyArray_ISCARRAY_RO(array);
}

static inline size_t values_a_row(const call *job) { return job->k < 0 ? 1 : (size_t)job->k; }

static inline graze_error work_on(const call *job, slice *rows) {
    return (job->real == NPY_FLOAT ? job->what->in_f32 : job->what->in_f64)(job, rows);
}

#endif

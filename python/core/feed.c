#include "feed.h"

static size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

static char *new_buffer(size_t values, size_t size) {
    char *buffer = PyMem_Malloc(values * size);
    return buffer ? buffer : (char *)PyErr_NoMemory();
}

/* NumPy's iterator broadcasts and casts. It leaves strides: before 2.3 it does so even if asked not to. */
static bool open_gatherer(feed *from, size_t buffer_rows) {
    const call *job = from->job;
    from->most_rows = smaller(from->most_rows, buffer_rows);
    for (size_t k = 0; k < job->input_count; k++) {
        if (!(from->gathered >> k & 1))
            continue;
        from->gather_buffers[k] = new_buffer(from->most_rows, size_of(job, &job->what->inputs[k]));
        if (!from->gather_buffers[k])
            return false;
    }
    PyArrayObject *arrays[MOST_INPUTS];
    PyArray_Descr *types[MOST_INPUTS];
    npy_uint32 flags[MOST_INPUTS];
    int axes[MOST_INPUTS][NPY_MAXDIMS], *axes_of[MOST_INPUTS], count = 0;
    for (size_t k = 0; k < job->input_count; k++) {
        if (!(from->gathered >> k & 1))
            continue;
        const int lacking = job->rank - PyArray_NDIM(job->in[k]);
        for (int axis = 0; axis < job->rank; axis++)
            axes[count][axis] = axis < lacking ? -1 : axis - lacking;
        axes_of[count] = axes[count];
        types[count] = PyArray_DescrFromType(type_of(job, &job->what->inputs[k]));
        flags[count] = NPY_ITER_READONLY | NPY_ITER_ALIGNED | NPY_ITER_NBO;
        arrays[count++] = job->in[k];
    }
    from->gatherer = NpyIter_AdvancedNew(count, arrays, NPY_ITER_EXTERNAL_LOOP | NPY_ITER_BUFFERED,
                                         NPY_CORDER, NPY_UNSAFE_CASTING, flags, types, job->rank, axes_of,
                                         (npy_intp *)job->shape, (npy_intp)buffer_rows);
    while (count > 0)
        Py_DECREF(types[--count]);
    from->gather_next = from->gatherer ? NpyIter_GetIterNext(from->gatherer, NULL) : NULL;
    if (!from->gather_next)
        return false;
    from->gathered_data = NpyIter_GetDataPtrArray(from->gatherer);
    from->gathered_rows = NpyIter_GetInnerLoopSizePtr(from->gatherer);
    from->gathered_strides = NpyIter_GetInnerStrideArray(from->gatherer);
    return true;
}

static bool open_scatterer(feed *from, size_t k, size_t buffer_rows) {
    const call *job = from->job;
    const column *output = &job->what->outputs[k];
    scatterer *to = &from->scatterers[k];
    from->most_rows = smaller(from->most_rows, buffer_rows / values_a_row(job) + 1);
    to->buffer = new_buffer(from->most_rows * values_a_row(job), size_of(job, output));
    if (!to->buffer)
        return false;
    PyArray_Descr *type = PyArray_DescrFromType(type_of(job, output));
    to->places = NpyIter_New(job->out[k], NPY_ITER_WRITEONLY, NPY_CORDER, NPY_NO_CASTING, type);
    Py_DECREF(type);
    if (!to->places)
        return false;
    to->place = NpyIter_GetDataPtrArray(to->places);
    to->next = NpyIter_GetIterNext(to->places, NULL);
    return to->next != NULL;
}

bool open_feed(feed *from, const call *job, size_t buffer_rows) {
    *from = (feed){.job = job, .most_rows = job->count};
    for (size_t k = 0; k < job->input_count; k++) {
        if (!job->in[k])
            continue;
        const bool is_usable = is_plain(job->in[k], type_of(job, &job->what->inputs[k]));
        const size_t size = (size_t)PyArray_SIZE(job->in[k]);
        if (is_usable && size == 1 && job->what->query)
            from->singles |= 1U << k;
        else if (!is_usable || size != job->count)
            from->gathered |= 1U << k;
    }
    for (size_t k = 0; k < job->output_count; k++)
        if (job->out[k] && !is_plain(job->out[k], type_of(job, &job->what->outputs[k])) &&
            !open_scatterer(from, k, buffer_rows))
            return false;
    return !from->gathered || open_gatherer(from, buffer_rows);
}

void close_feed(feed *from) {
    if (from->gatherer)
        NpyIter_Deallocate(from->gatherer);
    for (size_t k = 0; k < from->job->input_count; k++)
        PyMem_Free(from->gather_buffers[k]);
    for (size_t k = 0; k < from->job->output_count; k++) {
        if (from->scatterers[k].places)
            NpyIter_Deallocate(from->scatterers[k].places);
        PyMem_Free(from->scatterers[k].buffer);
    }
}

static char *value_at(const call *job, const column *of, PyArrayObject *array, size_t place) {
    return PyArray_BYTES(array) + place * size_of(job, of);
}

/* Input k is this operand of the iterator. */
static const char *gather(const feed *from, size_t k, size_t operand, size_t count) {
    const size_t size = size_of(from->job, &from->job->what->inputs[k]);
    const npy_intp stride = from->gathered_strides[operand];
    const char *values = from->gathered_data[operand] + (npy_intp)from->used_rows * stride;
    if (stride == (npy_intp)size)
        return values;
    char *buffer = from->gather_buffers[k];
    for (size_t row = 0; size == sizeof(double) && row < count; row++)
        memcpy(buffer + row * sizeof(double), values + (npy_intp)row * stride, sizeof(double));
    for (size_t row = 0; size == sizeof(float) && row < count; row++)
        memcpy(buffer + row * sizeof(float), values + (npy_intp)row * stride, sizeof(float));
    return buffer;
}

void next_slice(feed *from, size_t most_rows, slice *rows) {
    const call *job = from->job;
    rows->count = smaller(smaller(most_rows, from->most_rows), job->count - from->done);
    if (from->gatherer) {
        if (from->used_rows == (size_t)*from->gathered_rows) {
            from->gather_next(from->gatherer);
            from->used_rows = 0;
        }
        rows->count = smaller(rows->count, (size_t)*from->gathered_rows - from->used_rows);
    }
    rows->singles = from->singles;
    for (size_t k = 0, next = 0; k < job->input_count; k++) {
        if (from->gathered >> k & 1)
            rows->in[k] = gather(from, k, next++, rows->count);
        else if (job->in[k])
            rows->in[k] =
                value_at(job, &job->what->inputs[k], job->in[k], from->singles >> k & 1 ? 0 : from->done);
    }
    rows->room = job->room - job->found;
    const size_t written = job->what->form == LISTING ? job->found : from->done * values_a_row(job);
    for (size_t k = 0; k < job->output_count; k++)
        if (from->scatterers[k].places)
            rows->out[k] = from->scatterers[k].buffer;
        else if (job->out[k])
            rows->out[k] = value_at(job, &job->what->outputs[k], job->out[k], written);
}

static void scatter(const scatterer *to, size_t count, size_t size) {
    for (size_t k = 0; k < count; k++) {
        memcpy(*to->place, to->buffer + k * size, size);
        to->next(to->places);
    }
}

void finish_slice(feed *from, const slice *rows) {
    const call *job = from->job;
    for (size_t k = 0; k < job->output_count; k++)
        if (from->scatterers[k].places)
            scatter(&from->scatterers[k], rows->count * values_a_row(job),
                    size_of(job, &job->what->outputs[k]));
    for (size_t k = 0; job->what->form == LISTING && k < rows->found; k++)
        ((uint32_t *)rows->out[0])[k] += (uint32_t)from->done;
    from->done += rows->count;
    from->used_rows += rows->count;
}

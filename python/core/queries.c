#include "queries.h"

#include "options.h"

#define TYPED(name) name##_f32
#include "query_work.h"
#undef TYPED
#define TYPED(name) name##_f64
#include "query_work.h"

/* Two for each query: the plain one, and that for all solutions. */
static operation *operations;

static column column_of(const graze_column_info *info, bool loses_number) {
    column made = {.type = REAL, .presence = info->optional ? IF_ASKED : USUAL};
    (void)snprintf(made.name, sizeof made.name, "%.*s", (int)strlen(info->name) - loses_number, info->name);
    return made;
}

static void lay_out(const graze_query *query, operation *plain, operation *all) {
    *plain = (operation){ROW_BY_ROW, answer_f32, answer_f64, .outputs = {{"status", NPY_UINT8, ALWAYS}},
                         .query = query};
    *all = (operation){LISTING, solve_all_f32, solve_all_f64,
                       .outputs = {{"row", NPY_UINT32, ALWAYS},
                                   {"sign1", NPY_INT8, ALWAYS},
                                   {"sign2", NPY_INT8, ALWAYS},
                                   {"status", NPY_UINT8, ALWAYS}},
                       .query = query};
    for (size_t k = 0; k < query->input_count; k++)
        plain->inputs[k] = all->inputs[k] = column_of(&query->inputs[k], false);
    for (size_t k = 0; k < query->output_count; k++)
        plain->outputs[1 + k] = column_of(&query->outputs[k], false);
    for (size_t k = 0; k < query->slot_size; k++)
        all->outputs[4 + k] = column_of(&query->outputs[k], query->slot_count > 1);
}

bool prepare_queries(void) {
    if (operations)
        return true;
    operations = calloc(2 * graze_query_count(), sizeof *operations);
    if (!operations)
        return FAIL(MemoryError, "there is no room for the table of queries");
    for (size_t k = 0; k < graze_query_count(); k++)
        lay_out(graze_query_at(k), &operations[2 * k], &operations[2 * k + 1]);
    return true;
}

const operation *find_query(PyObject *number, PyObject *all) {
    const size_t place = PyLong_AsSize_t(number);
    if (place >= graze_query_count()) {
        PyErr_SetString(PyExc_ValueError, "there is no such query");
        return NULL;
    }
    bool wants_all = false;
    return read_flag("all", all, &wants_all) ? &operations[2 * place + wants_all] : NULL;
}

/* Takes over the item, which may be NULL. On an error the list goes too. */
static void append(PyObject **list, PyObject *item) {
    if (!item || PyList_Append(*list, item) < 0)
        Py_CLEAR(*list);
    Py_XDECREF(item);
}

static PyObject *describe_columns(const column *columns, const double *defaults) {
    PyObject *list = PyList_New(0);
    for (size_t k = 0; list && *columns[k].name; k++)
        append(&list,
               Py_BuildValue("sNNd", columns[k].name,
                             PyArray_DescrFromType(columns[k].type == REAL ? NPY_DOUBLE : columns[k].type),
                             PyBool_FromLong(columns[k].presence == IF_ASKED), defaults ? defaults[k] : 0));
    return list;
}

static PyObject *describe_operands(const graze_query *query) {
    PyObject *list = PyList_New(0);
    for (size_t k = 0; list && k < query->operand_count; k++)
        append(&list,
               Py_BuildValue("in", query->operands[k].shape, (Py_ssize_t)query->operands[k].input_count));
    return list;
}

PyObject *describe_queries(void) {
    PyObject *list = PyList_New(0);
    for (size_t k = 0; list && k < graze_query_count(); k++) {
        const operation *plain = &operations[2 * k], *all = plain + 1;
        const graze_query *query = plain->query;
        append(&list,
               Py_BuildValue("{ss ss ss sN sN sN sN sN sN sN}", "name", query->name, "summary",
                             query->summary, "example", query->example, "operands", describe_operands(query),
                             "inputs", describe_columns(plain->inputs, query->defaults), "outputs",
                             describe_columns(plain->outputs, NULL), "solution_outputs",
                             describe_columns(all->outputs, NULL), "has_solutions",
                             PyBool_FromLong(query->slot_count > 0), "uses_tolerance",
                             PyBool_FromLong(query->uses_tolerance), "uses_skip_leaving",
                             PyBool_FromLong(query->uses_skip_leaving)));
    }
    return list;
}

/* The library's table of pair queries, as operations. */
#ifndef GRAZE_PYTHON_QUERIES_H
#define GRAZE_PYTHON_QUERIES_H

#include "call.h"

/* Comes before the others. */
bool prepare_queries(void);

/* Takes the query's place in the table, and whether all its solutions are wanted. */
const operation *find_query(PyObject *number, PyObject *all);

/* A dictionary for each query, from which python/generate.py writes its function. */
PyObject *describe_queries(void);

#endif

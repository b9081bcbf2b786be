/* Runs a check for every query of the public table. */
#ifndef GRAZE_TESTS_EACH_QUERY_H
#define GRAZE_TESTS_EACH_QUERY_H

#include "support/random.h"
#include "support/rows.h"

typedef void question_check(const question *asked, generator *random);

/* In both precisions, with the default options. */
void for_each_query(question_check *check);

/* The same on every back end, the reference included. */
void for_each_query_and_backend(question_check *check);

#endif

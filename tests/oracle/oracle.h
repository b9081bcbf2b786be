/* What every query must answer, worked out on GMP and MPFR with no code in common with the library.
 * A new query needs a rule (row_check.h) and a line in oracle.c. */
#ifndef GRAZE_ORACLE_ORACLE_H
#define GRAZE_ORACLE_ORACLE_H

#include "support/rows.h"

typedef struct verdict {
    const char *fault;  /* NULL if the answer is right. */
    double worst_error; /* In units of u S, or of u for a unit vector. The promise is 32. */
} verdict;

verdict oracle_check(const question *asked, const row *inputs, const answer *given);

/* A right answer: the true values, rounded. */
answer oracle_solve(const question *asked, const row *inputs);

#endif

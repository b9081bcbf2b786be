/* Carries out a request: reads, solves, checks, prints and draws. */
#ifndef GRAZE_CLI_RUN_H
#define GRAZE_CLI_RUN_H

#include "cli/request.h"

/* Reports any problem, and returns the exit status. */
int run_request(const request *asked);

#endif

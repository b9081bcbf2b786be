/* The help texts. */
#ifndef GRAZE_CLI_HELP_H
#define GRAZE_CLI_HELP_H

#include "cli/command.h"

#include <stdio.h>

void help_print_overview(FILE *file);

/* On standard output. A query's example is run, so what it shows is what it gives. */
void help_print_command(const command *which);

#endif

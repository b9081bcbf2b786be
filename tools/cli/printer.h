/* Writes answers as CSV. */
#ifndef GRAZE_CLI_PRINTER_H
#define GRAZE_CLI_PRINTER_H

#include "cli/layout.h"
#include "cli/table.h"
#include "text/output.h"

/* Start with the layout and the output, and release text.items with free. */
typedef struct printer {
    const layout *plan;
    const output *out;
    bytes text;
} printer;

/* The header waits for the first rows, so that a small file with a fault prints nothing. */
void print_header(printer *to);

bool print_answers(printer *to, const table *rows, members scene, const answers *found, problem *why);

#endif

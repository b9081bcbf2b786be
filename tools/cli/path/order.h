/* The command line of `graze path`. */
#ifndef GRAZE_CLI_PATH_ORDER_H
#define GRAZE_CLI_PATH_ORDER_H

#include "formats/csv/map.h"
#include "formats/paths/load.h"

typedef enum path_verb { PATH_OFFSET, PATH_FILLET, PATH_CHECK, PATH_CONVERT, PATH_NO_VERB } path_verb;
typedef enum path_format { PATH_CSV, PATH_DXF, PATH_SVG } path_format;

typedef struct path_order {
    path_verb verb;
    bool wants_help;
    const char *input, *output, *picture; /* The last two may be NULL. */
    path_format format;
    given_length size; /* --by or --radius. */
    size_t steps;
    load_options reading;
    csv_map map;
} path_order;

/* Free reading.layers whether or not this succeeds. */
bool path_order_parse(path_order *order, char **words, problem *why);

void path_order_print_help(const path_order *order);

#endif

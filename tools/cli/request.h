/* What the words on the command line ask for. */
#ifndef GRAZE_CLI_REQUEST_H
#define GRAZE_CLI_REQUEST_H

#include "cli/command.h"
#include "csv/map.h"

#include <stdio.h>

typedef struct names {
    char **items;
    size_t count, capacity;
} names;

typedef struct request {
    command command;
    bool wants_help;
    const char *files[2];
    size_t file_count;
    const char *input_text; /* If not NULL, read in place of the first file. */
    const char *edges_path, *output_path, *svg_path;
    bool is_f32, check, all, filter;
    uint32_t neighbours; /* For each point, at most. 0 means 1. */
    char decimal_mark;
    graze_options options;
    names columns, kept, set_columns, set_values;
    csv_map map;
} request;

/* Fills in a request that has its command. `words` ends with NULL. Free it even if this fails. */
bool request_parse(request *asked, char **words, problem *why);
void request_free(request *asked);

/* The text that --set gave for a column, or NULL. */
const char *request_setting(const request *asked, const char *column);

/* The help for each option that has an effect on the command, or for all if that is NULL. */
void request_print_options(FILE *file, const command *which);

#endif

#include "cli/help.h"

#include "cli/run.h"
#include "common/memory.h"

#include <stdlib.h>
#include <string.h>

static const char exit_help[] =
    "\nExit status: 0 when done (invalid rows are counted on stderr), 1 when a check "
    "found\nsomething, 2 for a wrong call or unreadable input.\n";

#define EDGES_AND_FILTERS                                                                                    \
    "Circles count from 0, and edges come after them. One file may be -, for standard input.\n"              \
    "With --filter, a `mask` sees the `layers` with which it shares a bit. Both have 32 bits,\n"             \
    "such as 5 or 0xFF, and are all ones by default.\n\n"

static const char cast_help[] =
    "Usage: graze cast RAYS CIRCLES [--edges EDGES] [OPTION...]\n\n"
    "RAYS:     ox oy dx dy [tmax] [radius] [ignore] [mask]\n"
    "CIRCLES:  cx cy r [layers]; with --edges this file may be left out\n"
    "EDGES:    sx sy ex ey [bulge] [layers], or a file that graze path reads\n"
    "Outputs:  status index t x y nx ny; with --all, `row` comes first\n\n"
    "A radius sweeps a disc in place of a point. `ignore` is an index to pass through.\n" EDGES_AND_FILTERS
    "Example:\n"
    "$ printf 'cx,cy,r\\n0,0,5\\n20,0,5\\n' > circles.csv\n"
    "$ printf 'ox,oy,dx,dy\\n10,0,2,0\\n' | graze cast - circles.csv --columns index,t,x\n"
    "status,index,t,x\n"
    "one,1,2.5,15\n";

static const char pairs_help[] =
    "Usage: graze pairs CIRCLES [OTHERS] [--edges EDGES] [OPTION...]\n\n"
    "CIRCLES:  cx cy r [layers] [mask], and OTHERS likewise\n"
    "EDGES:    sx sy ex ey [bulge] [layers] [mask], or a file that graze path reads\n"
    "Outputs:  i j depth x y nx ny [status]\n\n"
    "Pairs are sorted. i is a row of CIRCLES, and j a later one, or else one of "
    "OTHERS, or an edge.\n" EDGES_AND_FILTERS "Example:\n"
    "$ printf 'cx,cy,r\\n0,0,5\\n20,0,1\\n8,0,4\\n' | graze pairs -\n"
    "i,j,depth,x,y,nx,ny\n"
    "0,2,1,4.5,0,1,0\n";

static const char nearest_help[] =
    "Usage: graze nearest POINTS CIRCLES [--edges EDGES] [--k N] [OPTION...]\n\n"
    "POINTS:   px py [max_distance] [ignore] [mask]\n"
    "CIRCLES:  cx cy r [layers]; with --edges this file may be left out\n"
    "EDGES:    sx sy ex ey [bulge] [layers], or a file that graze path reads\n"
    "Outputs:  row index distance x y [status]\n\n"
    "The nearest comes first, and inside a circle the distance is 0. A point that is invalid or has\n"
    "no neighbour gets one row with empty cells. `ignore` is an index to pass over.\n" EDGES_AND_FILTERS
    "Example:\n"
    "$ printf 'cx,cy,r\\n0,0,5\\n20,0,5\\n' > circles.csv\n"
    "$ printf 'px,py\\n12,0\\n' | graze nearest - circles.csv\n"
    "row,index,distance,x,y\n"
    "0,1,3,15,0\n";

static const char *const scene_helps[] = {
    [COMMAND_CAST] = cast_help, [COMMAND_PAIRS] = pairs_help, [COMMAND_NEAREST] = nearest_help};

void help_print_overview(FILE *file) {
    fputs("graze answers circle and line questions in bulk, exactly. It reads CSV and prints CSV.\n\n"
          "Usage: graze QUERY [FILE|-] [OPTION...]\n"
          "       graze cast RAYS CIRCLES [OPTION...]\n"
          "       graze pairs CIRCLES [OTHERS] [OPTION...]\n"
          "       graze nearest POINTS CIRCLES [OPTION...]\n"
          "       graze path offset|fillet|flatten|fit|check|convert FILE [OPTION...]\n"
          "       graze path union|intersect|subtract|xor|clip A B [OPTION...]\n"
          "       graze gcode check|repair|fillet|compensate|draw FILE [OPTION...]\n"
          "       graze backends\n"
          "       graze --help | --version\n\nQueries:\n",
          file);
    for (size_t i = 0; i < command_count(); i++)
        fprintf(file, "%s  %-26s%s\n", i == graze_query_count() ? "\nOther commands:\n" : "",
                command_at(i).query->name, command_at(i).query->summary);
    fprintf(file, "  %-26s%s\n", "path", "offset, combine, round, check and convert outlines in DXF or CSV");
    fprintf(file, "  %-26s%s\n", "gcode", "check, mend, round and offset the toolpaths of a G-code program");
    fprintf(file, "  %-26s%s\n", "backends", "the back ends that this machine can run, best first");
    fputs("\nOptions:\n", file);
    request_print_options(file, NULL);
    fputs("\n`graze QUERY --help` gives a query's columns and an example.\n", file);
    fputs(exit_help, file);
}

static void print_columns(const char *heading, const graze_column_info *columns, size_t count) {
    fputs(heading, stdout);
    for (size_t k = 0; k < count; k++)
        printf(columns[k].optional ? " [%s]" : " %s", columns[k].name);
    putchar('\n');
}

static void print_example(const command *which) {
    const graze_query *query = which->query;
    const char *row = query->example;
    bytes text = {0};
    for (size_t k = 0; k < query->input_count; k++) {
        bytes_append(&text, query->inputs[k].name, strlen(query->inputs[k].name));
        bytes_append(&text, k + 1 < query->input_count ? "," : "\n", 1);
    }
    printf("\nExample:\n$ printf '%.*s\\n%s\\n' | graze %s\n", (int)text.count - 1, text.items, row,
           query->name);
    bytes_append(&text, row, strlen(row) + 1);
    run_request(&(request){.command = *which, .input_text = text.items});
    free(text.items);
}

static void print_query(const command *which) {
    const graze_query *query = which->query;
    printf("Usage: graze %s [FILE|-] [OPTION...]\n\n", query->name);
    print_columns("Inputs:  ", query->inputs, query->input_count);
    print_columns("Outputs:  status", query->outputs, query->output_count);
    puts("\nThe header names the inputs, in any order. An input in brackets may be left out, and an\n"
         "output in brackets is printed only through --columns.");
    if (first_input_of(query, GRAZE_SHAPE_EDGE) < query->input_count)
        puts("\nAn edge runs from s to e. Its bulge is the tangent of a quarter of the angle that it turns\n"
             "through, counter-clockwise: 0, the default, is straight, and 1 is a half circle.");
    print_example(which);
}

void help_print_command(const command *which) {
    printf("graze %s: %s.\n\n", which->query->name, which->query->summary);
    if (which->kind == COMMAND_QUERY)
        print_query(which);
    else
        fputs(scene_helps[which->kind], stdout);
    puts("\nOptions:");
    request_print_options(stdout, which);
    fputs(exit_help, stdout);
}

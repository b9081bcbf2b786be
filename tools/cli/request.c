#include "cli/request.h"

#include "common/memory.h"
#include "common/options.h"
#include "csv/name.h"
#include "text/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_THREADS = 1024, MOST_BACKENDS = 16 };

enum {
    PRECISION,
    TOLERANCE,
    SKIP_LEAVING,
    ALL,
    EDGES,
    FILTER,
    NEIGHBOURS,
    MAX_DISTANCE,
    COLUMNS,
    SET,
    MAP,
    KEEP,
    DECIMAL,
    BACKEND,
    THREADS,
    CHECK,
    SVG,
    OUTPUT
};

static const option_spec specs[] = {
    [PRECISION] = {"--precision", "f32|f64", "the type to compute in (default f64)"},
    [TOLERANCE] = {"--tolerance", "LENGTH", "shapes whose gap is within this touch (default 0: exact)"},
    [SKIP_LEAVING] = {"--skip-leaving", NULL, "a cast that starts in overlap and is not closing is no hit"},
    [ALL] = {"--all", NULL, "print every solution, of any side and sign, or every hit of a cast"},
    [EDGES] = {"--edges", "FILE", "add edges to the circles: sx sy ex ey [bulge], or paths as CSV or DXF"},
    [FILTER] = {"--filter", NULL, "let the columns `layers` and `mask` say who sees whom"},
    [NEIGHBOURS] = {"--k", "N", "list the N nearest to each point (default 1; inf for all)"},
    [MAX_DISTANCE] = {"--max-distance", "LENGTH", "list none that is further away"},
    [COLUMNS] = {"--columns", "NAME,...", "the outputs to print, optional ones among them"},
    [SET] = {"--set", "COLUMN=VALUE", "one value for every row, in place of a column"},
    [MAP] = {"--map", "COLUMN=NAME", "read a column from the one that the header calls NAME"},
    [KEEP] = {"--keep", "COLUMN,...", "copy input columns, such as an id, to the output"},
    [DECIMAL] = {"--decimal", "point|comma", "the input's decimal mark, where the file leaves a doubt"},
    [BACKEND] = {"--backend", "NAME", "one of `graze backends` (default: the first)"},
    [THREADS] = {"--threads", "N", "spread the geometry over N threads (default 1)"},
    [CHECK] = {"--check", NULL, "run the reference too, and exit 1 if it disagrees"},
    [SVG] = {"--svg", "FILE", "draw the inputs and answers (at most 100,000 rows)"},
    [OUTPUT] = {"-o", "FILE", "write to FILE, replacing it only on success"},
};

static bool has_effect(int option, const command *which) {
    switch (option) {
    case TOLERANCE: return which->query->uses_tolerance;
    case SKIP_LEAVING: return which->query->uses_skip_leaving;
    case ALL: return which->kind == COMMAND_QUERY || which->kind == COMMAND_CAST;
    case EDGES:
    case FILTER: return which->kind != COMMAND_QUERY;
    case NEIGHBOURS:
    case MAX_DISTANCE: return which->kind == COMMAND_NEAREST;
    default: return true;
    }
}

void request_print_options(FILE *file, const command *which) {
    for (int option = 0; option < (int)LENGTH_OF(specs); option++)
        if (!which || has_effect(option, which))
            option_print(file, &specs[option]);
}

static excerpt shown(const char *text) { return graze_excerpt_of(text, strlen(text)); }

/* Without the spaces around it. */
static const char *add_name(names *list, const char *text, size_t length) {
    for (; length && text[0] == ' '; length--)
        text++;
    while (length && text[length - 1] == ' ')
        length--;
    char *copy = allocate(length + 1, 1);
    memcpy(copy, text, length);
    list->items = reserve(list->items, &list->capacity, list->count + 1, sizeof(char *));
    return list->items[list->count++] = copy;
}

static bool add_names(names *list, const char *option, const char *value, problem *why) {
    for (const char *rest = value;; rest++) {
        size_t length = strcspn(rest, ",");
        if (!*add_name(list, rest, length))
            return FAIL(why, "%s \"%s\" has an empty name", option, shown(value).text);
        rest += length;
        if (!*rest)
            return true;
    }
}

static bool set_column(request *asked, const char *name, size_t length, const char *text, problem *why) {
    const char *column = add_name(&asked->set_columns, name, length);
    const char *value = add_name(&asked->set_values, text, strlen(text));
    return request_setting(asked, column) == value || FAIL(why, "--set gives %s twice", shown(column).text);
}

static bool add_setting(request *asked, const char *setting, problem *why) {
    const char *equals = strchr(setting, '=');
    if (!equals)
        return FAIL(why, "--set takes COLUMN=VALUE, not \"%s\"", shown(setting).text);
    return set_column(asked, setting, (size_t)(equals - setting), equals + 1, why);
}

const char *request_setting(const request *asked, const char *column) {
    for (size_t i = 0; i < asked->set_columns.count; i++)
        if (graze_csv_same_name(asked->set_columns.items[i], column))
            return asked->set_values.items[i];
    return NULL;
}

static bool choose_backend(const char *value, graze_backend *backend, problem *why) {
    const char *available[MOST_BACKENDS];
    size_t count = 0;
    for (; count < graze_backend_count() && count < MOST_BACKENDS; count++)
        available[count] = graze_backend_name(graze_backend_at(count));
    size_t rank;
    if (!option_choose("on this machine, --backend", value, available, count, &rank, why))
        return false;
    *backend = graze_backend_at(rank);
    return true;
}

static bool choose_second(int option, const char *value, const char *first, const char *second,
                          bool *is_second, problem *why) {
    size_t chosen;
    bool is_known =
        option_choose(specs[option].name, value, (const char *[]){first, second}, 2, &chosen, why);
    *is_second = chosen == 1;
    return is_known;
}

static bool choose_decimal_mark(const char *value, char *mark, problem *why) {
    bool is_comma;
    bool is_known = choose_second(DECIMAL, value, "point", "comma", &is_comma, why);
    *mark = is_comma ? ',' : '.';
    return is_known;
}

static bool parse_tolerance(const char *value, double *tolerance, problem *why) {
    return (graze_number_parse(value, tolerance) && isfinite(*tolerance) && *tolerance >= 0) ||
           FAIL(why, "--tolerance takes a finite length of 0 or more, not \"%s\"", shown(value).text);
}

static bool parse_threads(const char *value, unsigned *threads, problem *why) {
    double number;
    if (!graze_number_parse(value, &number) || !(number >= 0 && number <= MOST_THREADS) ||
        number != floor(number))
        return FAIL(why, "--threads takes a whole number up to %d, not \"%s\"", MOST_THREADS,
                    shown(value).text);
    *threads = (unsigned)number;
    return true;
}

static bool parse_neighbours(const char *value, uint32_t *count, problem *why) {
    double number;
    if (!graze_number_parse(value, &number) || !(number >= 1) || number != floor(number))
        return FAIL(why, "--k takes a whole number of 1 or more, not \"%s\"", shown(value).text);
    *count = (uint32_t)fmin(number, UINT32_MAX);
    return true;
}

static bool take_max_distance(request *asked, const char *value, problem *why) {
    const char *column = nearest_command.query->inputs[PROBE_MAX_DISTANCE].name;
    double number;
    if (!graze_number_parse(value, &number) || !(number >= 0))
        return FAIL(why, "--max-distance takes a length of 0 or more, not \"%s\"", shown(value).text);
    return set_column(asked, column, strlen(column), value, why);
}

static bool take_edges(request *asked, const char *path, problem *why) {
    if (asked->edges_path)
        return FAIL(why, "--edges is given twice; join the files into one");
    asked->edges_path = path;
    return true;
}

static bool add_file(request *asked, const char *path, problem *why) {
    size_t most = asked->command.kind == COMMAND_QUERY ? 1 : 2;
    if (asked->file_count == most)
        return FAIL(why, "%s reads %s, so \"%s\" is one too many; to name the output, use -o",
                    asked->command.query->name, most == 1 ? "one file" : "two files at most",
                    shown(path).text);
    asked->files[asked->file_count++] = path;
    return true;
}

static bool take_option(request *asked, int option, const char *value, problem *why) {
    /* A tolerance is harmless where it has no effect, so one script can pass it to every query. */
    if (option != TOLERANCE && !has_effect(option, &asked->command))
        return FAIL(why, "%s does not take %s", asked->command.query->name, specs[option].name);
    switch (option) {
    case OPTION_OPERAND: return add_file(asked, value, why);
    case PRECISION: {
        bool is_f64;
        bool is_known = choose_second(option, value, "f32", "f64", &is_f64, why);
        asked->is_f32 = !is_f64;
        return is_known;
    }
    case TOLERANCE: return parse_tolerance(value, &asked->options.tolerance, why);
    case COLUMNS: return add_names(&asked->columns, specs[option].name, value, why);
    case SET: return add_setting(asked, value, why);
    case MAP: return graze_csv_map_add(&asked->map, value, why);
    case KEEP: return add_names(&asked->kept, specs[option].name, value, why);
    case DECIMAL: return choose_decimal_mark(value, &asked->decimal_mark, why);
    case BACKEND: return choose_backend(value, &asked->options.backend, why);
    case THREADS: return parse_threads(value, &asked->options.threads, why);
    case SKIP_LEAVING: asked->options.skip_leaving = true; return true;
    case EDGES: return take_edges(asked, value, why);
    case NEIGHBOURS: return parse_neighbours(value, &asked->neighbours, why);
    case MAX_DISTANCE: return take_max_distance(asked, value, why);
    case FILTER: asked->filter = true; return true;
    case ALL: asked->all = true; return true;
    case CHECK: asked->check = true; return true;
    case SVG: asked->svg_path = value; return true;
    case OUTPUT: asked->output_path = value; return true;
    default: return false;
    }
}

bool request_parse(request *asked, char **words, problem *why) {
    option_parser parser = {words, specs, LENGTH_OF(specs), false};
    for (;;) {
        const char *value;
        int option = option_next(&parser, &value, why);
        asked->wants_help = option == OPTION_HELP;
        if (asked->wants_help)
            return true;
        if (option == OPTION_END)
            return true;
        if (option == OPTION_WRONG || !take_option(asked, option, value, why))
            return false;
    }
}

static void free_names(names *list) {
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
}

void request_free(request *asked) {
    free_names(&asked->columns);
    free_names(&asked->kept);
    free_names(&asked->set_columns);
    free_names(&asked->set_values);
}

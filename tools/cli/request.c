#include "cli/request.h"

#include "common/nearest.h"
#include "common/number.h"
#include "common/options.h"
#include "common/output.h"
#include "formats/csv/name.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_THREADS = 1024, MOST_BACKENDS = 16 };

enum {
    PRECISION,
    TOLERANCE,
    SKIP_LEAVING,
    ALL,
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
    [ALL] = {"--all", NULL, "try every side and sign, and print one solution a row"},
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
    case TOLERANCE: return !which || which->query->uses_tolerance;
    case SKIP_LEAVING: return !which || which->query->uses_skip_leaving;
    case ALL: return !which || which->kind == COMMAND_QUERY;
    default: return true;
    }
}

void request_print_options(FILE *file, const command *which) {
    for (int option = 0; option < (int)LENGTH_OF(specs); option++)
        if (has_effect(option, which))
            option_print(file, &specs[option]);
}

static excerpt shown(const char *text) { return excerpt_of(text, strlen(text)); }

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

static bool offer_inputs(nearest *search, const graze_query *query) {
    for (size_t k = 0; k < query->input_count; k++) {
        if (csv_same_name(search->typed, query->inputs[k].name))
            return true;
        nearest_offer(search, query->inputs[k].name);
    }
    return false;
}

static bool check_is_input(int option, const command *which, const char *column, problem *why) {
    nearest search = {.typed = column};
    if (offer_inputs(&search, which->query))
        return true;
    if (which->kind == COMMAND_CAST) {
        if (offer_inputs(&search, pairs_command.query) || csv_same_name(column, IGNORE_COLUMN))
            return true;
        nearest_offer(&search, IGNORE_COLUMN);
    }
    problem_set(why, "%s: %s has no input %s", specs[option].name, which->query->name, shown(column).text);
    if (!nearest_suggest(&search, why))
        problem_append(why, "; see graze %s --help", which->query->name);
    return false;
}

static bool add_setting(request *asked, const char *setting, problem *why) {
    const char *equals = strchr(setting, '=');
    if (!equals)
        return FAIL(why, "--set takes COLUMN=VALUE, not \"%s\"", shown(setting).text);
    const char *column = add_name(&asked->set_columns, setting, (size_t)(equals - setting));
    const char *value = add_name(&asked->set_values, equals + 1, strlen(equals + 1));
    double number;
    if (!check_is_input(SET, &asked->command, column, why))
        return false;
    if (!number_parse(value, &number))
        return FAIL(why, "--set %s: \"%s\" is not a number", column, shown(value).text);
    return request_setting(asked, column) == value || FAIL(why, "--set gives %s twice", column);
}

const char *request_setting(const request *asked, const char *column) {
    for (size_t i = 0; i < asked->set_columns.count; i++)
        if (csv_same_name(asked->set_columns.items[i], column))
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
    return (number_parse(value, tolerance) && isfinite(*tolerance) && *tolerance >= 0) ||
           FAIL(why, "--tolerance takes a finite length of 0 or more, not \"%s\"", shown(value).text);
}

static bool parse_threads(const char *value, unsigned *threads, problem *why) {
    double number;
    if (!number_parse(value, &number) || !(number >= 0 && number <= MOST_THREADS) || number != floor(number))
        return FAIL(why, "--threads takes a whole number up to %d, not \"%s\"", MOST_THREADS,
                    shown(value).text);
    *threads = (unsigned)number;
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
    case MAP: return csv_map_add(&asked->map, value, why);
    case KEEP: return add_names(&asked->kept, specs[option].name, value, why);
    case DECIMAL: return choose_decimal_mark(value, &asked->decimal_mark, why);
    case BACKEND: return choose_backend(value, &asked->options.backend, why);
    case THREADS: return parse_threads(value, &asked->options.threads, why);
    case SKIP_LEAVING: asked->options.skip_leaving = true; return true;
    case ALL: asked->all = true; return true;
    case CHECK: asked->check = true; return true;
    case SVG: asked->svg_path = value; return true;
    case OUTPUT: asked->output_path = value; return true;
    default: return false;
    }
}

static bool check_map(const request *asked, problem *why) {
    for (size_t i = 0; i < asked->map.count; i++) {
        const char *column = asked->map.items[i].column.text;
        bool is_kept = false;
        for (size_t kept = 0; kept < asked->kept.count; kept++)
            is_kept |= csv_same_name(asked->kept.items[kept], column);
        if (!is_kept && !check_is_input(MAP, &asked->command, column, why))
            return false;
        if (request_setting(asked, column))
            return FAIL(why, "--map and --set both give %s", column);
    }
    return true;
}

static bool is_stream(const char *path) { return !path || strcmp(path, "-") == 0; }

static bool check_files(const request *asked, problem *why) {
    if (asked->command.kind == COMMAND_CAST && asked->file_count < 2)
        return FAIL(why, "cast needs two files: graze cast RAYS CIRCLES");
    if (asked->file_count == 2 && is_stream(asked->files[0]) && is_stream(asked->files[1]))
        return FAIL(why, "only one of the two files can be standard input");
    if (!asked->svg_path)
        return true;
    if (is_stream(asked->svg_path) && is_stream(asked->output_path))
        return FAIL(why, "the picture and the answers cannot both go to standard output; add -o FILE");
    const char *others[] = {asked->output_path, asked->files[0], asked->files[1]};
    for (size_t i = 0; i < LENGTH_OF(others); i++)
        if (output_collides(asked->svg_path, others[i]))
            return FAIL(why, "--svg would replace %s; give the picture a name of its own", others[i]);
    return true;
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
            return check_map(asked, why) && check_files(asked, why);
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

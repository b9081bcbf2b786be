#include "cli/path/order.h"

#include "common/nearest.h"
#include "common/number.h"
#include "common/options.h"
#include "common/output.h"
#include "formats/csv/unit.h"

#include <string.h>
#include <strings.h>

enum { MOST_STEPS = 10000 };

enum { BY, STEPS, RADIUS, LAYER, JOIN, WITHIN, UNITS, MAP, DECIMAL, FORMAT, SVG, OUTPUT, SPEC_COUNT };

static const option_spec specs[SPEC_COUNT] = {
    [BY] = {"--by", "LENGTH", "how far to grow the material; less than 0 shrinks it"},
    [STEPS] = {"--steps", "N", "make N rings, each that much further (default 1)"},
    [RADIUS] = {"--radius", "LENGTH", "the radius of the corners"},
    [LAYER] = {"--layer", "NAME,...", "read only these layers of a DXF file"},
    [JOIN] = {"--join", "LENGTH", "close gaps up to this (default 0.01mm; CSV is taken as it is)"},
    [WITHIN] = {"--within", "LENGTH", "how closely arcs follow splines and ellipses (default 0.01mm)"},
    [UNITS] = {"--units", "UNIT", "the drawing's unit, such as mm or in, whatever the file says"},
    [MAP] = {"--map", "COLUMN=NAME", "read a column of CSV from the one that the header calls NAME"},
    [DECIMAL] = {"--decimal", "point|comma", "the decimal mark of CSV, where the file leaves a doubt"},
    [FORMAT] = {"--format", "csv|dxf|svg", "what to write (default: by the name given to -o, or else csv)"},
    [SVG] = {"--svg", "FILE", "also draw a picture: before and after, or the findings"},
    [OUTPUT] = {"-o", "FILE", "write to FILE, replacing it only on success"},
};

static const struct {
    const char *name, *needs, *purpose;
} verbs[] = {
    {"offset", " --by LENGTH", "move the outlines by a distance, keeping their arcs"},
    {"fillet", " --radius LENGTH", "round the corners"},
    {"check", "", "list open ends, doubled edges and crossings"},
    {"convert", "", "write the paths as they are read"},
};

static const char *const format_names[] = {"csv", "dxf", "svg"};

static bool takes(path_verb verb, int option) {
    switch (option) {
    case BY:
    case STEPS: return verb == PATH_OFFSET;
    case RADIUS: return verb == PATH_FILLET;
    case FORMAT: return verb != PATH_CHECK;
    default: return true;
    }
}

void path_order_print_help(const path_order *order) {
    puts("Usage:");
    for (path_verb verb = PATH_OFFSET; verb < PATH_NO_VERB; verb++)
        if (order->verb == PATH_NO_VERB || order->verb == verb)
            printf("graze path %s FILE%s [OPTION...]\n    %s\n", verbs[verb].name, verbs[verb].needs,
                   verbs[verb].purpose);
    puts("\nOptions:");
    for (int option = 0; option < SPEC_COUNT; option++)
        if (order->verb == PATH_NO_VERB || takes(order->verb, option))
            option_print(stdout, &specs[option]);
    puts("\nFILE is DXF, or CSV with the columns path x y [bulge], and may be - for standard input. A path\n"
         "is closed if its last point is its first. A LENGTH is 3mm, 0.125in, or a number in the\n"
         "drawing's units.\n\n"
         "Example:\n"
         "$ graze path offset plate.dxf --by 0.1mm -o cut.dxf --svg look.svg\n\n"
         "Exit status: 0 when done, 1 when check found something, 2 for a wrong call or unreadable input.");
}

static excerpt shown(const char *text) { return excerpt_of(text, strlen(text)); }

static bool take_verb(path_order *order, const char *word, problem *why) {
    nearest search = {.typed = word};
    for (order->verb = PATH_OFFSET; order->verb < PATH_NO_VERB; order->verb++) {
        if (strcmp(word, verbs[order->verb].name) == 0)
            return true;
        nearest_offer(&search, verbs[order->verb].name);
    }
    problem_set(why, "path has no command \"%s\"", shown(word).text);
    if (!nearest_suggest(&search, why))
        problem_append(why, "; it has offset, fillet, check and convert");
    return false;
}

static bool take_operand(path_order *order, const char *word, problem *why) {
    if (order->verb == PATH_NO_VERB)
        return take_verb(order, word, why);
    if (order->input)
        return FAIL(why, "path %s reads one file, so \"%s\" is one too many; to name the output, use -o",
                    verbs[order->verb].name, shown(word).text);
    order->input = word;
    return true;
}

static bool take_length(int option, const char *text, given_length *length, problem *why) {
    const char *unit = number_read_f64(text, text + strlen(text), &length->value);
    unit = unit ? unit + strspn(unit, " ") : "?";
    length->is_given = true;
    length->millimetres = *unit ? csv_unit_millimetres(unit) : 0;
    if (!isfinite(length->value) || (*unit && length->millimetres == 0))
        return FAIL(why, "%s: \"%s\" is not a length, such as 0.1, 3mm or 0.125in", specs[option].name,
                    shown(text).text);
    return option == BY || length->value > 0 || (option == JOIN && length->value == 0) ||
           FAIL(why, "%s must be %s", specs[option].name, option == JOIN ? "0 or more" : "more than 0");
}

static bool take_steps(path_order *order, const char *text, problem *why) {
    double steps;
    if (!number_parse(text, &steps) || !(steps >= 1 && steps <= MOST_STEPS) || steps != floor(steps))
        return FAIL(why, "--steps takes a whole number from 1 to %d, not \"%s\"", MOST_STEPS,
                    shown(text).text);
    order->steps = (size_t)steps;
    return true;
}

/* A layer's name has no comma in it, and no blanks around it. */
static void take_layers(name_set *layers, const char *list) {
    do {
        list += strspn(list, " ");
        size_t length = strcspn(list, ","), kept = length;
        while (kept && list[kept - 1] == ' ')
            kept--;
        name_set_add(layers, list, kept);
        list += length;
    } while (*list++);
}

static bool take_option(path_order *order, int option, const char *value, problem *why) {
    load_options *reading = &order->reading;
    size_t chosen = 0;
    bool is_known;
    switch (option) {
    case BY:
    case RADIUS: return take_length(option, value, &order->size, why);
    case JOIN: return take_length(option, value, &reading->join, why);
    case WITHIN: return take_length(option, value, &reading->within, why);
    case STEPS: return take_steps(order, value, why);
    case LAYER: take_layers(&reading->layers, value); return true;
    case UNITS:
        reading->millimetres = csv_unit_millimetres(value);
        return reading->millimetres > 0 ||
               FAIL(why, "--units takes a unit of length, such as mm or in, not \"%s\"", shown(value).text);
    case MAP: return csv_map_add(&order->map, value, why);
    case DECIMAL:
        is_known =
            option_choose(specs[option].name, value, (const char *[]){"point", "comma"}, 2, &chosen, why);
        reading->csv.decimal_mark = chosen ? ',' : '.';
        return is_known;
    case FORMAT:
        is_known =
            option_choose(specs[option].name, value, format_names, LENGTH_OF(format_names), &chosen, why);
        order->format = (path_format)chosen;
        return is_known;
    case SVG: order->picture = value; return true;
    default: order->output = value; return true;
    }
}

static bool is_stream(const char *path) { return !path || strcmp(path, "-") == 0; }

static bool check_files(const path_order *order, problem *why) {
    if (!order->input)
        return FAIL(why, "path %s needs a FILE, or - for standard input", verbs[order->verb].name);
    if (order->verb == PATH_CHECK && output_collides(order->output, order->input))
        return FAIL(why, "-o %s would replace the drawing with a list of findings", order->output);
    if (output_collides(order->picture, order->input) || output_collides(order->picture, order->output))
        return FAIL(why, "--svg would replace %s; give the picture a name of its own", order->picture);
    return !order->picture || !is_stream(order->picture) || !is_stream(order->output) ||
           FAIL(why, "the picture and the result cannot both go to standard output; add -o FILE");
}

static bool check_options(const path_order *order, unsigned given, problem *why) {
    if (order->verb == PATH_NO_VERB)
        return FAIL(why, "path needs a command: offset, fillet, check or convert");
    const char *name = verbs[order->verb].name, *needs = verbs[order->verb].needs;
    for (int option = 0; option < SPEC_COUNT; option++)
        if (given >> option & 1 && !takes(order->verb, option))
            return FAIL(why, "path %s does not take %s", name, specs[option].name);
    if (*needs && !order->size.is_given)
        return FAIL(why, "path %s needs%s", name, needs);
    return order->steps == 1 || order->size.value != 0 || FAIL(why, "--steps needs a --by that is not 0");
}

static path_format format_of_name(const char *path) {
    const char *dot = path ? strrchr(path, '.') : NULL;
    for (size_t i = 0; dot && i < LENGTH_OF(format_names); i++)
        if (strcasecmp(dot + 1, format_names[i]) == 0)
            return (path_format)i;
    return PATH_CSV;
}

bool path_order_parse(path_order *order, char **words, problem *why) {
    *order = (path_order){.verb = PATH_NO_VERB, .steps = 1, .reading.layers.ignores_case = true};
    order->reading.csv =
        (csv_schema){.decimal_hint = "say which the file uses with --decimal point or --decimal comma",
                     .missing_hint = "add it, or give its name in the file with --map COLUMN=NAME",
                     .map = &order->map};
    option_parser parser = {words, specs, SPEC_COUNT, false};
    unsigned given = 0;
    const char *value;
    for (int found; (found = option_next(&parser, &value, why)) != OPTION_END;) {
        order->wants_help |= found == OPTION_HELP;
        if (found == OPTION_WRONG || (found == OPTION_OPERAND && !take_operand(order, value, why)))
            return false;
        if (found < 0)
            continue;
        if (given >> found & 1 && found != LAYER && found != MAP)
            return FAIL(why, "%s is given twice", specs[found].name);
        given |= 1U << found;
        if (!take_option(order, found, value, why))
            return false;
    }
    if (!(given >> FORMAT & 1))
        order->format = format_of_name(order->output);
    return order->wants_help || (check_options(order, given, why) && check_files(order, why));
}

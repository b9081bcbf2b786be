#include "cli/path/arguments.h"

#include "api/call.h"
#include "common/memory.h"
#include "common/options.h"
#include "common/progress.h"
#include "csv/unit.h"
#include "text/number.h"
#include "text/output.h"
#include "text/suggestion.h"

#include <math.h>

enum { MOST_STEPS = 10000 };

/* The ends of an ARC are rounded, so even a --join of 0 must bridge this much. */
static const double least_join = 1e-9;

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

void path_arguments_print_help(const path_arguments *arguments) {
    puts("Usage:");
    for (path_verb verb = PATH_OFFSET; verb < PATH_NO_VERB; verb++)
        if (arguments->verb == PATH_NO_VERB || arguments->verb == verb)
            printf("graze path %s FILE%s [OPTION...]\n    %s\n", verbs[verb].name, verbs[verb].needs,
                   verbs[verb].purpose);
    puts("\nOptions:");
    for (int option = 0; option < SPEC_COUNT; option++)
        if (arguments->verb == PATH_NO_VERB || takes(arguments->verb, option))
            option_print(stdout, &specs[option]);
    puts("\nFILE is DXF, or CSV with the columns path x y [bulge], and may be - for standard input. A path\n"
         "is closed if its last point is its first. A LENGTH is 3mm, 0.125in, or a number in the\n"
         "drawing's units.\n\n"
         "Example:\n"
         "$ graze path offset plate.dxf --by 0.1mm -o cut.dxf --svg look.svg\n\n"
         "Exit status: 0 when done, 1 when check found something, 2 for a wrong call or unreadable input.");
}

static excerpt shown(const char *text) { return graze_excerpt_of(text, strlen(text)); }

static bool take_verb(path_arguments *arguments, const char *word, problem *why) {
    suggestion search = {.typed = word};
    for (arguments->verb = PATH_OFFSET; arguments->verb < PATH_NO_VERB; arguments->verb++) {
        if (strcmp(word, verbs[arguments->verb].name) == 0)
            return true;
        graze_suggestion_offer(&search, verbs[arguments->verb].name);
    }
    graze_problem_set(why, "path has no command \"%s\"", shown(word).text);
    if (!graze_suggestion_append(&search, why))
        graze_problem_append(why, "; it has offset, fillet, check and convert");
    return false;
}

static bool take_operand(path_arguments *arguments, const char *word, problem *why) {
    if (arguments->verb == PATH_NO_VERB)
        return take_verb(arguments, word, why);
    if (arguments->input)
        return FAIL(why, "path %s reads one file, so \"%s\" is one too many; to name the output, use -o",
                    verbs[arguments->verb].name, shown(word).text);
    arguments->input = word;
    return true;
}

static bool take_length(int option, const char *text, graze_length *length, problem *why) {
    const char *unit = graze_number_read_f64(text, text + strlen(text), &length->value);
    unit = unit ? unit + strspn(unit, " ") : "?";
    length->unit = *unit ? graze_csv_unit_millimetres(unit) : 0;
    if (!isfinite(length->value) || (*unit && length->unit == 0))
        return FAIL(why, "%s: \"%s\" is not a length, such as 0.1, 3mm or 0.125in", specs[option].name,
                    shown(text).text);
    if (option == JOIN && length->value == 0)
        *length = (graze_length){least_join, 0};
    return option == BY || length->value > 0 ||
           FAIL(why, "%s must be %s", specs[option].name, option == JOIN ? "0 or more" : "more than 0");
}

static bool take_steps(path_arguments *arguments, const char *text, problem *why) {
    double steps;
    if (!graze_number_parse(text, &steps) || !(steps >= 1 && steps <= MOST_STEPS) || steps != floor(steps))
        return FAIL(why, "--steps takes a whole number from 1 to %d, not \"%s\"", MOST_STEPS,
                    shown(text).text);
    arguments->steps = (size_t)steps;
    return true;
}

/* A layer's name has no comma in it, and no blanks around it. */
static void take_layers(path_arguments *arguments, const char *list) {
    do {
        list += strspn(list, " ");
        size_t length = strcspn(list, ","), kept = length;
        while (kept && list[kept - 1] == ' ')
            kept--;
        char *name = allocate(kept + 1, 1);
        memcpy(name, list, kept);
        require_memory(ARRAY_PUSH(arguments->layers, name));
        list += length;
    } while (*list++);
}

static bool take_option(path_arguments *arguments, int option, const char *value, problem *why) {
    graze_read_settings *reading = &arguments->reading;
    size_t chosen = 0;
    bool is_known;
    switch (option) {
    case BY:
    case RADIUS: return take_length(option, value, &arguments->size, why);
    case JOIN: return take_length(option, value, &reading->join, why);
    case WITHIN: return take_length(option, value, &reading->within, why);
    case STEPS: return take_steps(arguments, value, why);
    case LAYER: take_layers(arguments, value); return true;
    case UNITS:
        reading->unit = graze_csv_unit_millimetres(value);
        return reading->unit > 0 ||
               FAIL(why, "--units takes a unit of length, such as mm or in, not \"%s\"", shown(value).text);
    case MAP: require_memory(ARRAY_PUSH(arguments->mappings, value)); return true;
    case DECIMAL:
        is_known =
            option_choose(specs[option].name, value, (const char *[]){"point", "comma"}, 2, &chosen, why);
        reading->decimal = chosen ? ',' : '.';
        return is_known;
    case FORMAT:
        is_known =
            option_choose(specs[option].name, value, format_names, LENGTH_OF(format_names), &chosen, why);
        arguments->format = (graze_format)(GRAZE_FORMAT_CSV + chosen);
        return is_known;
    case SVG: arguments->picture = value; return true;
    default: arguments->output = value; return true;
    }
}

static bool is_stream(const char *path) { return !path || strcmp(path, "-") == 0; }

static bool check_files(const path_arguments *arguments, problem *why) {
    if (!arguments->input)
        return FAIL(why, "path %s needs a FILE, or - for standard input", verbs[arguments->verb].name);
    if (arguments->verb == PATH_CHECK && graze_output_collides(arguments->output, arguments->input))
        return FAIL(why, "-o %s would replace the drawing with a list of findings", arguments->output);
    if (graze_output_collides(arguments->picture, arguments->input) ||
        graze_output_collides(arguments->picture, arguments->output))
        return FAIL(why, "--svg would replace %s; give the picture a name of its own", arguments->picture);
    return !arguments->picture || !is_stream(arguments->picture) || !is_stream(arguments->output) ||
           FAIL(why, "the picture and the result cannot both go to standard output; add -o FILE");
}

static bool check_options(const path_arguments *arguments, unsigned given, problem *why) {
    if (arguments->verb == PATH_NO_VERB)
        return FAIL(why, "path needs a command: offset, fillet, check or convert");
    const char *name = verbs[arguments->verb].name, *needs = verbs[arguments->verb].needs;
    for (int option = 0; option < SPEC_COUNT; option++)
        if (given >> option & 1 && !takes(arguments->verb, option))
            return FAIL(why, "path %s does not take %s", name, specs[option].name);
    if (*needs && !(given >> BY & 1) && !(given >> RADIUS & 1))
        return FAIL(why, "path %s needs%s", name, needs);
    return arguments->steps == 1 || arguments->size.value != 0 ||
           FAIL(why, "--steps needs a --by that is not 0");
}

bool path_arguments_parse(path_arguments *arguments, char **words, problem *why) {
    *arguments = (path_arguments){.verb = PATH_NO_VERB,
                                  .steps = 1,
                                  .reading = {.progress = progress_of_reading, .setting_prefix = "--"}};
    option_parser parser = {words, specs, SPEC_COUNT, false};
    unsigned given = 0;
    const char *value;
    for (int found; (found = option_next(&parser, &value, why)) != OPTION_END;) {
        arguments->wants_help |= found == OPTION_HELP;
        if (found == OPTION_WRONG || (found == OPTION_OPERAND && !take_operand(arguments, value, why)))
            return false;
        if (found < 0)
            continue;
        if (given >> found & 1 && found != LAYER && found != MAP)
            return FAIL(why, "%s is given twice", specs[found].name);
        given |= 1U << found;
        if (!take_option(arguments, found, value, why))
            return false;
    }
    if (!arguments->format && arguments->output)
        arguments->format = graze_format_of_name(arguments->output);
    arguments->format = arguments->format ? arguments->format : GRAZE_FORMAT_CSV;
    require_memory(ARRAY_PUSH(arguments->layers, NULL) && ARRAY_PUSH(arguments->mappings, NULL));
    arguments->reading.layer = (const char *const *)arguments->layers.items;
    arguments->reading.map = arguments->mappings.items;
    return arguments->wants_help || (check_options(arguments, given, why) && check_files(arguments, why));
}

void path_arguments_free(path_arguments *arguments) {
    for (size_t i = 0; i < arguments->layers.count; i++)
        free(arguments->layers.items[i]);
    free(arguments->layers.items);
    free(arguments->mappings.items);
}

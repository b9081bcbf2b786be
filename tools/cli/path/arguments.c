#include "cli/path/arguments.h"

#include "api/call.h"
#include "common/memory.h"
#include "common/options.h"
#include "common/progress.h"
#include "csv/unit.h"
#include "plane/vec2.h"
#include "text/number.h"
#include "text/output.h"
#include "text/suggestion.h"

#include <math.h>

enum { MOST_STEPS = 10000 };

/* The ends of an ARC are rounded, so even a --join of 0 must bridge this much. */
static const double least_join = 1e-9;

enum {
    BY,
    STEPS,
    JOIN_STYLE,
    MITRE_LIMIT,
    CAP_STYLE,
    SIDE,
    RADIUS,
    MIN_ANGLE,
    REACH,
    FILL,
    OUTSIDE,
    LAYER,
    JOIN,
    WITHIN,
    UNITS,
    MAP,
    DECIMAL,
    FORMAT,
    SVG,
    OUTPUT,
    SPEC_COUNT
};

static const option_spec specs[SPEC_COUNT] = {
    [BY] = {"--by", "LENGTH", "how far to grow the material; less than 0 shrinks it"},
    [STEPS] = {"--steps", "N", "make N rings, each that much further (default 1)"},
    [JOIN_STYLE] = {"--join-style", "STYLE", "the corners: round (default), mitre or bevel"},
    [MITRE_LIMIT] = {"--mitre-limit", "RATIO",
                     "cut a mitre off this many times --by from its corner (default 5)"},
    [CAP_STYLE] = {"--cap-style", "STYLE", "the ends of open paths: round (default), flat or square"},
    [SIDE] = {"--side", "left|right", "move each path to that side by itself; open paths stay open"},
    [RADIUS] = {"--radius", "LENGTH", "the radius of the corners"},
    [MIN_ANGLE] = {"--min-angle", "RADIANS",
                   "leave joints that turn by less (default 0.002 in DXF, 0 in CSV)"},
    [REACH] = {"--reach", "LENGTH", "how far a fillet may pass from its corner (default 0: no limit)"},
    [FILL] = {"--fill", "evenodd|nonzero",
              "the rule for what the outlines of a file bound (default evenodd)"},
    [OUTSIDE] = {"--outside", NULL, "keep what is outside the region"},
    [LAYER] = {"--layer", "NAME,...", "read only these layers of a DXF file"},
    [JOIN] = {"--join", "LENGTH", "close gaps up to this (default 0.01mm; CSV is taken as it is)"},
    [WITHIN] = {"--within", "LENGTH",
                "the distance of flatten and fit; else of arcs from splines (default 0.01mm)"},
    [UNITS] = {"--units", "UNIT", "the drawing's unit, whatever the file says: mm, or mm,in for two files"},
    [MAP] = {"--map", "COLUMN=NAME", "read a column of CSV from the one that the header calls NAME"},
    [DECIMAL] = {"--decimal", "point|comma", "the decimal mark of CSV, where the file leaves a doubt"},
    [FORMAT] = {"--format", "csv|dxf|svg", "what to write (default: by the name given to -o, or else csv)"},
    [SVG] = {"--svg", "FILE", "also draw a picture: before and after, or the findings"},
    [OUTPUT] = {"-o", "FILE", "write to FILE, replacing it only on success"},
};

static const struct {
    const char *name, *files, *purpose;
    int size; /* The option that it needs, or SPEC_COUNT. */
} verbs[] = {
    {"offset", "FILE", "move the outlines by a distance, keeping their arcs", BY},
    {"fillet", "FILE", "round the corners", RADIUS},
    {"union", "A [B]", "what is in A or B; with one file, weld its outlines that overlap", SPEC_COUNT},
    {"intersect", "A B", "what is in both A and B", SPEC_COUNT},
    {"subtract", "A B", "what is in A and not in B", SPEC_COUNT},
    {"xor", "A B", "what is in A or B, but not in both", SPEC_COUNT},
    {"clip", "PATHS REGION", "the parts of open or closed paths that are in a region", SPEC_COUNT},
    {"flatten", "FILE", "replace arcs with short lines", WITHIN},
    {"fit", "FILE", "replace short edges with few lines and arcs, keeping the corners", WITHIN},
    {"check", "FILE", "list open ends, doubled edges and crossings", SPEC_COUNT},
    {"convert", "FILE", "write the paths as they are read", SPEC_COUNT},
};

#define VERB_LIST "offset, fillet, union, intersect, subtract, xor, clip, flatten, fit, check"

static bool takes_two_files(path_verb verb) { return is_boolean(verb) || verb == PATH_CLIP; }

static bool takes(path_verb verb, int option) {
    switch (option) {
    case BY:
    case STEPS:
    case JOIN_STYLE:
    case MITRE_LIMIT:
    case CAP_STYLE:
    case SIDE: return verb == PATH_OFFSET;
    case RADIUS:
    case MIN_ANGLE:
    case REACH: return verb == PATH_FILLET;
    case FILL: return takes_two_files(verb);
    case OUTSIDE: return verb == PATH_CLIP;
    case FORMAT: return verb != PATH_CHECK;
    default: return true;
    }
}

void path_arguments_print_help(const path_arguments *arguments) {
    puts("Usage:");
    for (path_verb verb = PATH_OFFSET; verb < PATH_NO_VERB; verb++) {
        if (arguments->verb != PATH_NO_VERB && arguments->verb != verb)
            continue;
        printf("graze path %s %s", verbs[verb].name, verbs[verb].files);
        if (verbs[verb].size != SPEC_COUNT)
            printf(" %s LENGTH", specs[verbs[verb].size].name);
        printf(" [OPTION...]\n    %s\n", verbs[verb].purpose);
    }
    puts("\nOptions:");
    for (int option = 0; option < SPEC_COUNT; option++)
        if (arguments->verb == PATH_NO_VERB || takes(arguments->verb, option))
            option_print(stdout, &specs[option]);
    puts(
        "\nA file is DXF, or CSV with the columns path x y [bulge], and may be - for standard input. A path\n"
        "is closed if its last point is its first. A LENGTH is 3mm, 0.125in, or a number in the\n"
        "drawing's units. A second file is converted to the unit of the first.\n\n"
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
        graze_problem_append(why, "; it has " VERB_LIST " and convert");
    return false;
}

static bool take_operand(path_arguments *arguments, const char *word, problem *why) {
    if (arguments->verb == PATH_NO_VERB)
        return take_verb(arguments, word, why);
    bool takes_two = takes_two_files(arguments->verb);
    if (arguments->inputs[takes_two])
        return FAIL(why, "path %s reads %s, so \"%s\" is one too many; to name the output, use -o",
                    verbs[arguments->verb].name, takes_two ? "two files" : "one file", shown(word).text);
    arguments->inputs[arguments->inputs[0] != NULL] = word;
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
    bool may_be_zero = option == JOIN || option == REACH;
    return option == BY || length->value > 0 || (may_be_zero && length->value == 0) ||
           FAIL(why, "%s must be %s", specs[option].name, may_be_zero ? "0 or more" : "more than 0");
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

/* One unit serves both files. */
static bool take_units(path_arguments *arguments, const char *text, problem *why) {
    const char *comma = strchr(text, ',');
    excerpt first = graze_excerpt_of(text, strcspn(text, ","));
    arguments->units[0] = graze_csv_unit_millimetres(first.text);
    arguments->units[1] = graze_csv_unit_millimetres(comma ? comma + 1 : text);
    return (arguments->units[0] > 0 && arguments->units[1] > 0) ||
           FAIL(why, "--units takes a unit of length, such as mm or in, not \"%s\"", shown(text).text);
}

static bool take_choice(path_arguments *arguments, int option, const char *value, problem *why) {
    /* In the order of the library's enums. */
    static const char *const choices[SPEC_COUNT][3] = {[JOIN_STYLE] = {"round", "mitre", "bevel"},
                                                       [CAP_STYLE] = {"round", "flat", "square"},
                                                       [SIDE] = {"left", "right"},
                                                       [FILL] = {"evenodd", "nonzero"},
                                                       [DECIMAL] = {"point", "comma"},
                                                       [FORMAT] = {"csv", "dxf", "svg"}};
    size_t chosen = 0;
    if (!option_choose(specs[option].name, value, choices[option], choices[option][2] ? 3 : 2, &chosen, why))
        return false;
    switch (option) {
    case JOIN_STYLE: arguments->style.join_style = (graze_join_style)chosen; break;
    case CAP_STYLE: arguments->style.cap_style = (graze_cap_style)chosen; break;
    case SIDE: arguments->style.side = (graze_offset_side)(GRAZE_SIDE_LEFT + chosen); break;
    case FILL: arguments->fill = (graze_fill_rule)chosen; break;
    case DECIMAL: arguments->reading.decimal = chosen ? ',' : '.'; break;
    default: arguments->format = (graze_format)(GRAZE_FORMAT_CSV + chosen);
    }
    return true;
}

static bool take_option(path_arguments *arguments, int option, const char *value, problem *why) {
    double number;
    switch (option) {
    case BY:
    case RADIUS: return take_length(option, value, &arguments->size, why);
    case REACH: return take_length(option, value, &arguments->reach, why);
    case JOIN: return take_length(option, value, &arguments->reading.join, why);
    case WITHIN: return take_length(option, value, &arguments->reading.within, why);
    case STEPS: return take_steps(arguments, value, why);
    case MITRE_LIMIT:
        if (!graze_number_parse(value, &number) || !(number >= 1 && isfinite(number)))
            return FAIL(why, "--mitre-limit takes a number that is 1 or more, not \"%s\"", shown(value).text);
        arguments->style.mitre_limit = number;
        return true;
    case MIN_ANGLE:
        if (!graze_number_parse(value, &number) || !(number >= 0 && number <= PI))
            return FAIL(why, "--min-angle takes a number of radians, from 0 to pi, not \"%s\"",
                        shown(value).text);
        arguments->min_angle = number;
        return true;
    case OUTSIDE: arguments->keeps_outside = true; return true;
    case LAYER: take_layers(arguments, value); return true;
    case UNITS: return take_units(arguments, value, why);
    case MAP: require_memory(ARRAY_PUSH(arguments->mappings, value)); return true;
    case SVG: arguments->picture = value; return true;
    case OUTPUT: arguments->output = value; return true;
    default: return take_choice(arguments, option, value, why);
    }
}

static bool is_stream(const char *path) { return !path || strcmp(path, "-") == 0; }

static bool check_files(const path_arguments *arguments, problem *why) {
    const char *const *inputs = arguments->inputs;
    path_verb verb = arguments->verb;
    if (!inputs[1] && takes_two_files(verb) && verb != PATH_UNION)
        return FAIL(why, "path %s needs two files: %s", verbs[verb].name, verbs[verb].files);
    if (!inputs[0])
        return FAIL(why, "path %s needs a FILE, or - for standard input", verbs[verb].name);
    if (inputs[1] && is_stream(inputs[0]) && is_stream(inputs[1]))
        return FAIL(why, "only one of the two files can be standard input");
    if (!inputs[1] && arguments->units[0] != arguments->units[1])
        return FAIL(why, "--units names two units, but there is one file");
    if (verb == PATH_CHECK && graze_output_collides(arguments->output, inputs[0]))
        return FAIL(why, "-o %s would replace the drawing with a list of findings", arguments->output);
    if (graze_output_collides(arguments->picture, inputs[0]) ||
        graze_output_collides(arguments->picture, inputs[1]) ||
        graze_output_collides(arguments->picture, arguments->output))
        return FAIL(why, "--svg would replace %s; give the picture a name of its own", arguments->picture);
    return !arguments->picture || !is_stream(arguments->picture) || !is_stream(arguments->output) ||
           FAIL(why, "the picture and the result cannot both go to standard output; add -o FILE");
}

static bool check_options(const path_arguments *arguments, unsigned given, problem *why) {
    if (arguments->verb == PATH_NO_VERB)
        return FAIL(why, "path needs a command: " VERB_LIST " or convert");
    const char *name = verbs[arguments->verb].name;
    int size = verbs[arguments->verb].size;
    for (int option = 0; option < SPEC_COUNT; option++)
        if (given >> option & 1 && !takes(arguments->verb, option))
            return FAIL(why, "path %s does not take %s", name, specs[option].name);
    if (size != SPEC_COUNT && !(given >> size & 1))
        return FAIL(why, "path %s needs %s LENGTH", name, specs[size].name);
    if (arguments->verb == PATH_UNION && given >> FILL & 1 && !arguments->inputs[1])
        return FAIL(why, "--fill needs two files; with one, an outline wholly inside another is its hole");
    return arguments->steps == 1 || arguments->size.value != 0 ||
           FAIL(why, "--steps needs a --by that is not 0");
}

bool path_arguments_parse(path_arguments *arguments, char **words, problem *why) {
    *arguments = (path_arguments){.verb = PATH_NO_VERB,
                                  .steps = 1,
                                  .min_angle = NAN,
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
    arguments->reading.is_one_of_several = arguments->inputs[1] != NULL;
    if (arguments->verb == PATH_FLATTEN || arguments->verb == PATH_FIT) {
        /* The error of the arcs that stand for a spline adds to that of the command, so it is kept small. */
        arguments->size = arguments->reading.within;
        arguments->reading.within.value /= 10;
    }
    return arguments->wants_help || (check_options(arguments, given, why) && check_files(arguments, why));
}

void path_arguments_free(path_arguments *arguments) {
    for (size_t i = 0; i < arguments->layers.count; i++)
        free(arguments->layers.items[i]);
    free(arguments->layers.items);
    free(arguments->mappings.items);
}

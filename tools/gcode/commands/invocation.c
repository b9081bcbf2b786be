#include "gcode/commands/invocation.h"

#include "common/options.h"
#include "text/number.h"
#include "text/suggestion.h"

#include <string.h>
#include <strings.h>

#define BIT(option) (1U << (option))

static const double longest_length = 1e6;

static const option_spec specs[OPTION_COUNT] = {
    {"--controller", "NAME", "apply the rules of grbl or of linuxcnc, not of both"},
    {"--keep-out", "CIRCLES.csv", "circles to stay out of: columns cx cy r, and optionally top"},
    {"--map", "COLUMN=NAME", "read a column of CIRCLES.csv from the one that its header calls NAME"},
    {"--limit", "LENGTH", "the most that the path may move (0.05mm)"},
    {"--radius", "LENGTH", "the radius of the fillets"},
    {"--min-angle", "RADIANS", "a joint that turns by less counts as tangent (0.05)"},
    {"--tool-diameter", "LENGTH", "the diameter of the tool"},
    {"--svg", "FILE", "also draw the path, with the findings marked"},
    {"-o", "FILE", "write the result here, and replace the file only on success"},
};

enum { OUTPUTS = BIT(OPTION_SVG) | BIT(OPTION_OUTPUT) };

static const command commands[] = {
    {"check", "list the lines that a controller would refuse, and the moves into keep-out circles",
     gcode_check,
     OUTPUTS | BIT(OPTION_CONTROLLER) | BIT(OPTION_KEEP_OUT) | BIT(OPTION_MAP) | BIT(OPTION_TOOL_DIAMETER), 0,
     false},
    {"repair", "refit the arcs that a controller would refuse, without moving their ends", gcode_repair,
     OUTPUTS | BIT(OPTION_CONTROLLER) | BIT(OPTION_LIMIT), 0, true},
    {"fillet", "round the corners between cutting moves", gcode_fillet,
     OUTPUTS | BIT(OPTION_RADIUS) | BIT(OPTION_MIN_ANGLE), BIT(OPTION_RADIUS), true},
    {"compensate", "replace G41 and G42 with offset moves, unless the tool would gouge the part",
     gcode_compensate, OUTPUTS | BIT(OPTION_TOOL_DIAMETER), BIT(OPTION_TOOL_DIAMETER), true},
    {"draw", "draw the path from above, as SVG", gcode_draw, OUTPUTS, 0, false},
};

static void print_command(const command *action, FILE *file) {
    fprintf(file, "graze gcode %s FILE", action->name);
    for (unsigned i = 0; i < OPTION_COUNT; i++)
        if (action->needs & BIT(i))
            fprintf(file, " %s %s", specs[i].name, specs[i].value);
    fprintf(file, " [OPTION...]\n    %s\n", action->purpose);
}

void invocation_print_help(const invocation *asked, FILE *file) {
    fputs("Usage:\n", file);
    for (const command *action = commands; action != commands + LENGTH_OF(commands); action++)
        if (!asked->action || asked->action == action)
            print_command(action, file);
    fputs("\nOptions:\n", file);
    for (unsigned i = 0; i < OPTION_COUNT; i++)
        if (!asked->action || (asked->action->takes & BIT(i)))
            option_print(file, &specs[i]);
    fputs(
        "\nFILE may be - for standard input. A LENGTH is 3mm, 0.125in, or a number in the program's units.\n"
        "Exit status: 0 done, 1 something was found, 2 a wrong call or a program that cannot be read.\n",
        file);
}

static bool find_command(invocation *asked, const char *name, problem *why) {
    suggestion search = {.typed = name};
    for (size_t i = 0; i < LENGTH_OF(commands); i++) {
        if (strcmp(name, commands[i].name) == 0) {
            asked->action = &commands[i];
            return true;
        }
        graze_suggestion_offer(&search, commands[i].name);
    }
    graze_problem_set(why, "gcode has no command \"%s\"", graze_excerpt_of(name, strlen(name)).text);
    if (!graze_suggestion_append(&search, why))
        graze_problem_append(why, "; it has check, repair, fillet, compensate and draw");
    return false;
}

static bool take_operand(invocation *asked, const char *operand, problem *why) {
    if (!asked->action)
        return find_command(asked, operand, why);
    if (asked->path)
        return FAIL(why, "gcode %s takes one program, but was given %s and %s", asked->action->name,
                    asked->path, operand);
    asked->path = operand;
    return true;
}

static bool is_complete(const invocation *asked, problem *why) {
    const command *action = asked->action;
    if (!action)
        return FAIL(why, "gcode needs a command: check, repair, fillet, compensate or draw");
    for (unsigned i = 0; i < OPTION_COUNT; i++) {
        if (asked->values[i] && !(action->takes & BIT(i)))
            return FAIL(why, "gcode %s does not take %s", action->name, specs[i].name);
        if (!asked->values[i] && (action->needs & BIT(i)))
            return FAIL(why, "gcode %s needs %s %s", action->name, specs[i].name, specs[i].value);
    }
    if (asked->map.count && !asked->values[OPTION_KEEP_OUT])
        return FAIL(why, "--map names the columns of --keep-out, which is not given");
    return asked->path || FAIL(why, "gcode %s needs a FILE, or - for standard input", action->name);
}

bool invocation_parse(invocation *asked, char **argv, problem *why) {
    *asked = (invocation){.map.prefix = "--"};
    option_parser parser = {argv + 1, specs, OPTION_COUNT, false};
    const char *value;
    for (int found; (found = option_next(&parser, &value, why)) != OPTION_END;) {
        if (found == OPTION_WRONG || (found == OPTION_OPERAND && !take_operand(asked, value, why)))
            return false;
        if (found == OPTION_MAP && !graze_csv_map_add(&asked->map, value, why))
            return false;
        if (found >= 0 && found != OPTION_MAP && asked->values[found])
            return FAIL(why, "%s is given twice", specs[found].name);
        if (found >= 0)
            asked->values[found] = value;
        asked->wants_help |= found == OPTION_HELP;
    }
    return asked->wants_help || is_complete(asked, why);
}

static bool read_length(const invocation *asked, option which, task *work, double *length) {
    const char *text = asked->values[which], *name = specs[which].name;
    if (!text)
        return true;
    const char *unit = graze_number_read_f64(text, text + strlen(text), length);
    unit = unit ? unit + strspn(unit, " ") : "?";
    bool is_in_inches = strcasecmp(unit, "in") == 0 || (!*unit && work->source.units_used == USES_INCHES);
    if (*unit && !is_in_inches && strcasecmp(unit, "mm") != 0)
        return FAIL(&work->why, "%s: \"%s\" is not a length, such as 3mm or 0.125in", name,
                    graze_excerpt_of(text, strlen(text)).text);
    if (!*unit && work->source.units_used == (USES_INCHES | USES_MILLIMETRES))
        return FAIL(&work->why, "%s: %s mixes inches and millimetres, so write %smm or %sin", name,
                    work->source.name, text, text);
    *length *= is_in_inches ? MM_PER_INCH : 1;
    if (!(*length >= 0 && *length <= longest_length) || (which == OPTION_RADIUS && *length == 0))
        return FAIL(&work->why, "%s must be %s, and at most 1 km", name,
                    which == OPTION_RADIUS ? "more than 0" : "0 or more");
    return true;
}

static bool read_controller(const char *text, task *work) {
    static const char *const names[] = {"grbl", "linuxcnc"};
    size_t chosen;
    if (!option_choose(specs[OPTION_CONTROLLER].name, text, names, LENGTH_OF(names), &chosen, &work->why))
        return false;
    work->controllers = chosen ? LINUXCNC : GRBL;
    return true;
}

bool invocation_apply(const invocation *asked, task *work) {
    const char *angle = asked->values[OPTION_MIN_ANGLE], *controller = asked->values[OPTION_CONTROLLER];
    work->controllers = BOTH_CONTROLLERS;
    work->limit = 0.05;
    work->min_angle = 0.05;
    work->keep_out_path = asked->values[OPTION_KEEP_OUT];
    work->keep_out_map = &asked->map;
    if (angle &&
        !(graze_number_parse(angle, &work->min_angle) && work->min_angle >= 0 && work->min_angle <= PI))
        return FAIL(&work->why, "--min-angle must be a number of radians, from 0 to pi");
    return (!controller || read_controller(controller, work)) &&
           read_length(asked, OPTION_LIMIT, work, &work->limit) &&
           read_length(asked, OPTION_RADIUS, work, &work->radius) &&
           read_length(asked, OPTION_TOOL_DIAMETER, work, &work->tool_diameter);
}

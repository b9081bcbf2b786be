#include "common/options.h"

#include "text/suggestion.h"

#include <string.h>
#include <strings.h>

static int find_spec(const option_parser *parser, const char *word, size_t length, problem *why) {
    excerpt typed = graze_excerpt_of(word, length);
    suggestion search = {.typed = typed.text};
    for (size_t i = 0; i < parser->spec_count; i++) {
        if (strcmp(parser->specs[i].name, typed.text) == 0)
            return (int)i;
        graze_suggestion_offer(&search, parser->specs[i].name);
    }
    graze_suggestion_offer(&search, "--help");
    graze_problem_set(why, "there is no option %s", typed.text);
    if (!graze_suggestion_append(&search, why))
        graze_problem_append(why, "; see --help");
    return OPTION_WRONG;
}

static bool take_value(option_parser *parser, const option_spec *spec, const char *rest, const char **value,
                       problem *why) {
    *value = *rest == '=' ? rest + 1 : NULL;
    if (!spec->value)
        return !*value || FAIL(why, "%s takes no value", spec->name);
    if (!*value && *parser->next && strncmp(*parser->next, "--", 2) != 0)
        *value = *parser->next++;
    return (*value && **value) || FAIL(why, "%s needs a value: %s %s", spec->name, spec->name, spec->value);
}

int option_next(option_parser *parser, const char **value, problem *why) {
    if (*parser->next && !parser->only_operands && strcmp(*parser->next, "--") == 0) {
        parser->only_operands = true;
        parser->next++;
    }
    if (!*parser->next)
        return OPTION_END;
    const char *word = *parser->next++;
    *value = word;
    if (parser->only_operands || word[0] != '-' || word[1] == '\0')
        return OPTION_OPERAND;
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
        return OPTION_HELP;
    size_t length = strcspn(word, "=");
    int index = find_spec(parser, word, length, why);
    if (index < 0 || !take_value(parser, &parser->specs[index], word + length, value, why))
        return OPTION_WRONG;
    return index;
}

void option_print(FILE *file, const option_spec *spec) {
    enum { HELP_COLUMN = 28 };
    int width = fprintf(file, "  %s %s", spec->name, spec->value ? spec->value : "");
    fprintf(file, "%*s%s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 1, "", spec->help);
}

bool option_choose(const char *option, const char *value, const char *const *names, size_t count,
                   size_t *chosen, problem *why) {
    for (*chosen = 0; *chosen < count; ++*chosen)
        if (strcasecmp(names[*chosen], value) == 0)
            return true;
    graze_problem_set(why, "%s takes ", option);
    for (size_t i = 0; i < count; i++)
        graze_problem_append(why, "%s%s", names[i], i + 2 == count ? " or " : ", ");
    graze_problem_append(why, "not \"%s\"", graze_excerpt_of(value, strlen(value)).text);
    return false;
}

#include "cli/layout.h"

#include "common/memory.h"
#include "csv/name.h"
#include "text/suggestion.h"

#include <stdlib.h>
#include <string.h>

static const field *find_field(const layout *plan, const char *name) {
    for (size_t i = 0; i < plan->count; i++)
        if (graze_csv_same_name(plan->fields[i].name, name))
            return &plan->fields[i];
    return NULL;
}

static field *add_field(layout *plan, field_kind kind, size_t index, const char *prefix, const char *name,
                        const char *suffix) {
    bytes joined = {0};
    bytes_append(&joined, prefix, strlen(prefix));
    bytes_append(&joined, name, strlen(name));
    bytes_append(&joined, suffix, strlen(suffix) + 1);
    plan->fields = reserve(plan->fields, &plan->capacity, plan->count + 1, sizeof *plan->fields);
    plan->fields[plan->count] = (field){joined.items, kind, index};
    return &plan->fields[plan->count++];
}

static void add_plain(layout *plan, field_kind kind, const char *name) {
    add_field(plan, kind, 0, "", name, "");
}

static void add_leading(layout *plan, const request *asked) {
    command_kind kind = asked->command.kind;
    if (kind == COMMAND_PAIRS || kind == COMMAND_NEAREST) {
        add_plain(plan, FIELD_ROW, kind == COMMAND_PAIRS ? "i" : "row");
        add_plain(plan, FIELD_INDEX, kind == COMMAND_PAIRS ? "j" : "index");
        return;
    }
    if (asked->all)
        add_plain(plan, FIELD_ROW, "row");
    if (asked->all && kind == COMMAND_QUERY) {
        add_plain(plan, FIELD_SIGN1, "sign1");
        add_plain(plan, FIELD_SIGN2, "sign2");
    }
    add_plain(plan, FIELD_STATUS, "status");
}

size_t layout_output_count(const request *asked) {
    return asked->all ? asked->command.query->slot_size : asked->command.query->output_count;
}

static void add_outputs(layout *plan, const request *asked, bool with_optional) {
    const graze_query *query = asked->command.query;
    if (asked->command.kind == COMMAND_CAST)
        add_plain(plan, FIELD_INDEX, "index");
    if (with_optional && !find_field(plan, "status"))
        add_plain(plan, FIELD_STATUS, "status");
    for (size_t k = 0; k < layout_output_count(asked); k++) {
        if (query->outputs[k].optional && !with_optional)
            continue;
        char *name = add_field(plan, FIELD_VALUE, k, "", query->outputs[k].name, "")->name;
        if (asked->all && query->slot_count == 2)
            name[strlen(name) - 1] = '\0';
    }
}

/* The touching points of a fit with one slot also go by the names that they have in the other fits. */
static void add_numbered_aliases(layout *plan, const graze_query *query) {
    for (size_t k = 0; query->slot_count == 1 && k < query->slot_size; k++)
        if (query->outputs[k].optional)
            add_field(plan, FIELD_VALUE, k, "", query->outputs[k].name, "1");
}

static bool fail_on_name(const layout *offered, size_t listed, const request *asked, const char *name,
                         problem *why) {
    suggestion search = {.typed = name};
    graze_problem_set(why, "--columns: %s%s has no output %s", asked->command.query->name,
                      asked->all ? " --all" : "", graze_excerpt_of(name, strlen(name)).text);
    for (size_t i = 0; i < listed; i++)
        graze_suggestion_offer(&search, offered->fields[i].name);
    graze_problem_append(why, graze_suggestion_append(&search, why) ? " It has" : "; it has");
    for (size_t i = 0; i < listed; i++)
        graze_problem_append(why, " %s", offered->fields[i].name);
    return false;
}

static bool add_chosen(layout *plan, const request *asked, problem *why) {
    layout offered = {0};
    add_leading(&offered, asked);
    add_outputs(&offered, asked, true);
    size_t listed = offered.count;
    add_numbered_aliases(&offered, asked->command.query);
    bool are_known = true;
    for (size_t i = 0; i < asked->columns.count && are_known; i++) {
        const field *chosen = find_field(&offered, asked->columns.items[i]);
        if (!chosen)
            are_known = fail_on_name(&offered, listed, asked, asked->columns.items[i], why);
        else if (!find_field(plan, chosen->name))
            add_field(plan, chosen->kind, chosen->index, "", chosen->name, "");
    }
    layout_free(&offered);
    return are_known;
}

static void add_kept(layout *plan, const request *asked) {
    for (size_t i = 0; i < asked->kept.count; i++) {
        const char *name = asked->kept.items[i];
        const field *taken = find_field(plan, name);
        if (asked->command.kind == COMMAND_PAIRS) {
            add_field(plan, FIELD_KEPT, i, "", name, "_i");
            add_field(plan, FIELD_KEPT_OF_MEMBER, i, "", name, "_j");
        } else if (!taken || taken->kind != FIELD_KEPT) {
            add_field(plan, FIELD_KEPT, i, taken ? "input_" : "", name, "");
        }
    }
}

bool layout_plan(layout *plan, const request *asked, problem *why) {
    add_leading(plan, asked);
    if (!asked->columns.count)
        add_outputs(plan, asked, false);
    else if (!add_chosen(plan, asked, why))
        return false;
    add_kept(plan, asked);
    return true;
}

void layout_free(layout *plan) {
    for (size_t i = 0; i < plan->count; i++)
        free(plan->fields[i].name);
    free(plan->fields);
}

unsigned layout_values(const layout *plan) {
    unsigned values = 0;
    for (size_t i = 0; i < plan->count; i++)
        if (plan->fields[i].kind == FIELD_VALUE)
            values |= 1U << plan->fields[i].index;
    return values;
}

#include "gcode/commands/findings.h"

static void pass(findings *found, const refusal *reason) {
    passed_causes *passed = reason->controller == GRBL ? &found->of_grbl : &found->of_linuxcnc;
    passed->lines += passed->last_line != reason->line;
    passed->last_line = reason->line;
    for (size_t i = 0; i < passed->count; i++)
        if (refusals_are_alike(&passed->firsts[i], reason))
            return;
    if (passed->count < MOST_NOTED_CAUSES)
        passed->firsts[passed->count++] = *reason;
    else
        passed->has_more = true;
}

/* A cause that both controllers have is reported once. */
static void explain(problem *message, const refusal *reasons, size_t count, size_t which) {
    unsigned controllers = 0;
    for (size_t i = 0; i < count; i++) {
        if (!refusals_are_alike(&reasons[i], &reasons[which]))
            continue;
        if (i < which)
            return;
        controllers |= reasons[i].controller;
    }
    graze_problem_append(message, "%s", message->message[0] ? "; " : "");
    refusal_explain(message, &reasons[which]);
    graze_problem_append(message, " (%s)", controller_names(controllers));
}

/* Where no controller is named, the tables give a finding only if both refuse the line. */
bool findings_explain(findings *found, const step *where, problem *message) {
    const refusal_list *list = &found->work->source.refusals;
    size_t first = found->next_refusal;
    while (found->next_refusal < list->count && list->items[found->next_refusal].line == where->line)
        found->next_refusal++;
    size_t count = found->next_refusal - first;
    if (!where->faults && !count)
        return false;
    unsigned controllers = found->work->controllers & step_controllers(where);
    unsigned refusing = (rules_faults_for(where->faults, controllers & GRBL) ? GRBL : 0) |
                        (rules_faults_for(where->faults, controllers & LINUXCNC) ? LINUXCNC : 0);
    for (size_t i = first; i < first + count; i++)
        refusing |= list->items[i].is_mild ? 0 : list->items[i].controller;
    message->message[0] = '\0';
    rules_explain(message, where, where->faults, controllers);
    for (size_t i = 0; i < count; i++) {
        const refusal *reasons = &list->items[first];
        if (refusing == found->work->controllers && !reasons[i].is_mild)
            explain(message, reasons, count, i);
        else
            pass(found, &reasons[i]);
    }
    return message->message[0];
}

static void note(const task *work, const passed_causes *passed, unsigned controller) {
    if (!passed->lines)
        return;
    problem text = {0};
    for (size_t i = 0; i < passed->count; i++) {
        refusal_explain(&text, &passed->firsts[i]);
        graze_problem_append(&text, " (line %u)%s", (unsigned)passed->firsts[i].line,
                             i + 1 < passed->count ? "; " : "");
    }
    task_summarise(work, "note: %s would refuse %zu line%s: %s%s", controller_names(controller),
                   passed->lines, plural(passed->lines), text.message,
                   passed->has_more ? "; --controller lists the rest" : "");
}

void findings_note_the_rest(const findings *found) {
    const task *work = found->work;
    note(work, &found->of_grbl, GRBL);
    note(work, &found->of_linuxcnc, LINUXCNC);
    if (work->controllers == LINUXCNC && !work->source.is_ended)
        task_summarise(work, "note: LinuxCNC wants M2, M30 or a closing %% at the end");
}

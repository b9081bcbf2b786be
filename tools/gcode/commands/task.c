#include "gcode/commands/task.h"

#include "common/progress.h"
#include "gcode/write/trace.h"

#include <stdarg.h>

static void tell(const task *work, const step *where, const char *format, va_list arguments) {
    char text[sizeof work->why.message];
    vsnprintf(text, sizeof text, format, arguments);
    progress_clear();
    if (where)
        fprintf(work->messages, "%s:%u: %s\n", work->source.name, (unsigned)where->line, text);
    else
        fprintf(work->messages, "%s: %s\n", work->source.name, text);
}

void task_tell(const task *work, const step *where, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    tell(work, where, format, arguments);
    va_end(arguments);
}

void task_summarise(const task *work, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fflush(work->result);
    tell(work, NULL, format, arguments);
    va_end(arguments);
}

void task_draw_strokes(task *work, stroke_list *strokes) {
    work->drawing.strokes = *strokes;
    *strokes = (stroke_list){0};
}

bool task_has_broken_arcs(task *work, bool only_compensated) {
    size_t broken = 0;
    for (size_t i = 0; i < work->source.count; i++) {
        const step *arc = &work->source.steps[i];
        if (!(arc->faults & FAULTS_BROKEN) || (only_compensated && !arc->side))
            continue;
        broken++;
        problem cause = {0};
        rules_explain(&cause, arc, arc->faults & FAULTS_BROKEN, BOTH_CONTROLLERS);
        task_tell(work, arc, "%s; %s", cause.message,
                  arc->faults & FAULTS_SHAPELESS ? "correct it first" : "run graze gcode repair first");
        plot_mark(&work->drawing, MARK_FINDING, arc, trace_end(arc));
    }
    if (broken)
        task_summarise(work, "%zu broken arc%s; nothing was written", broken, plural(broken));
    return broken;
}

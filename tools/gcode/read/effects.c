#include "gcode/read/effects.h"

#include "common/memory.h"

#include <string.h>

enum { NO_EFFECT = EFFECT_END + 1 };

static unsigned kind_of_g(const word *code) {
    int tenths = word_code(code);
    switch (word_group(code)) {
    case GROUP_MOTION: return tenths <= G3 ? NO_EFFECT : EFFECT_OTHER;
    case GROUP_PLANE:
    case GROUP_UNITS:
    case GROUP_DISTANCE:
    case GROUP_CENTRE: return NO_EFFECT;
    case GROUP_FEED_MODE: return EFFECT_FEED_MODE;
    case GROUP_COMPENSATION: return EFFECT_COMPENSATION;
    case GROUP_WORK_OFFSET:
    case GROUP_TOOL_LENGTH: return EFFECT_OFFSET;
    default: break;
    }
    if (tenths == G28_1 || tenths == G30_1)
        return EFFECT_STORE;
    if (tenths == G4)
        return EFFECT_DWELL;
    return code_sets_origin(tenths) ? EFFECT_OFFSET : EFFECT_OTHER;
}

static unsigned kind_of_m(const word *code) {
    switch (word_code(code)) {
    case M0:
    case M1:
    case M60: return EFFECT_PAUSE;
    case M2:
    case M30: return EFFECT_END;
    case M3:
    case M4:
    case M5:
    case M19: return EFFECT_SPINDLE;
    case M6: return EFFECT_TOOL_CHANGE;
    case M7:
    case M8:
    case M9: return EFFECT_COOLANT;
    default: return EFFECT_OTHER;
    }
}

static unsigned kind_of_argument(char letter, const codes *asked, const step *made) {
    int one_shot = asked->of[GROUP_ONE_SHOT];
    if (letter == 'P' && one_shot == G4)
        return EFFECT_DWELL;
    if ((letter == 'P' && asked->of[GROUP_BLENDING] != NO_CODE) ||
        (asked->has_other_m && strchr("EP", letter)))
        return EFFECT_OTHER;
    if (letter == 'P' && step_is_arc(made))
        return NO_EFFECT;
    if (made->kind == STEP_MOVE && strchr("XYZIJKR", letter))
        return NO_EFFECT;
    if (made->kind == STEP_MOVE && (LETTER(letter) & OTHER_AXIS_LETTERS))
        return EFFECT_OTHER_AXIS;
    if (code_sets_origin(one_shot))
        return EFFECT_OFFSET;
    if (asked->of[GROUP_COMPENSATION] > G40 && strchr("DLP", letter))
        return EFFECT_COMPENSATION;
    return asked->of[GROUP_TOOL_LENGTH] != NO_CODE ? EFFECT_OFFSET : EFFECT_OTHER;
}

static unsigned kind_of(const word *given, const codes *asked, const step *made) {
    switch (given->letter) {
    case 'G': return kind_of_g(given);
    case 'M': return kind_of_m(given);
    case 'N': return NO_EFFECT;
    case 'F': return EFFECT_FEED;
    case 'S': return asked->has_other_m ? EFFECT_OTHER : EFFECT_SPEED;
    case 'T': return EFFECT_TOOL;
    default: return kind_of_argument(given->letter, asked, made);
    }
}

/* Within a kind the codes come first. */
static unsigned rank_of(effect ranked) {
    bool is_code = ranked.letter == 'G' || ranked.letter == 'M';
    return ranked.kind * 256U + (is_code ? 0 : 128) + (unsigned)ranked.letter;
}

static bool is_idle(effect_list *list, effect next, const step *made) {
    if (next.kind == EFFECT_END)
        memset(list->in_force, 0, sizeof list->in_force);
    /* LinuxCNC stops the spindle for a tool change, and forgets the feed at any feed mode. */
    if (next.kind == EFFECT_TOOL_CHANGE || next.kind == EFFECT_FEED_MODE)
        list->in_force[next.kind == EFFECT_FEED_MODE ? EFFECT_FEED : EFFECT_SPINDLE].letter = 0;
    if (next.kind > EFFECT_COOLANT || next.kind == EFFECT_TOOL || next.kind == EFFECT_TOOL_CHANGE ||
        (next.kind == EFFECT_FEED && (made->flags & STEP_INVERSE_TIME)))
        return false;
    effect last = list->in_force[next.kind];
    list->in_force[next.kind] = next;
    return last.letter && last.value == next.value;
}

static void append(effect_list *list, effect next) {
    list->items = reserve(list->items, &list->capacity, list->count + 1, sizeof next);
    list->items[list->count++] = next;
}

void effects_add(effect_list *list, const block *line, const codes *asked, const step *made) {
    effect sorted[MOST_WORDS];
    size_t count = 0;
    for (const word *given = line->words; given != line->words + line->count; given++) {
        effect next = {given->value, made->line, (uint8_t)kind_of(given, asked, made), given->letter};
        if (next.kind == NO_EFFECT)
            continue;
        if (next.kind == EFFECT_FEED && !(made->flags & STEP_INVERSE_TIME))
            next.value = on_grid(next.value * step_unit(made));
        size_t at = count++;
        for (; at > 0 && rank_of(sorted[at - 1]) > rank_of(next); at--)
            sorted[at] = sorted[at - 1];
        sorted[at] = next;
    }
    if (line->has_message)
        append(list, (effect){0, made->line, EFFECT_OTHER, '('});
    for (size_t i = 0; i < count; i++)
        if (!is_idle(list, sorted[i], made))
            append(list, sorted[i]);
    if (line->is_system)
        append(list, (effect){0, made->line, EFFECT_OTHER, '$'});
}

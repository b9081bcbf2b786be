/* What a program does besides moving, word by word. Two programs do the same if their lists agree in
 * kind, letter and value, and each effect happens at the same place. */
#ifndef GRAZE_GCODE_READ_EFFECTS_H
#define GRAZE_GCODE_READ_EFFECTS_H

#include "gcode/read/codes.h"
#include "gcode/read/step.h"

/* In the order in which a line does them. A code's own words, such as the P of G4, are of its kind. */
typedef enum effect_kind {
    EFFECT_FEED_MODE,
    EFFECT_FEED, /* In millimetres, but under G93. */
    EFFECT_SPEED,
    EFFECT_TOOL,
    EFFECT_TOOL_CHANGE,
    EFFECT_SPINDLE,
    EFFECT_COOLANT,
    EFFECT_DWELL,
    EFFECT_COMPENSATION,
    EFFECT_OFFSET, /* Work offsets and tool lengths. */
    EFFECT_STORE,  /* G28.1 and G30.1 */
    EFFECT_OTHER,  /* Every word that is left, such as those of a jump or a cycle. A $ line or a message has
                      the letter $ or (. */
    EFFECT_OTHER_AXIS, /* During the line's move. Those above come before it, and those below after it. */
    EFFECT_PAUSE,
    EFFECT_END
} effect_kind;

/* A line that has no step happens between the steps around it. */
typedef struct effect {
    double value;
    uint32_t line;
    uint8_t kind;
    char letter;
} effect;

/* Starts zeroed; release `items` with free. */
typedef struct effect_list {
    effect *items;
    size_t count, capacity;
    effect in_force[EFFECT_COOLANT + 1]; /* The modal effects in force. Repeating one changes nothing. */
} effect_list;

/* Leaves out N, what the step itself says (its path, motion, plane, units and distance modes), and an F,
 * S, feed mode, spindle or coolant code that changes nothing. */
void effects_add(effect_list *list, const block *line, const codes *asked, const step *made);

#endif

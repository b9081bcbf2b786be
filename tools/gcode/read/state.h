/* What the interpreter keeps from line to line, and a line as it is being run. */
#ifndef GRAZE_GCODE_READ_STATE_H
#define GRAZE_GCODE_READ_STATE_H

#include "gcode/read/codes.h"
#include "gcode/read/frames.h"
#include "gcode/read/records.h"
#include "gcode/read/step.h"

enum { MOST_SIZED_TOOLS = 100 };

/* What a canned cycle or a spline takes over from the one before. */
typedef struct cycle_memory {
    double retract, bottom; /* R and the third axis, as written. NaN until then. */
    double first_height;    /* Before the first of a run of cycles. */
    bool has_begun, knows_first_height;
    vec2 spline_exit; /* P and Q */
} cycle_memory;

typedef struct machine {
    int modes[GROUP_COUNT];
    frame axes[3];
    word last_words[3];      /* The absolute word that put each axis where it is; else no letter. */
    unsigned last_in_inches; /* The axes whose word was under G20. */
    unsigned doubtful_axes;  /* Those that an optional line has moved. */
    unsigned doubtful_modes; /* A bit for each group that an optional line has changed. */
    bool has_doubtful_frames, has_doubtful_speed;
    unsigned units_used;
    uint32_t next_flags;    /* For the next move. */
    uint64_t probed_height; /* The datum at which the last probe stopped. */
    int8_t side;
    bool is_offset; /* The tool has moved under G41 or G42. */
    /* In LinuxCNC the tool is still offset, since nothing has moved it after G40. */
    bool is_beside_path;
    double speed, selected_tool, loaded_tool; /* NaN until they are given. */
    int spindle;                              /* Its last M code, or NO_CODE. */
    double tool_diameters[MOST_SIZED_TOOLS];  /* By G10, or NaN. */
    cycle_memory cycle;
    records noted;
} machine;

typedef struct line_run {
    machine *state;
    const block *line;
    codes asked;
    unsigned axes; /* Those of X, Y and Z that it names. */
    bool retracts_below_bottom;
    step *result;
    problem *why;
} line_run;

static inline unsigned known_axes(const machine *state) {
    return state->axes[0].is_known * AXIS_X | state->axes[1].is_known * AXIS_Y |
           state->axes[2].is_known * AXIS_Z;
}

/* The E of M66 to M68 is the number of a pin. */
static inline bool has_other_axis(const line_run *now) {
    return now->line->letters & OTHER_AXIS_LETTERS & ~(now->asked.has_other_m ? LETTER('E') : 0);
}

static inline bool has_any_axis(const line_run *now) { return now->axes || has_other_axis(now); }

/* NULL for a tool that is not kept track of. */
static inline double *diameter_of(machine *state, double tool) {
    return tool >= 1 && tool < MOST_SIZED_TOOLS ? &state->tool_diameters[(size_t)tool] : NULL;
}

/* A word's value in millimetres. */
static inline double length_of(const line_run *now, char letter) {
    return block_value(now->line, letter) * step_unit(now->result);
}

#endif

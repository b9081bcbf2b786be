/* What the G and M words of a line ask for. A G code that is not known here is refused. */
#ifndef GRAZE_GCODE_READ_CODES_H
#define GRAZE_GCODE_READ_CODES_H

#include "gcode/read/block.h"

/* A line has at most one code of each group. */
typedef enum code_group {
    GROUP_MOTION,
    GROUP_PLANE,
    GROUP_UNITS,
    GROUP_DISTANCE,
    GROUP_CENTRE,
    GROUP_FEED_MODE,
    GROUP_COMPENSATION,
    GROUP_WORK_OFFSET,
    GROUP_RETRACT,
    GROUP_TOOL_LENGTH,
    GROUP_ONE_SHOT,
    GROUP_UNSHIFT,  /* G92.1 to G92.3 */
    GROUP_CANCEL,   /* G80, which may stand beside a motion. */
    GROUP_BLENDING, /* G61 and G64. */
    /* No effect on the path, but controllers disagree on what axis words on the same line mean. */
    GROUP_AXISLESS,
    GROUP_HARMLESS, /* Nothing to do with the path. Any number may share a line. */
    GROUP_COUNT,
    GROUP_UNKNOWN
} code_group;

/* In tenths, as word_code gives them. */
enum {
    NO_CODE = -1,
    G0 = 0,
    G1 = 10,
    G2 = 20,
    G3 = 30,
    G4 = 40,
    G5 = 50,
    G5_1 = 51,
    G10 = 100,
    G17 = 170,
    G18 = 180,
    G20 = 200,
    G28 = 280,
    G28_1 = 281,
    G30 = 300,
    G30_1 = 301,
    G33 = 330,
    G33_1 = 331,
    G38_2 = 382,
    G38_5 = 385,
    G40 = 400,
    G41 = 410,
    G41_1 = 411,
    G42 = 420,
    G42_1 = 421,
    G43_1 = 431,
    G43_2 = 432,
    G49 = 490,
    G52 = 520,
    G53 = 530,
    G54 = 540,
    G73 = 730,
    G76 = 760,
    G80 = 800,
    G87 = 870,
    G90_1 = 901,
    G91 = 910,
    G92 = 920,
    G92_1 = 921,
    G92_2 = 922,
    G92_3 = 923,
    G93 = 930,
    G94 = 940,
    G95 = 950,
    G98 = 980,
    M0 = 0,
    M1 = 10,
    M2 = 20,
    M3 = 30,
    M4 = 40,
    M5 = 50,
    M6 = 60,
    M7 = 70,
    M8 = 80,
    M9 = 90,
    M19 = 190,
    M30 = 300,
    M60 = 600,
    M61 = 610,
    M66 = 660
};

typedef struct codes {
    int of[GROUP_COUNT];
    size_t count;        /* Of G and M words. */
    int spindle;         /* M3, M4, M5, M19 or NO_CODE */
    bool has_other_m;    /* One that may have a P or an S of its own. */
    bool reads_position; /* After M6, M61 or M66, LinuxCNC asks the machine where the tool is. */
    bool acts_before;    /* An M code does something where the line's move starts. */
    bool stops_after;    /* M0, M1 and the like. */
    bool changes_tool;   /* M6 */
    bool names_tool;     /* M61 */
    bool ends_program;   /* M2 or M30 */
} codes;

/* A failure gives the cause alone, without the place. */
bool codes_gather(codes *found, const block *line, problem *why);

/* GROUP_UNKNOWN for a word that is no G code. */
code_group word_group(const word *code);

static inline bool code_sets_origin(int code) {
    return code == G10 || code == G52 || (code >= G92 && code <= G92_3);
}

#endif

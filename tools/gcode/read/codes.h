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
    GROUP_TOOL_LENGTH,
    GROUP_ONE_SHOT,
    GROUP_CANCEL,   /* G80, which may stand beside a motion. */
    GROUP_BLENDING, /* G61 and G64. */
    GROUP_AXISLESS, /* Harmless too, but axis words beside it differ in meaning between controllers. */
    GROUP_HARMLESS, /* Nothing to do with the path. Any number may share a line. */
    GROUP_COUNT,
    GROUP_UNKNOWN
} code_group;

/* In tenths, as word_code gives them. */
enum {
    NO_CODE = -1,
    G0 = 0,
    G3 = 30,
    G4 = 40,
    G10 = 100,
    G17 = 170,
    G20 = 200,
    G28 = 280,
    G30 = 300,
    G40 = 400,
    G41 = 410,
    G42 = 420,
    G43_1 = 431,
    G43_2 = 432,
    G52 = 520,
    G53 = 530,
    G54 = 540,
    G73 = 730,
    G80 = 800,
    G90_1 = 901,
    G91 = 910,
    G92 = 920,
    G93 = 930
};

typedef struct codes {
    int of[GROUP_COUNT];
    bool acts_before;  /* An M code does something where the line's move starts. */
    bool stops_after;  /* M0, M1 and the like. */
    bool changes_tool; /* M6 */
    bool ends_program; /* M2 or M30 */
} codes;

/* A failure gives the cause alone, without the place. */
bool codes_gather(codes *found, const block *line, problem *why);

/* GROUP_UNKNOWN for a word that is no G code. */
code_group word_group(const word *code);

#endif

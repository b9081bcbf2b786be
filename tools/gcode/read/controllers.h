/* Tables of the G-code that grbl 1.1 and LinuxCNC 2.9 accept by default: letters, codes, the words of each
 * code, and modal groups. line_checker.c checks lines against them. */
#ifndef GRAZE_GCODE_READ_CONTROLLERS_H
#define GRAZE_GCODE_READ_CONTROLLERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum code_trait {
    IS_STRAIGHT = 1 << 0,
    IS_ARC = 1 << 1,
    IS_CYCLE = 1 << 2,  /* A canned cycle. It needs its words and a depth only when it comes into force. */
    IS_CANCEL = 1 << 3, /* It leaves no motion in force. */
    TAKES_AXES = 1 << 4,
    TAKES_SPARE_AXES = 1 << 5, /* Those that no other code on the line takes. */
    YIELDS = 1 << 6,           /* Another code of its group on the same line overrides it. */
    NEEDS_AXIS = 1 << 7,
    NEEDS_TRAVEL = 1 << 8,
    NEEDS_FEED = 1 << 9,
    NEEDS_TIME = 1 << 10,  /* An F of its own under G93. */
    NEEDS_SPEED = 1 << 11, /* Under G95. */
    NEEDS_SPINDLE = 1 << 12,
    NEEDS_STRAIGHT_MODE = 1 << 13,
    NEEDS_STRAIGHT_MOVE = 1 << 14,
    NOT_WITH_M3 = 1 << 15,
    NOT_WITH_M4 = 1 << 16,
    NOT_BESIDE_ARC = 1 << 17,
    NOT_UNDER_G91 = 1 << 18,
    NOT_UNDER_G93 = 1 << 19,
    NOT_UNDER_G95 = 1 << 20,
    NOT_IN_YZ = 1 << 21,
    ONLY_IN_XY = 1 << 22,
    /* These are refused under G41 and G42. The first is checked before the line's own G40 or G41 takes
     * effect, and the rest after. */
    NOT_AFTER_G41 = 1 << 23,
    NOT_UNDER_G41 = 1 << 24,
    NOT_BESIDE_PATH = 1 << 25, /* Unless the tool has no radius. */
    NOT_ON_OWN_SYSTEM = 1 << 26,
    NO_NEW_PLANE = 1 << 27,
    FORGETS_FEED = 1 << 28,
    BANS_OUTSIDE_ZX = 1 << 29, /* Its banned words are allowed in the ZX plane, where a lathe uses them. */
    NOT_MODAL = 1 << 30
};

typedef struct value_range {
    double least, most;
    bool is_whole;
    const char *demand;
} value_range;

typedef struct word_limit {
    char letter;
    const value_range *range;
} word_limit;

enum { MOST_LIMITS = 3, MOTION_GROUP = 0, MOST_ROWS = 64 };

typedef struct code_row {
    const char *codes; /* With spaces between them. The forms of G10 have a row each, as in G10L2. */
    unsigned group;    /* A line may have one code of each. */
    uint32_t traits;
    const char *needs, *takes, *needs_one_of, *bans; /* Letters. */
    word_limit limits[MOST_LIMITS];
} code_row;

enum controller_trait {
    CLOSES_COMMENTS = 1 << 0,   /* It refuses a comment that is left open, or has a ( in it. */
    KNOWS_MARKERS = 1 << 1,     /* A % may stand alone on the first line, and then again at the end. */
    KNOWS_DOLLARS = 1 << 2,     /* $ lines */
    NUMBERS_FIRST = 1 << 3,     /* N must begin its line. */
    NO_AXES_IN_G80 = 1 << 4,    /* Not even for a code that takes them. */
    TAKES_ZERO_TIME = 1 << 5,   /* F0 under G93 */
    MINUS_ONE_IS_NONE = 1 << 6, /* For P and Q. */
    COMPENSATES = 1 << 7
};

typedef struct controller_table {
    unsigned controller;
    uint32_t traits;
    const char *axes, *free_letters; /* Any other letter needs a code that takes it. */
    int first_motion;
    size_t most_m_codes, longest_line; /* The line with its comments and its end. */
    const word_limit *limits;
    const code_row *rows;
    size_t limit_count, row_count;
} controller_table;

enum { CONTROLLER_COUNT = 2 };

extern const controller_table controller_tables[CONTROLLER_COUNT];

#endif

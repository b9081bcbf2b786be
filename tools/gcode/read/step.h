/* A step is a line that moves the tool, or that a command must know of for another reason. */
#ifndef GRAZE_GCODE_READ_STEP_H
#define GRAZE_GCODE_READ_STEP_H

#include "gcode/geometry/curve.h"

#include <stdint.h>

#define MM_PER_INCH 25.4

/* Sets of axes. */
enum { AXIS_X = 1, AXIS_Y = 2, AXIS_Z = 4, AXES_XY = 3, AXES_XYZ = 7 };

typedef enum step_kind {
    STEP_MOVE,  /* G0 to G3 */
    STEP_JUMP,  /* To a place on the machine: G28, G30, G53. */
    STEP_CYCLE, /* A probe, a canned cycle or a spline. Like a jump, it has its ends and a route. */
    STEP_NOTE   /* No move. */
} step_kind;

/* The first four have their G numbers. */
typedef enum motion_mode { MOTION_RAPID, MOTION_FEED, MOTION_CW, MOTION_CCW, MOTION_OTHER } motion_mode;

typedef enum plane { PLANE_XY, PLANE_ZX, PLANE_YZ } plane;

/* Which of X, Y and Z (0 to 2) stands upright on the plane. */
static inline unsigned plane_normal(plane flat) { return 2U - flat; }

enum step_flag {
    STEP_IN_INCHES = 1 << 0,
    STEP_INCREMENTAL = 1 << 1,
    STEP_ABSOLUTE_CENTRE = 1 << 2,
    STEP_INVERSE_TIME = 1 << 3,
    STEP_BY_RADIUS = 1 << 4,
    STEP_PATH_UNKNOWN = 1 << 5,  /* An absolute move from an unknown place: `path` has only its end. */
    STEP_DEPTH_UNKNOWN = 1 << 6, /* The same for the third axis. */
    STEP_OTHER_AXES = 1 << 7,    /* It also moves A, B, C, U, V, W or E. */
    STEP_AFTER_STOP = 1 << 8,    /* Something happens at its start: a dwell, a pause, an M code, G30.1. */
    STEP_DOUBTFUL = 1 << 9,      /* What it does depends on the block-delete switch. */
    STEP_SHIFTS = 1 << 10,       /* It gives X and Y a new origin. */
    STEP_BEGINS_COMPENSATION = 1 << 11,
    STEP_UPSETS_COMPENSATION = 1 << 12, /* It changes the tool, the units or the side under G41 or G42. */
    STEP_ENDS_COMPENSATION = 1 << 13,   /* The first move after G40. */
    STEP_ENDS_PROGRAM = 1 << 14,
    STEP_AFTER_END = 1 << 15,  /* It follows M2 or M30. Only grbl runs it. */
    STEP_NEW_SPEED = 1 << 16,  /* S changes at its start, or may, by the block-delete switch. */
    STEP_NEW_HEIGHT = 1 << 17, /* Its Z cannot be compared with that of the moves before it. */
    STEP_TOOL_OFF = 1 << 18,   /* The beam, spindle or extruder is off. */
    /* M6 after G40, with no move or jump between: LinuxCNC takes the tool's real place as the position, so X
     * and Y are unknown and no later move returns to the programmed ones. */
    STEP_TAKES_POSITION = 1 << 19,
    STEP_PAUSES = 1 << 20,         /* The program pauses or ends after it. */
    STEP_PER_TURN = 1 << 21,       /* G95 */
    STEP_STORES_POSITION = 1 << 22 /* G28.1 or G30.1 */
};

/* Lengths are in millimetres. Where an axis is unknown its values count from an arbitrary origin, so
 * incremental moves keep their shape. An arc is in the coordinates of its plane, and all else in XY. */
typedef struct step {
    curve path;
    double start_depth, end_depth; /* Along the third axis. */
    uint32_t offset, line;         /* Of its line in the program's text. */
    uint32_t faults;               /* See rules.h. */
    float misfit;                  /* By how much an arc's numbers disagree. */
    uint32_t flags;
    uint8_t kind, motion, plane;
    /* Sets of axes. For a jump, known_at_start is the axes that it does not move. */
    uint8_t known_at_start, known_at_end;
    int8_t side; /* Of the tool: 1 left, -1 right, 0 under G40. A negative diameter swaps it. */
} step;

static inline bool step_is_arc(const step *move) {
    return move->kind == STEP_MOVE && (move->motion == MOTION_CW || move->motion == MOTION_CCW);
}

static inline bool step_is_in_xy(const step *move) { return !step_is_arc(move) || move->plane == PLANE_XY; }

/* Which of X, Y and Z (0 to 2) is the step's first, second or third coordinate. */
static inline unsigned step_axis(const step *move, unsigned coordinate) {
    return (coordinate + (step_is_arc(move) ? 3U - move->plane : 0)) % 3;
}

/* The two axes of its path. */
static inline unsigned step_path_axes(const step *move) { return AXES_XYZ & ~(1U << step_axis(move, 2)); }

static inline bool step_is_level(const step *move) {
    return step_is_in_xy(move) && !(move->flags & STEP_DEPTH_UNKNOWN) && move->start_depth == move->end_depth;
}

static inline double step_unit(const step *move) { return move->flags & STEP_IN_INCHES ? MM_PER_INCH : 1; }

/* Whether new points can be written in the line's modes. */
static inline bool step_is_writable(const step *move) {
    bool is_relative = (move->flags & (STEP_INCREMENTAL | STEP_ABSOLUTE_CENTRE)) == STEP_INCREMENTAL;
    return is_relative || (move->known_at_end & step_path_axes(move)) == step_path_axes(move);
}

/* How far the tool is from its programmed position after a step that does not make up for `drift`. */
static inline vec2 step_drift_after(const step *move, vec2 drift) {
    unsigned kept = move->kind == STEP_JUMP ? move->known_at_start : AXES_XY;
    if (move->flags & (STEP_ENDS_PROGRAM | STEP_TAKES_POSITION))
        kept = 0;
    return (vec2){kept & AXIS_X ? drift.x : 0, kept & AXIS_Y ? drift.y : 0};
}

/* Positions lie on a grid of 1e-9 mm, which holds a program's decimals in either unit. So sums of
 * increments are exact, and equal places compare equal. */
static inline double on_grid(double millimetres) {
    return fabs(millimetres) < 1e9 ? (double)(int64_t)(millimetres * 1e9 + copysign(0.5, millimetres)) / 1e9
                                   : millimetres;
}

static inline vec2 point_on_grid(vec2 point) { return (vec2){on_grid(point.x), on_grid(point.y)}; }

#endif

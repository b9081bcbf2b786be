#include "gcode/read/controllers.h"

#include "common/memory.h"
#include "gcode/read/codes.h"
#include "gcode/read/rules.h"

#include <float.h>

enum modal_group {
    MOTION = MOTION_GROUP,
    ONE_SHOT,
    UNSHIFT,
    PLANE,
    DISTANCE,
    CENTRE,
    FEED_MODE,
    UNITS,
    CUTTER,
    TOOL_LENGTH,
    RETRACT,
    SYSTEM,
    BLENDING,
    SPEED_MODE,
    DIAMETER,
    STOP,
    SIGNALS,
    TOOL,
    SPINDLE,
    COOLANT,
    OVERRIDES
};

static const value_range not_negative = {0, INFINITY, false, "@ must not be negative"};
static const value_range positive = {DBL_MIN, INFINITY, false, "@ must be more than 0"};
static const value_range whole = {0, INFINITY, true, "@ must be a whole number, and not negative"};
static const value_range counting = {1, INFINITY, true, "@ must be a whole number, and 1 or more"};
static const value_range up_to_2 = {0, 2, true, "@ must be 0, 1 or 2"};
static const value_range up_to_6 = {0, 6.999, false, "@ must be from 0 to 6"};
static const value_range up_to_9 = {0, 9, true, "@ must be a whole number from 0 to 9"};
static const value_range up_to_255 = {0, 255, false, "@ must be from 0 to 255"};
static const value_range up_to_360 = {0, 360, false, "@ must be from 0 to 360"};
static const value_range up_to_1e7 = {0, 1e7, false, "@ must be from 0 to 10,000,000"};

enum {
    CUTS = TAKES_AXES | NEEDS_FEED | NEEDS_TIME,
    SETS = TAKES_AXES | NEEDS_AXIS,
    DRILLS = SETS | IS_CYCLE | NEEDS_FEED | NOT_UNDER_G93 | NOT_UNDER_G41,
    CURVES = SETS | NEEDS_FEED | NEEDS_TIME | ONLY_IN_XY | NOT_UNDER_G41 | NOT_MODAL
};

static const word_limit grbl_limits[] = {
    {'F', &not_negative}, {'N', &up_to_1e7}, {'P', &not_negative}, {'S', &not_negative}, {'T', &up_to_255}};

static const code_row grbl_rows[] = {
    {"G0", MOTION, .traits = TAKES_AXES | IS_STRAIGHT},
    {"G1", MOTION, .traits = CUTS | IS_STRAIGHT},
    {"G2 G3", MOTION, CUTS | IS_ARC, .takes = "IJKR"},
    {"G38.2 G38.3 G38.4 G38.5", MOTION, .traits = CUTS | NEEDS_AXIS | NEEDS_TRAVEL},
    {"G80", MOTION, .traits = IS_CANCEL},
    {"G4", ONE_SHOT, .needs = "P"},
    {"G10L2 G10L20", ONE_SHOT, SETS, .takes = "LP", .limits = {{'P', &up_to_6}}},
    {"G28 G30", ONE_SHOT, .traits = TAKES_AXES},
    {"G28.1 G30.1 G92.1", .group = ONE_SHOT},
    {"G53", ONE_SHOT, .traits = NEEDS_STRAIGHT_MODE},
    {"G92", ONE_SHOT, .traits = SETS},
    {"G17 G18 G19", .group = PLANE},
    {"G90 G91", .group = DISTANCE},
    {"G91.1", .group = CENTRE},
    {"G93", FEED_MODE, .traits = FORGETS_FEED},
    {"G94", .group = FEED_MODE},
    {"G20 G21", .group = UNITS},
    {"G40", .group = CUTTER},
    {"G43.1", TOOL_LENGTH, TAKES_AXES, .needs = "Z", .bans = "XY"},
    {"G49", TOOL_LENGTH, .traits = TAKES_AXES},
    {"G54 G55 G56 G57 G58 G59", .group = SYSTEM},
    {"G61", .group = BLENDING},
    {"M0 M1 M2 M30", .group = STOP},
    {"M3 M4 M5", .group = SPINDLE},
    {"M8 M9", .group = COOLANT},
};

static const word_limit linuxcnc_limits[] = {{'F', &not_negative}, {'H', &whole}, {'L', &whole},
                                             {'N', &not_negative}, {'O', &whole}, {'S', &not_negative},
                                             {'T', &whole}};

/* Codes that the reader refuses are left out. */
static const code_row linuxcnc_rows[] = {
    {"G0", MOTION, .traits = TAKES_AXES | IS_STRAIGHT},
    {"G1", MOTION, .traits = CUTS | NEEDS_SPEED | IS_STRAIGHT},
    {"G2 G3", MOTION, CUTS | NEEDS_SPEED | IS_ARC, .takes = "IJKPR", .limits = {{'P', &counting}}},
    {"G5", MOTION, CURVES, .needs = "PQ", .takes = "IJ", .bans = "ZABC"},
    {"G5.1", MOTION, CURVES, .needs = "IJ", .bans = "ZABC"},
    {"G33", MOTION, SETS | NEEDS_SPINDLE, .needs = "K", .bans = "F"},
    {"G33.1", MOTION, SETS | NEEDS_SPINDLE, .needs = "K", .takes = "I", .bans = "F"},
    {"G38.2 G38.3 G38.4 G38.5", MOTION,
     .traits = SETS | NEEDS_FEED | NEEDS_TRAVEL | NOT_UNDER_G95 | NOT_UNDER_G41},
    {"G73 G83", MOTION, DRILLS, "QR", "L", .bans = "ABC", .limits = {{'L', &counting}, {'Q', &positive}}},
    {"G74", MOTION, DRILLS | NEEDS_SPINDLE | NOT_WITH_M3, "R", "P", .bans = "ABC"},
    {"G76", MOTION, SETS | NEEDS_SPINDLE | NOT_UNDER_G41, "IJKP", "EHLQR", .limits = {{'J', &positive}}},
    {"G80", MOTION, .traits = IS_CANCEL | YIELDS},
    {"G81 G85", MOTION, DRILLS, "R", "L", .bans = "ABC", .limits = {{'L', &counting}}},
    {"G82 G89", MOTION, DRILLS, "PR", "L", .bans = "ABC", .limits = {{'L', &counting}}},
    {"G84", MOTION, DRILLS | NEEDS_SPINDLE | NOT_WITH_M4, "R", "LP", .bans = "ABC",
     .limits = {{'L', &counting}}},
    {"G86 G88", MOTION, DRILLS | NEEDS_SPINDLE, "PR", "L", .bans = "ABC", .limits = {{'L', &counting}}},
    {"G87", MOTION, DRILLS | NEEDS_SPINDLE, "IJKR", "L", .bans = "ABC", .limits = {{'L', &counting}}},
    {"G4", ONE_SHOT, NOT_BESIDE_ARC, .needs = "P"},
    {"G10L0", ONE_SHOT, TAKES_AXES, .takes = "IJLPQR"},
    {"G10L1 G10L10 G10L11", ONE_SHOT, TAKES_AXES, "LP", "IJQR", "XYZABCIJQR",
     .limits = {{'P', &counting}, {'Q', &up_to_9}}},
    {"G10L2", ONE_SHOT, TAKES_AXES | NOT_ON_OWN_SYSTEM, "LP", "QR", .limits = {{'P', &up_to_9}}},
    {"G10L20", ONE_SHOT, TAKES_AXES | NOT_ON_OWN_SYSTEM, "LP", "Q", .limits = {{'P', &up_to_9}}},
    {"G28 G30", ONE_SHOT, .traits = TAKES_AXES | NOT_UNDER_G41},
    {"G28.1 G30.1", ONE_SHOT, .traits = NOT_UNDER_G41},
    {"G52 G92", ONE_SHOT, .traits = SETS | NOT_UNDER_G41},
    {"G53", ONE_SHOT, .traits = NEEDS_STRAIGHT_MOVE | NOT_UNDER_G91 | NOT_BESIDE_PATH},
    {"G92.1 G92.2 G92.3", .group = UNSHIFT},
    {"G17 G18 G19", PLANE, .traits = NO_NEW_PLANE},
    {"G90 G91", .group = DISTANCE},
    {"G90.1 G91.1", .group = CENTRE},
    {"G93", .group = FEED_MODE},
    {"G94 G95", FEED_MODE, .traits = FORGETS_FEED},
    {"G20 G21", .group = UNITS},
    {"G40", .group = CUTTER},
    {"G41 G42", CUTTER, NOT_AFTER_G41 | NOT_IN_YZ, .takes = "DL", .limits = {{'D', &whole}}},
    {"G41.1 G42.1", CUTTER, NOT_AFTER_G41 | NOT_IN_YZ | BANS_OUTSIDE_ZX, "D", "LR", .bans = "L"},
    {"G43", TOOL_LENGTH, NOT_UNDER_G41, .takes = "H"},
    {"G43.1", TOOL_LENGTH, .traits = TAKES_SPARE_AXES | NOT_UNDER_G41},
    {"G43.2", TOOL_LENGTH, TAKES_SPARE_AXES | NOT_UNDER_G41, .takes = "H", .needs_one_of = "XYZABCH"},
    {"G49", TOOL_LENGTH, .traits = NOT_UNDER_G41},
    {"G98 G99", RETRACT, .traits = NOT_UNDER_G41},
    {"G54 G55 G56 G57 G58 G59 G59.1 G59.2 G59.3", SYSTEM, .traits = NOT_UNDER_G41},
    {"G61 G61.1", BLENDING, .traits = NOT_UNDER_G41},
    {"G64", BLENDING, NOT_UNDER_G41, .takes = "PQ"},
    {"G96", SPEED_MODE, .needs = "S", .takes = "D"},
    {"G97", .group = SPEED_MODE},
    {"G8", .group = DIAMETER},
    {"M0 M1 M2 M30 M60", .group = STOP},
    {"M3 M4 M5", .group = SPINDLE},
    {"M19", SPINDLE, .takes = "PQR", .limits = {{'P', &up_to_2}, {'Q', &positive}, {'R', &up_to_360}}},
    {"M6", TOOL, .traits = NOT_AFTER_G41},
    {"M61", TOOL, .needs = "Q", .limits = {{'Q', &not_negative}}},
    {"M7 M8 M9", .group = COOLANT},
    {"M48 M49", OVERRIDES, .traits = NOT_AFTER_G41},
    {"M50 M51 M52 M53", OVERRIDES, NOT_AFTER_G41, .takes = "P"},
    {"M62 M63 M64 M65", SIGNALS, NOT_AFTER_G41, .needs = "P"},
    {"M66", SIGNALS, NOT_AFTER_G41, .takes = "ELPQ", .needs_one_of = "EP"},
    {"M67 M68", SIGNALS, NOT_AFTER_G41, .needs = "E", .takes = "Q", .limits = {{'E', &not_negative}}},
    {"M71", .group = SPINDLE},
};

_Static_assert(LENGTH_OF(linuxcnc_rows) <= MOST_ROWS, "an index has room for the rows");

const controller_table controller_tables[CONTROLLER_COUNT] = {
    {.controller = GRBL,
     .traits = KNOWS_DOLLARS | NO_AXES_IN_G80,
     .axes = "XYZ",
     .free_letters = "FGMNST",
     .first_motion = G0,
     .most_m_codes = SIZE_MAX,
     .longest_line = SIZE_MAX,
     .limits = grbl_limits,
     .limit_count = LENGTH_OF(grbl_limits),
     .rows = grbl_rows,
     .row_count = LENGTH_OF(grbl_rows)},
    {.controller = LINUXCNC,
     .traits =
         CLOSES_COMMENTS | KNOWS_MARKERS | NUMBERS_FIRST | TAKES_ZERO_TIME | MINUS_ONE_IS_NONE | COMPENSATES,
     .axes = "XYZABC",
     .free_letters = "FGMNOST",
     .first_motion = G80,
     .most_m_codes = 4,
     .longest_line = LINUXCNC_LINE_LIMIT + 1,
     .limits = linuxcnc_limits,
     .limit_count = LENGTH_OF(linuxcnc_limits),
     .rows = linuxcnc_rows,
     .row_count = LENGTH_OF(linuxcnc_rows)},
};

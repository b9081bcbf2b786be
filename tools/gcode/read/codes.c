#include "gcode/read/codes.h"

#include "common/memory.h"

/* Each row is a run of codes, in tenths, `step` apart. The commonest come first. */
static const struct {
    int first, last, step;
    code_group group;
} known_codes[] = {
    {0, 30, 10, GROUP_MOTION},          {170, 190, 10, GROUP_PLANE},
    {200, 210, 10, GROUP_UNITS},        {900, 910, 10, GROUP_DISTANCE},
    {901, 911, 10, GROUP_CENTRE},       {930, 950, 10, GROUP_FEED_MODE},
    {400, 420, 10, GROUP_COMPENSATION}, {411, 421, 10, GROUP_COMPENSATION},
    {50, 51, 1, GROUP_MOTION},    /* Splines */
    {330, 331, 1, GROUP_MOTION},  /* Moves in step with the spindle */
    {382, 385, 1, GROUP_MOTION},  /* Probes */
    {730, 740, 10, GROUP_MOTION}, /* Canned cycles */
    {760, 760, 1, GROUP_MOTION},        {810, 890, 10, GROUP_MOTION},
    {800, 800, 1, GROUP_CANCEL},        {540, 590, 10, GROUP_WORK_OFFSET},
    {591, 593, 1, GROUP_WORK_OFFSET},   {430, 432, 1, GROUP_TOOL_LENGTH},
    {440, 490, 50, GROUP_TOOL_LENGTH},  {40, 100, 60, GROUP_ONE_SHOT},
    {280, 300, 20, GROUP_ONE_SHOT},     {520, 530, 10, GROUP_ONE_SHOT},
    {920, 920, 1, GROUP_ONE_SHOT},      {921, 923, 1, GROUP_UNSHIFT},
    {610, 611, 1, GROUP_BLENDING},      {640, 640, 1, GROUP_BLENDING},
    {281, 301, 20, GROUP_AXISLESS},                                     /* Storing a home position */
    {980, 990, 10, GROUP_RETRACT},      {960, 970, 10, GROUP_HARMLESS}, /* Spindle modes */
    {80, 90, 10, GROUP_HARMLESS},                                       /* Radius mode, exact stop */
    {150, 150, 1, GROUP_HARMLESS},                                      /* Polar coordinates off */
    {500, 500, 1, GROUP_AXISLESS},                                      /* Scaling off */
    {690, 690, 1, GROUP_HARMLESS},                                      /* Rotation off */
};

static code_group group_of(int tenths) {
    for (size_t i = 0; tenths >= 0 && i < LENGTH_OF(known_codes); i++)
        if (tenths >= known_codes[i].first && tenths <= known_codes[i].last &&
            (tenths - known_codes[i].first) % known_codes[i].step == 0)
            return known_codes[i].group;
    return GROUP_UNKNOWN;
}

code_group word_group(const word *code) { return group_of(code->letter == 'G' ? word_code(code) : NO_CODE); }

static bool gather_g(codes *found, const word *code, problem *why) {
    int tenths = word_code(code);
    code_group group = group_of(tenths);
    if (group == GROUP_UNKNOWN)
        return FAIL(why, "G%g is not supported, and may change what the moves mean", code->value);
    if (group != GROUP_HARMLESS && group != GROUP_RETRACT && found->of[group] != NO_CODE &&
        found->of[group] != tenths)
        return FAIL(why, "G%g and G%g cannot share a line", found->of[group] / 10.0, code->value);
    found->of[group] = tenths;
    return true;
}

static bool gather_m(codes *found, const word *code, problem *why) {
    int tenths = word_code(code);
    switch (tenths % 10 ? NO_CODE : tenths / 10) {
    case 2:
    case 30: found->ends_program = found->stops_after = true; break;
    case 0:
    case 1:
    case 60: found->stops_after = true; break;
    case 3:
    case 4:
    case 5:
    case 19:
        found->spindle = tenths;
        found->acts_before = true;
        break;
    case 6: found->changes_tool = found->reads_position = found->acts_before = true; break;
    case 7:
    case 8:
    case 9: found->acts_before = true; break;
    case 70:
    case 72:
    case 73: return FAIL(why, "M%g saves or restores modes, which is not supported", code->value);
    case 97:
    case 98:
    case 99: return FAIL(why, "M%g subroutines and loops are not supported", code->value);
    default:
        found->acts_before = found->has_other_m = true;
        found->names_tool |= tenths == M61;
        found->reads_position |= tenths == M61 || tenths == M66;
    }
    return true;
}

bool codes_gather(codes *found, const block *line, problem *why) {
    *found = (codes){.spindle = NO_CODE};
    for (size_t group = 0; group < GROUP_COUNT; group++)
        found->of[group] = NO_CODE;
    for (size_t i = 0; i < line->count; i++) {
        const word *code = &line->words[i];
        if (code->letter != 'G' && code->letter != 'M')
            continue;
        found->count++;
        if (!(code->letter == 'G' ? gather_g(found, code, why) : gather_m(found, code, why)))
            return false;
    }
    return true;
}

#include "gcode/write/line_roles.h"

#include "gcode/read/rules.h"

#include <string.h>

static uint64_t *role_of_g(line_roles *roles, const word *code) {
    switch (word_group(code)) {
    case GROUP_MOTION: return &roles->move;
    case GROUP_COMPENSATION: return word_code(code) == G40 ? &roles->acts : &roles->compensation;
    case GROUP_PLANE:
    case GROUP_DISTANCE:
    case GROUP_CENTRE: return &roles->settings;
    default: return &roles->acts;
    }
}

static uint64_t *role_of(line_roles *roles, const word *given, const codes *asked, const step *move) {
    int code = word_code(given);
    bool compensates = asked->of[GROUP_COMPENSATION] > G40;
    bool is_p_taken =
        asked->of[GROUP_ONE_SHOT] != NO_CODE || asked->of[GROUP_BLENDING] != NO_CODE || asked->has_other_m;
    switch (given->letter) {
    case 'G': return role_of_g(roles, given);
    case 'M':
        return code == M0 || code == M1 || code == M2 || code == M30 || code == M60 ? &roles->stops
                                                                                    : &roles->acts;
    case 'F': return move->flags & STEP_INVERSE_TIME ? &roles->move : &roles->settings;
    case 'E': return asked->has_other_m ? &roles->acts : &roles->move;
    case 'D':
    case 'L': return compensates && asked->of[GROUP_ONE_SHOT] != G10 ? &roles->compensation : &roles->acts;
    case 'P':
        if (move->faults & FAULT_TURNS)
            return &roles->move;
        /* Some controllers take the tool's radius as P. */
        return compensates && !is_p_taken ? &roles->compensation : &roles->acts;
    default: return strchr("XYZABCUVWIJKR", given->letter) ? &roles->move : &roles->acts;
    }
}

line_roles line_roles_of(const block *line, const step *move) {
    codes asked;
    problem unused;
    codes_gather(&asked, line, &unused);
    line_roles roles = {0};
    for (size_t i = 0; i < line->count; i++) {
        const word *given = &line->words[i];
        if (given->letter != 'N')
            *role_of(&roles, given, &asked, move) |= UINT64_C(1) << i;
        if (given->letter == 'G' && word_code(given) == G90_1)
            roles.absolute_centre |= UINT64_C(1) << i;
    }
    return roles;
}

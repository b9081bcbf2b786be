/* What each word of a move's line is for, as bit sets like line_edit's. Used by rewriter.c. */
#ifndef GRAZE_GCODE_WRITE_LINE_ROLES_H
#define GRAZE_GCODE_WRITE_LINE_ROLES_H

#include "gcode/read/step.h"
#include "gcode/write/line_edit.h"

typedef struct line_roles {
    uint64_t move;            /* Its motion, axes and centre. */
    uint64_t stops;           /* They act after the move. */
    uint64_t settings;        /* They act before it, and do no harm when they are repeated. */
    uint64_t acts;            /* They act before it, and must do so once. */
    uint64_t compensation;    /* G41 and G42, with their words. */
    uint64_t absolute_centre; /* G90.1 */
} line_roles;

line_roles line_roles_of(const block *line, const step *move);

#endif

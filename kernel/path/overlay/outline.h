/* Reads the outline of some of an overlay's faces. */
#ifndef GRAZE_PATH_OVERLAY_OUTLINE_H
#define GRAZE_PATH_OVERLAY_OUTLINE_H

#include "path/overlay/overlay.h"

/* Which winding numbers are inside an operand. */
typedef enum winding_rule { IF_ODD, IF_NONZERO, IF_POSITIVE, IF_NEGATIVE } winding_rule;

/* The `table` has a bit for each of the four ways to be in the operands or not. */
enum { IN_NEITHER = 1, IN_FIRST_ONLY = 2, IN_SECOND_ONLY = 4, IN_BOTH = 8 };

typedef struct face_choice {
    winding_rule rule;
    unsigned table;
    bool keeps_faces_apart; /* Each face gets its own loops, so a side between two comes twice. */
    bool skips_lone_loops;
    bool is_reversed; /* The loops have the faces on their right. */
} face_choice;

static inline bool obeys(winding_rule rule, int32_t count) {
    switch (rule) {
    case IF_ODD: return count % 2 != 0;
    case IF_NONZERO: return count != 0;
    case IF_POSITIVE: return count > 0;
    default: return count < 0;
    }
}

static inline bool is_chosen(const face_choice *choice, winding face) {
    return choice->table >> (obeys(choice->rule, face.of[0]) + 2 * obeys(choice->rule, face.of[1])) & 1;
}

/* Adds loops that have the chosen faces on their left. Unless faces are kept apart, no loop comes to one
 * vertex twice. */
void graze_trace_outline(overlay *o, const face_choice *choice, edge_tree *made);

/* Builds an overlay, does the same, and frees it. If it has a margin, the loops are cleaned up to that width.
 */
graze_error graze_outline_of(overlay *o, const face_choice *choice, edge_tree *made);

#endif

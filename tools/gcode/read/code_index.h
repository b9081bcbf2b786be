/* A controller's table in a form that is quick to look up. Sets of letters have a bit for each. */
#ifndef GRAZE_GCODE_READ_CODE_INDEX_H
#define GRAZE_GCODE_READ_CODE_INDEX_H

#include "gcode/read/controllers.h"

enum { MOST_TENTHS = 1000, MOST_FORMS = 21 };

typedef struct code_entry {
    const code_row *row;
    uint32_t traits, needs, takes, needs_one_of, bans, limited;
} code_entry;

typedef struct code_index {
    code_entry entries[MOST_ROWS];
    uint8_t of_g[MOST_TENTHS], of_m[MOST_TENTHS],
        of_g10[MOST_FORMS]; /* 1 more than the entry's number, or 0. */
    uint32_t letters, axes, free_letters, limited;
} code_index;

/* Takes a zeroed index. */
void code_index_build(code_index *index, const controller_table *table);

/* NULL if the controller has no such code. `form` is the L of G10. */
const code_entry *code_index_find(const code_index *index, char letter, int tenths, double form);

#endif

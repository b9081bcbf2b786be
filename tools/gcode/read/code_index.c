#include "gcode/read/code_index.h"

#include "gcode/read/codes.h"

#include <stdlib.h>

static uint32_t set_of(const char *letters) {
    uint32_t set = 0;
    for (; letters && *letters; letters++)
        set |= LETTER(*letters);
    return set;
}

static uint32_t limited_by(const word_limit *limits, size_t count) {
    uint32_t set = 0;
    for (size_t i = 0; i < count && limits[i].letter; i++)
        set |= LETTER(limits[i].letter);
    return set;
}

static void enter_codes(code_index *index, const char *names, uint8_t number) {
    for (char *rest; *names; names = rest + (*rest == ' ')) {
        long tenths = 10 * strtol(names + 1, &rest, 10);
        if (*rest == '.')
            tenths += strtol(rest + 1, &rest, 10);
        if (*rest == 'L')
            index->of_g10[strtol(rest + 1, &rest, 10)] = number;
        else
            (*names == 'G' ? index->of_g : index->of_m)[tenths] = number;
    }
}

void code_index_build(code_index *index, const controller_table *table) {
    index->axes = set_of(table->axes);
    index->free_letters = set_of(table->free_letters);
    index->letters = index->axes | index->free_letters;
    index->limited = limited_by(table->limits, table->limit_count);
    for (size_t i = 0; i < table->row_count; i++) {
        const code_row *row = &table->rows[i];
        index->entries[i] = (code_entry){.row = row,
                                         .traits = row->traits,
                                         .needs = set_of(row->needs),
                                         .takes = set_of(row->needs) | set_of(row->takes),
                                         .needs_one_of = set_of(row->needs_one_of),
                                         .bans = set_of(row->bans),
                                         .limited = limited_by(row->limits, MOST_LIMITS)};
        index->letters |= index->entries[i].takes;
        enter_codes(index, row->codes, (uint8_t)(i + 1));
    }
}

const code_entry *code_index_find(const code_index *index, char letter, int tenths, double form) {
    unsigned number = 0;
    if (letter == 'G' && tenths == G10)
        number = form >= 0 && form < MOST_FORMS ? index->of_g10[(size_t)form] : 0;
    else if (tenths >= 0 && tenths < MOST_TENTHS)
        number = (letter == 'G' ? index->of_g : index->of_m)[tenths];
    return number ? &index->entries[number - 1] : NULL;
}

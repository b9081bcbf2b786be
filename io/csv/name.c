#include "csv/name.h"

#include "csv/record.h"
#include "text/ascii.h"

#include <string.h>

static size_t skip_spacing(const char *text, size_t length, size_t at) {
    while (at < length) {
        size_t size = text[at] == '_' ? 1 : graze_csv_blank_size(text + at, length - at);
        if (!size)
            break;
        at += size;
    }
    return at;
}

/* How much of the text the name takes up, or CSV_ABSENT if the text does not start with it. */
static size_t name_size(const char *text, size_t length, const char *name) {
    size_t graze_name_length = strlen(name);
    for (size_t i = 0, j = 0;; i++, j++) {
        i = skip_spacing(text, length, i);
        j = skip_spacing(name, graze_name_length, j);
        if (j == graze_name_length)
            return i;
        if (i == length || ascii_lower(text[i]) != ascii_lower(name[j]))
            return CSV_ABSENT;
    }
}

bool graze_csv_same_name(const char *name, const char *other) {
    return name_size(name, strlen(name), other) == strlen(name);
}

bool graze_csv_cell_is(csv_cell cell, const char *name) {
    return name_size(cell.text, cell.length, name) == cell.length;
}

bool graze_csv_cell_starts_with(csv_cell cell, const char *name) {
    return name_size(cell.text, cell.length, name) != CSV_ABSENT;
}

#include "formats/csv/name.h"

#include "formats/csv/record.h"

#include <ctype.h>
#include <string.h>

static size_t skip_spacing(const char *text, size_t length, size_t at) {
    while (at < length) {
        size_t size = text[at] == '_' ? 1 : csv_blank_size(text + at, length - at);
        if (!size)
            break;
        at += size;
    }
    return at;
}

/* How much of the text the name takes up, or CSV_ABSENT if the text does not start with it. */
static size_t name_size(const char *text, size_t length, const char *name) {
    size_t name_length = strlen(name);
    for (size_t i = 0, j = 0;; i++, j++) {
        i = skip_spacing(text, length, i);
        j = skip_spacing(name, name_length, j);
        if (j == name_length)
            return i;
        if (i == length || tolower((unsigned char)text[i]) != tolower((unsigned char)name[j]))
            return CSV_ABSENT;
    }
}

bool csv_same_name(const char *name, const char *other) {
    return name_size(name, strlen(name), other) == strlen(name);
}

bool csv_cell_is(csv_cell cell, const char *name) {
    return name_size(cell.text, cell.length, name) == cell.length;
}

bool csv_cell_starts_with(csv_cell cell, const char *name) {
    return name_size(cell.text, cell.length, name) != CSV_ABSENT;
}

#include "path/list.h"

#include <stdint.h>
#include <stdlib.h>

void *graze_list_grow(void *items, size_t *room, size_t needed, size_t item_size) {
    const size_t ample = *room + *room / 2 + 16, wanted = needed > ample ? needed : ample;
    void *grown = wanted <= SIZE_MAX / 2 / item_size ? realloc(items, wanted * item_size) : NULL;
    if (!grown)
        return items;
    *room = wanted;
    return grown;
}

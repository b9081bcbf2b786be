/* Arrays that grow. */
#ifndef GRAZE_PATH_LIST_H
#define GRAZE_PATH_LIST_H

#include <stdbool.h>
#include <stddef.h>

#define LIST_OF(type)                                                                                        \
    struct {                                                                                                 \
        type *at;                                                                                            \
        size_t count, room;                                                                                  \
    }

/* Whether there is room for `more` items. If memory runs out, the list stays as it was. */
#define HAS_ROOM(list, more)                                                                                 \
    ((list).room - (list).count >= (size_t)(more) ||                                                         \
     ((list).at = graze_list_grow((list).at, &(list).room, (list).count + (more), sizeof *(list).at),        \
      (list).room - (list).count >= (size_t)(more)))

/* Appends the item, or gives false. */
#define PUSH(list, ...) (HAS_ROOM(list, 1) && ((list).at[(list).count++] = (__VA_ARGS__), true))

void *graze_list_grow(void *items, size_t *room, size_t needed, size_t item_size);

#endif

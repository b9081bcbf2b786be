#ifndef GRAZE_SCENE_PAIR_SORT_H
#define GRAZE_SCENE_PAIR_SORT_H

#include <stddef.h>
#include <stdint.h>

/* Sorts distinct pairs by i and then j, in place. qsort cannot move two arrays, and may allocate. */
void graze_sort_pairs(uint32_t *i, uint32_t *j, size_t count);

#endif

/* Which members share a leaf. */
#ifndef GRAZE_SCENE_TREE_ORDER_H
#define GRAZE_SCENE_TREE_ORDER_H

#include "scene/tree/tree.h"

/* Gives each point a place, so that near ones are side by side. False if out of memory. */
bool TYPED(graze_tree_order)(const scalar *x, const scalar *y, size_t count, uint32_t *places);

#endif

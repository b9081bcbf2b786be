/* A scene is a tree of boxes over leaves of circles. What the tree and a leaf's own test cannot rule
 * out is queued for the pair queries, which alone give answers. */
#ifndef GRAZE_SCENE_SCENE_H
#define GRAZE_SCENE_SCENE_H

#include <graze/scene.h>

#include "scene/circles/leaf.h"

typedef TYPED(graze_scene) scene;
struct TYPED(graze_scene) {
    box_tree tree;
    size_t count;
    circle_leaf *leaves;
    uint32_t *places; /* For each index. */
};

#endif

/* Random changes to a scene, and to the world that stands for it. */
#ifndef GRAZE_TESTS_EDITS_H
#define GRAZE_TESTS_EDITS_H

#include "kernel/scene/worlds.h"

typedef enum action { ADD, REMOVE, MOVE, REFIT, SET_FILTERS, ACTION_COUNT } action;

typedef struct edit {
    action what;
    role kind;
    world rows;        /* The new shapes and filters. */
    uint32_t *indices; /* Whom it changes, or what those that are added must get. */
    uint32_t *given;   /* What they did get. */
} edit;

/* A world with room for `count` members, and none in it. */
world vacant_world(size_t count);

/* For up to `most` members. A move is a small step for some, and a jump to the layout for the rest. */
edit edit_create(const world *members, action what, size_t most, const layout *plan, frame where,
                 generator *random);
void edit_destroy(edit *change);

graze_error edit_scene(scene *index, const edit *change, const graze_options *options);

/* Fails the test if those that were added got other indices. */
void edit_world(world *members, const edit *change);

#endif

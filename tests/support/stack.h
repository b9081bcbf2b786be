/* How much stack a call takes. */
#ifndef GRAZE_TESTS_STACK_H
#define GRAZE_TESTS_STACK_H

#include <stddef.h>

/* In bytes, as graze.h states them. A scene's own frames lie on those of a batch with no broadcast. */
enum { PLAIN_BATCH_STACK = 32 * 1024, PAIR_CALL_STACK = 48 * 1024, SCENE_CALL_STACK = 56 * 1024 };

/* Skips the running test in a build that graze.h exempts from those figures. */
void skip_unless_stack_is_bounded(void);

/* Runs an action on a stack of its own, and returns how many bytes of it were used. The action runs on
 * another thread, so it must not assert. */
size_t stack_used_by(void (*action)(void *context), void *context);

#endif

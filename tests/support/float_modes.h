/* Floating-point modes that a caller may be in. */
#ifndef GRAZE_TESTS_FLOAT_MODES_H
#define GRAZE_TESTS_FLOAT_MODES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct float_mode {
    const char *name;
    int rounding;
    bool flushes_to_zero;
    bool traps;
    int raised_flags;
} float_mode;

extern const float_mode float_modes[];
extern const size_t float_mode_count;

typedef struct float_state {
    uint64_t control;
    int rounding, traps, flags;
} float_state;

/* Do no floating-point work between these two, other than the library's. */
float_state enter_float_mode(const float_mode *mode);

/* Returns to the default mode, and fails the test if the mode or the flags had changed. */
void leave_float_mode(const float_mode *mode, float_state entered);

#endif

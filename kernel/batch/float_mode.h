/* The floating-point mode that the promises rest on: round to nearest, subnormals kept, no traps.
 * The work between these two calls must be behind a function pointer or in another source file, so
 * that the compiler cannot move arithmetic across them. */
#ifndef GRAZE_BATCH_FLOAT_MODE_H
#define GRAZE_BATCH_FLOAT_MODE_H

#include <stdint.h>

#if defined(__x86_64__)
typedef uint32_t float_mode;

static inline void restore_float_mode(const float_mode *saved) {
    __asm__ volatile("ldmxcsr %0" : : "m"(*saved) : "memory");
}

static inline void enter_float_mode(float_mode *saved) {
    enum { STICKY_FLAGS = 0x3F, ALL_TRAPS_MASKED = 0x1F80 };
    static const float_mode standard = ALL_TRAPS_MASKED;
    float_mode found = 0;
    __asm__ volatile("stmxcsr %0" : "=m"(found) : : "memory");
    *saved = found;
    if ((found & ~(uint32_t)STICKY_FLAGS) != standard)
        restore_float_mode(&standard);
}

#elif defined(__aarch64__)
typedef struct float_mode {
    uint64_t control, flags;
} float_mode;

static inline void restore_float_mode(const float_mode *saved) {
    if (saved->control != 0)
        __asm__ volatile("msr fpcr, %0" : : "r"(saved->control) : "memory");
    __asm__ volatile("msr fpsr, %0" : : "r"(saved->flags) : "memory");
}

static inline void enter_float_mode(float_mode *saved) {
    __asm__ volatile("mrs %0, fpcr\n\tmrs %1, fpsr" : "=r"(saved->control), "=r"(saved->flags) : : "memory");
    if (saved->control != 0)
        __asm__ volatile("msr fpcr, xzr" : : : "memory");
}

#else
#include <fenv.h>
#include <float.h>

#if FLT_EVAL_METHOD != 0
#error "graze needs floats that round to their own type. On 32-bit x86, compile with -msse2 -mfpmath=sse."
#endif

typedef fenv_t float_mode;

static inline void restore_float_mode(const float_mode *saved) { (void)fesetenv(saved); }

static inline void enter_float_mode(float_mode *saved) {
    (void)fegetenv(saved);
    (void)fesetenv(FE_DFL_ENV);
}
#endif

#endif

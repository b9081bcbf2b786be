#include "support/float_modes.h"

#include <fenv.h>

#include "support/testing.h"

#if defined(__SSE2__)
#include <xmmintrin.h>

enum { FLUSH_BITS = 0x8040 }; /* Flush-to-zero and denormals-are-zero. */
static uint64_t control_register(void) { return _mm_getcsr(); }
static void set_control_register(uint64_t bits) { _mm_setcsr((unsigned)bits); }
#elif defined(__aarch64__)
enum { FLUSH_BITS = 1 << 24 };
static uint64_t control_register(void) {
    uint64_t bits = 0;
    __asm__ volatile("mrs %0, fpcr" : "=r"(bits));
    return bits;
}
static void set_control_register(uint64_t bits) { __asm__ volatile("msr fpcr, %0" : : "r"(bits)); }
#else
enum { FLUSH_BITS = 0 }; /* Standard C cannot ask for it. */
static uint64_t control_register(void) { return 0; }
static void set_control_register(uint64_t bits) { (void)bits; }
#endif

/* The strangest comes first, because threads keep the mode in which they were started. */
const float_mode float_modes[] = {
    {"everything at once", FE_UPWARD, true, true, 0},
    {"default", FE_TONEAREST, false, false, 0},
    {"flush to zero", FE_TONEAREST, true, false, 0},
    {"upward", FE_UPWARD, false, false, 0},
    {"downward", FE_DOWNWARD, false, false, 0},
    {"toward zero", FE_TOWARDZERO, false, false, 0},
    {"traps", FE_TONEAREST, false, true, 0},
    {"flags already raised", FE_TONEAREST, false, false, FE_ALL_EXCEPT},
};
const size_t float_mode_count = LENGTH_OF(float_modes);

static float_state current_state(void) {
    return (float_state){control_register(), fegetround(), fegetexcept(), fetestexcept(FE_ALL_EXCEPT)};
}

float_state enter_float_mode(const float_mode *mode) {
    assert_int_equal(fesetenv(FE_DFL_ENV), 0);
    assert_int_equal(feraiseexcept(mode->raised_flags), 0);
    assert_int_equal(fesetround(mode->rounding), 0);
    set_control_register(control_register() | (mode->flushes_to_zero ? FLUSH_BITS : 0));
    if (mode->traps) {
        (void)feenableexcept(FE_ALL_EXCEPT); /* Many ARM processors have no traps. */
    }
    return current_state();
}

void leave_float_mode(const float_mode *mode, float_state entered) {
    float_state left = current_state();
    assert_int_equal(fesetenv(FE_DFL_ENV), 0);
    if (left.control != entered.control || left.rounding != entered.rounding || left.traps != entered.traps ||
        left.flags != entered.flags) {
        fail_msg("the mode \"%s\" was not left as it was found", mode->name);
    }
}

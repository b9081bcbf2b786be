/* 128-bit lanes with no native instruction: SIMDe's plain C, for any processor. */
#ifndef GRAZE_SIMD_PORTABLE_H
#define GRAZE_SIMD_PORTABLE_H

#define SIMDE_NO_NATIVE
#include "simd/sse2.h"

#endif

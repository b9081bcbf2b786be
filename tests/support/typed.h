/* For sources that use the typed functions, and are compiled once with each TEST_BITS. */
#ifndef GRAZE_TESTS_TYPED_H
#define GRAZE_TESTS_TYPED_H

#include "support/precision.h"

#if TEST_BITS == 32
typedef float real;
#define TYPED(name) name##_f32
#define REAL_TYPE F32
#else
typedef double real;
#define TYPED(name) name##_f64
#define REAL_TYPE F64
#endif

#endif

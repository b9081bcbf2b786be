/* cmocka, with the headers that it needs before it. */
#ifndef GRAZE_TESTS_TESTING_H
#define GRAZE_TESTS_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define LENGTH_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif

/* float and double as data, so that one test serves both. Tests hold every value as a double. */
#ifndef GRAZE_TESTS_PRECISION_H
#define GRAZE_TESTS_PRECISION_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct precision {
    const char *name;
    size_t size;
    int digits;
    int least_exponent, greatest_exponent; /* Of the powers of two that the type holds. */
    double largest;
} precision;

enum { PRECISION_COUNT = 2 };
extern const precision precisions[PRECISION_COUNT];
#define F32 (&precisions[0])
#define F64 (&precisions[1])

/* The nearest finite value of the type. */
double nearest_finite(const precision *type, double value);

/* Numbers the type's values in order, with both zeros at 0. */
int64_t rank_of(const precision *type, double value);

/* The inverse of rank_of, which stops at the largest finite values. */
double value_at_rank(const precision *type, int64_t rank);

double load_value(const precision *type, const void *column, size_t index);
void store_value(const precision *type, void *column, size_t index, double value);

bool same_bits(double a, double b);

/* Whether this is the quiet NaN with no sign and no payload. Widening a float keeps both. */
bool is_empty(double value);
double empty_value(void);

#endif

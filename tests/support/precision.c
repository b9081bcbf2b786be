#include "support/precision.h"

#include <float.h>
#include <math.h>

const precision precisions[PRECISION_COUNT] = {
    {"f32", sizeof(float), FLT_MANT_DIG, FLT_MIN_EXP - FLT_MANT_DIG, FLT_MAX_EXP - 1, FLT_MAX},
    {"f64", sizeof(double), DBL_MANT_DIG, DBL_MIN_EXP - DBL_MANT_DIG, DBL_MAX_EXP - 1, DBL_MAX},
};

typedef union {
    float value;
    int32_t bits;
} narrow_bits;

typedef union {
    double value;
    int64_t bits;
} wide_bits;

double nearest_finite(const precision *type, double value) {
    double finite = fmax(-type->largest, fmin(value, type->largest));
    return type == F32 ? (float)finite : finite;
}

int64_t rank_of(const precision *type, double value) {
    double size = fabs(value);
    int64_t rank = type == F32 ? (narrow_bits){.value = (float)size}.bits : (wide_bits){.value = size}.bits;
    return value < 0 ? -rank : rank;
}

double value_at_rank(const precision *type, int64_t rank) {
    int64_t bits = rank < 0 ? -rank : rank;
    double size = type->largest;
    if (bits < rank_of(type, size)) {
        size = type == F32 ? (narrow_bits){.bits = (int32_t)bits}.value : (wide_bits){.bits = bits}.value;
    }
    return rank < 0 ? -size : size;
}

double load_value(const precision *type, const void *column, size_t index) {
    return type == F32 ? ((const float *)column)[index] : ((const double *)column)[index];
}

void store_value(const precision *type, void *column, size_t index, double value) {
    if (type == F32) {
        ((float *)column)[index] = (float)value;
    } else {
        ((double *)column)[index] = value;
    }
}

bool same_bits(double a, double b) { return (wide_bits){.value = a}.bits == (wide_bits){.value = b}.bits; }

double empty_value(void) { return (wide_bits){.bits = INT64_C(0x7ff8000000000000)}.value; }

bool is_empty(double value) { return same_bits(value, empty_value()); }

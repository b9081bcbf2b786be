/* A point in a message. */
#ifndef GRAZE_TEXT_PLACE_H
#define GRAZE_TEXT_PLACE_H

#include "plane/vec2.h"
#include "text/number.h"

#include <stdio.h>

typedef struct place_text {
    char text[2 * sizeof(number_text) + sizeof "(, )"];
} place_text;

/* A coordinate that is a mere rounding error beside the other shows as 0. */
static inline number_text shown_beside(double value, double other) {
    return graze_number_rounded(fabs(value) <= 1e-12 * fabs(other) ? 0 : value, 10);
}

/* As in (1.5, 2). */
static inline place_text place_of(vec2 point) {
    place_text shown;
    snprintf(shown.text, sizeof shown.text, "(%s, %s)", shown_beside(point.x, point.y).text,
             shown_beside(point.y, point.x).text);
    return shown;
}

#endif

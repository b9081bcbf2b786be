/* Angles of any size, in half turns. */
#ifndef GRAZE_REFERENCE_HALF_TURNS_H
#define GRAZE_REFERENCE_HALF_TURNS_H

#include "reference/term.h"

/* Splits an angle into a whole number of half turns, of which it tells whether it is odd, and the
 * rest, which it returns in radians, within pi / 2 of 0. */
double graze_remove_half_turns(const exact_term *angle, bool *odd);

#endif

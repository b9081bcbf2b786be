#include "reference/half_turns.h"

/* 1 / pi to 1120 bits, lowest digit first: the largest double times it is right to 2^-96. */
static const uint32_t inverse_pi_digits[] = {
    0x35FDAFD8, 0xC5294975, 0x9E839CFB, 0xF5F2F8BD, 0xBA93DD63, 0x4F2FF516, 0xA7A31FB3,
    0x93E584DB, 0xB69B3F67, 0xAD05368F, 0xF79788C5, 0xEF02CC07, 0x8FFC4BFF, 0xDEFC941D,
    0x4E422FC5, 0xC1A99CFA, 0x9CC8EB1C, 0x5A2FBF20, 0x74CE3813, 0x975DA242, 0x74411AFA,
    0x5894D39F, 0x7F0EF58E, 0x04E8C90E, 0x03249775, 0x2126E970, 0xDB92371D, 0xEF5DE2B0,
    0xFF28B1D5, 0x9E21C820, 0x6DB14ACC, 0xFA9A6EE0, 0xFE13ABE8, 0x27220A94, 0x517CC1B7};

double graze_remove_half_turns(const big *angle, bool *odd) {
    enum { COUNT = sizeof inverse_pi_digits / sizeof inverse_pi_digits[0] };
    big inverse_pi = {angle->space, inverse_pi_digits, COUNT, -COUNT, false};
    big half_turns = graze_big_mul(angle, &inverse_pi);

    double upper = graze_big_digit(&half_turns, -1) * 0x1p-32;
    double lower = (graze_big_digit(&half_turns, -2) + graze_big_digit(&half_turns, -3) * 0x1p-32) * 0x1p-64;
    bool rounds_up = upper >= 0.5;
    *odd = (graze_big_digit(&half_turns, 0) & 1) != rounds_up;
    double rest = ((rounds_up ? upper - 1 : upper) + lower) * 0x1.921fb54442d18p1;
    return half_turns.negative ? -rest : rest;
}

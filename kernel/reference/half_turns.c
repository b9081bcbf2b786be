#include "reference/half_turns.h"

/* 1 / pi to 1120 bits, lowest digit first: the largest double times it is right to 2^-96. */
static const uint64_t inverse_pi_digits[] = {
    0x35FDAFD800000000, 0x9E839CFBC5294975, 0xBA93DD63F5F2F8BD, 0xA7A31FB34F2FF516, 0xB69B3F6793E584DB,
    0xF79788C5AD05368F, 0x8FFC4BFFEF02CC07, 0x4E422FC5DEFC941D, 0x9CC8EB1CC1A99CFA, 0x74CE38135A2FBF20,
    0x74411AFA975DA242, 0x7F0EF58E5894D39F, 0x0324977504E8C90E, 0xDB92371D2126E970, 0xFF28B1D5EF5DE2B0,
    0x6DB14ACC9E21C820, 0xFE13ABE8FA9A6EE0, 0x517CC1B727220A94};

double graze_remove_half_turns(const exact_term *angle, bool *odd) {
    enum { COUNT = sizeof inverse_pi_digits / sizeof inverse_pi_digits[0] };
    big radians = value_of(*angle), inverse_pi = {inverse_pi_digits, COUNT, -COUNT, false};
    uint64_t digits[radians.count + COUNT];
    memset(digits, 0, sizeof digits);
    big half_turns = big_mul(&radians, &inverse_pi, digits);

    uint64_t fraction = big_digit(&half_turns, -1);
    double upper = (uint32_t)(fraction >> 32) * 0x1p-32;
    double lower = ((uint32_t)fraction + (uint32_t)(big_digit(&half_turns, -2) >> 32) * 0x1p-32) * 0x1p-64;
    bool rounds_up = upper >= 0.5;
    *odd = (big_digit(&half_turns, 0) & 1) != rounds_up;
    double rest = ((rounds_up ? upper - 1 : upper) + lower) * 0x1.921fb54442d18p1;
    return half_turns.negative ? -rest : rest;
}

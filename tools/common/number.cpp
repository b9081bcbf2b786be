#include "common/number.h"

#include <charconv>
#include <cstdlib>
#include <cstring>
#include <string>

namespace {

/* from_chars does not say on which side a number is out of range. The tools never set a locale. */
template <typename Real> [[gnu::noinline]] Real round_out_of_range(const char *text, const char *end) {
    return static_cast<Real>(std::strtod(std::string(text, end).c_str(), nullptr));
}

template <typename Real> const char *read(const char *text, const char *end, Real *value) {
    if (end - text > 1 && text[0] == '+' && text[1] != '-')
        text++;
    auto [stop, error] = std::from_chars(text, end, *value);
    if (error == std::errc::result_out_of_range)
        *value = round_out_of_range<Real>(text, stop);
    return error == std::errc::invalid_argument ? nullptr : stop;
}

} // namespace

const char *number_read_f64(const char *text, const char *end, double *value) {
    return read(text, end, value);
}

const char *number_read_f32(const char *text, const char *end, float *value) {
    return read(text, end, value);
}

bool number_parse(const char *text, double *value) {
    const char *end = text + std::strlen(text);
    return read(text, end, value) == end;
}

char *number_write_f64(char *out, double value) { return std::to_chars(out, out + NUMBER_ROOM, value).ptr; }

char *number_write_f32(char *out, float value) { return std::to_chars(out, out + NUMBER_ROOM, value).ptr; }

char *number_write_integer(char *out, int64_t value) {
    return std::to_chars(out, out + NUMBER_ROOM, value).ptr;
}

char *number_write_fixed(char *out, char *end, double value, int decimals) {
    auto [stop, error] = std::to_chars(out, end, value, std::chars_format::fixed, decimals);
    return error == std::errc() ? stop : nullptr;
}

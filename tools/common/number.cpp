#include "common/number.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cstdlib>
#include <cstring>
#include <string>
#include <type_traits>

namespace {

bool may_be_in_number(char byte) {
    return std::isalnum(static_cast<unsigned char>(byte)) || (byte && std::strchr(".+-()_", byte));
}

/* Reads what from_chars would: unlike strtod, no blanks, no plus and no hexadecimal. The tools never set
 * a locale. */
template <typename Real>
[[gnu::noinline]] const char *read_by_strtod(const char *text, const char *end, Real *value) {
    std::string copy(text, std::find_if_not(text, end, may_be_in_number));
    if (copy[0] == '+')
        return nullptr;
    size_t digits = copy[0] == '-';
    if (copy[digits] == '0' && (copy[digits + 1] == 'x' || copy[digits + 1] == 'X'))
        copy.resize(digits + 1);
    char *stop = nullptr;
    if constexpr (std::is_same_v<Real, float>)
        *value = std::strtof(copy.c_str(), &stop);
    else
        *value = std::strtod(copy.c_str(), &stop);
    return stop == copy.c_str() ? nullptr : text + (stop - copy.c_str());
}

template <typename Real> const char *read(const char *text, const char *end, Real *value) {
    if (end - text > 1 && text[0] == '+' && text[1] != '-')
        text++;
#ifdef __cpp_lib_to_chars
    auto [stop, error] = std::from_chars(text, end, *value);
    /* It does not say on which side a number is out of range. */
    if (error == std::errc::result_out_of_range)
        return read_by_strtod(text, stop, value);
    return error == std::errc::invalid_argument ? nullptr : stop;
#else
    return read_by_strtod(text, end, value); /* libc++ has from_chars for integers only. */
#endif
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

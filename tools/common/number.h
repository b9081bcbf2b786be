/* Numbers as text, correctly rounded and the same in every locale. */
#ifndef GRAZE_COMMON_NUMBER_H
#define GRAZE_COMMON_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Each reads the number at the start of [text, end) and returns where it stops, or NULL if there is
 * none. A sign, an exponent, "nan" and "inf" are taken. What is out of range rounds to 0 or inf. */
const char *number_read_f64(const char *text, const char *end, double *value);
const char *number_read_f32(const char *text, const char *end, float *value);

/* Whether all of a string is one number. */
bool number_parse(const char *text, double *value);

/* Room for any number that the next three write. */
enum { NUMBER_ROOM = 32 };

/* Each writes the fewest digits that read back to the same bits, with no NUL, and returns the end. */
char *number_write_f64(char *out, double value);
char *number_write_f32(char *out, float value);
char *number_write_integer(char *out, int64_t value);

/* Writes `decimals` digits after the point, and no exponent. NULL if [out, end) is too small. */
char *number_write_fixed(char *out, char *end, double value, int decimals);

#ifdef __cplusplus
}
#endif

#endif

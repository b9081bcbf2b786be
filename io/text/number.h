/* Numbers as text, correctly rounded and the same in every locale. */
#ifndef GRAZE_TEXT_NUMBER_H
#define GRAZE_TEXT_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

/* Each reads the number at the start of [text, end) and returns where it stops, or NULL if there is
 * none. A sign, an exponent, "nan" and "inf" are taken. What is out of range rounds to 0 or inf. */
const char *graze_number_read_f64(const char *text, const char *end, double *value);
const char *graze_number_read_f32(const char *text, const char *end, float *value);

/* Whether all of a string is one number. */
bool graze_number_parse(const char *text, double *value);

/* Room for any number that the next three write. */
enum { NUMBER_ROOM = 32 };

/* Each writes the fewest digits that read back to the same bits, with no NUL, and returns the end. An
 * exponent is used where that is shorter. */
char *graze_number_write_f64(char *out, double value);
char *graze_number_write_f32(char *out, float value);
char *graze_number_write_integer(char *out, int64_t value);

typedef struct number_text {
    char text[NUMBER_ROOM];
} number_text;

/* As printf's %g, with up to 17 significant digits. */
number_text graze_number_rounded(double value, int digits);

#endif

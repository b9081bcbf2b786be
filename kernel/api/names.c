/* The words for the library's enumerations. */
#include "query/statuses.h"

#define NAME_IN(names, value, otherwise) ((size_t)(value) < LENGTH_OF(names) ? (names)[value] : (otherwise))

const char *graze_version(void) { return GRAZE_VERSION; }

const char *graze_status_name(graze_status status) { return NAME_IN(status_names, status, "unknown"); }

const char *graze_backend_name(graze_backend backend) {
    static const char *const names[] = {"best", "reference", "portable", "sse2", "avx2", "avx512", "neon"};
    return NAME_IN(names, backend, "unknown");
}

const char *graze_error_message(graze_error error) {
    static const char *const messages[] = {
        [GRAZE_OK] = "no error",
        [GRAZE_ERROR_MISSING_ARGUMENT] = "a pointer or column that the call needs is NULL",
        [GRAZE_ERROR_COUNT_MISMATCH] =
            "the counts disagree: each operand needs as many rows as the output, or 1",
        [GRAZE_ERROR_BAD_TOLERANCE] = "the tolerance must be finite, and 0 or more",
        [GRAZE_ERROR_NO_SUCH_BACKEND] = "this build or this processor lacks that back end",
        [GRAZE_ERROR_NO_SUCH_COLUMN] = "a column is given that this call does not have: leave it NULL",
        [GRAZE_ERROR_OUT_OF_MEMORY] = "out of memory",
        [GRAZE_ERROR_TOO_MANY_ROWS] =
            "too many rows: their numbers must fit 32 bits, and any limit that is given",
        [GRAZE_ERROR_INVALID_CIRCLE] =
            "a circle has a NaN, an infinity or a negative radius: the report gives its index",
        [GRAZE_ERROR_NO_ROOM] = "the output is too small: call again with room for the number found",
        [GRAZE_ERROR_INVALID_EDGE] = "an edge has a NaN or an infinity: the report gives its row",
        [GRAZE_ERROR_BAD_INDEX] =
            "an index comes twice, or names no member of the right kind: the report gives its row",
        [GRAZE_ERROR_BAD_STARTS] = "the starts of the paths must never fall: the report gives the path",
        [GRAZE_ERROR_BAD_LENGTH] = "a distance must be finite, and a radius finite and 0 or more",
        [GRAZE_ERROR_OVERFLOW] = "the result has coordinates too large for a double",
        [GRAZE_ERROR_UNRESOLVED] = "the result could not be resolved",
        [GRAZE_ERROR_INVALID_CURVE] =
            "a curve needs 2 to 26 finite points, with weights over 0: the report gives it",
        [GRAZE_ERROR_TOO_FINE] = "a curve cannot be followed so closely: allow a larger distance",
        [GRAZE_ERROR_BAD_FILE] = "the file cannot be read as a drawing",
        [GRAZE_ERROR_FILE_ACCESS] = "the file cannot be opened, read or written",
        [GRAZE_ERROR_BAD_SETTING] = "a setting has a value that it cannot have",
        [GRAZE_ERROR_TOO_MANY_CROSSINGS] =
            "the edges cross at over a million places, and over 4 for each edge: take fewer at a time",
    };
    return NAME_IN(messages, error, "unknown error");
}

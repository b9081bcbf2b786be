/* Statuses, errors, back ends and the options that every call takes. */
#ifndef GRAZE_CORE_H
#define GRAZE_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define GRAZE_VERSION "0.2.0"

#if defined(__GNUC__)
#define GRAZE_API __attribute__((visibility("default")))
#else
#define GRAZE_API
#endif

/* The version of the library that is linked, in the form of GRAZE_VERSION. */
GRAZE_API const char *graze_version(void);

/* The answer to a row, as exact arithmetic gives it. Status columns hold these as uint8_t.
 * An empty value is the quiet NaN with no sign and no payload. */
typedef enum graze_status {
    GRAZE_NONE = 0,     /* No solution. Values are empty. */
    GRAZE_ONE = 1,      /* One solution. Both slots hold it, bit for bit. */
    GRAZE_TWO = 2,      /* Two solutions, however close. */
    GRAZE_INSIDE = 3,   /* A cast starts in overlap (t is 0), or a point is inside a circle. */
    GRAZE_INFINITE = 4, /* Endlessly many solutions. Values are empty. */
    GRAZE_INVALID = 5,  /* A NaN, an infinity, a negative radius or tmax, or a zero direction. Empty. */
    GRAZE_OVERFLOW = 6, /* A solution has a value too large for the type. Values are empty. */
    GRAZE_ON = 7,       /* A point is on a circle's rim. */
    GRAZE_OUTSIDE = 8   /* A point is outside a circle. */
} graze_status;

/* "none", "one" and so on; "unknown" for a number that is no status. */
GRAZE_API const char *graze_status_name(graze_status status);

/* What is wrong with a call as a whole. Such a call writes no output, unless it says otherwise. */
typedef enum graze_error {
    GRAZE_OK = 0,
    GRAZE_ERROR_MISSING_ARGUMENT = 1, /* A pointer or column that the call needs is NULL. */
    GRAZE_ERROR_COUNT_MISMATCH = 2,   /* An operand's count is neither 1 nor that of the output. */
    GRAZE_ERROR_BAD_TOLERANCE = 3,    /* The tolerance is negative or not finite. */
    GRAZE_ERROR_NO_SUCH_BACKEND = 4,  /* This build or this processor lacks the back end. */
    GRAZE_ERROR_NO_SUCH_COLUMN = 5,   /* A column is given that this call does not have. */
    GRAZE_ERROR_OUT_OF_MEMORY = 6,
    GRAZE_ERROR_TOO_MANY_ROWS = 7,  /* Row numbers would not fit a uint32_t. */
    GRAZE_ERROR_INVALID_CIRCLE = 8, /* A scene was given a bad circle: see graze_report.invalid_row. */
    GRAZE_ERROR_NO_ROOM = 9,        /* The output is too small. The call says how much it needs. */
    GRAZE_ERROR_INVALID_EDGE = 10,  /* A scene or path has a bad edge: see graze_report.invalid_row. */
    GRAZE_ERROR_BAD_INDEX = 11,     /* An index is repeated, or is no member's of the right kind. Likewise. */
    GRAZE_ERROR_BAD_STARTS = 12,    /* A path ends before it starts. Likewise. */
    GRAZE_ERROR_BAD_LENGTH = 13,    /* A distance or radius is not finite, or a radius is negative. */
    GRAZE_ERROR_OVERFLOW = 14,      /* A path that would be made is too large for the type. */
    GRAZE_ERROR_UNRESOLVED = 15,    /* No call returns this. */
    GRAZE_ERROR_INVALID_CURVE = 16, /* A Bézier curve has a bad point, weight or number of points. */
    /* Arcs cannot follow a curve so closely: the tolerance is under 1e-9 of the curve's size or 1e-12 of its
     * coordinates, or its weights are too uneven. Or lines cannot: see GRAZE_MAX_FLATTEN_POINTS. */
    GRAZE_ERROR_TOO_FINE = 17,
    GRAZE_ERROR_BAD_FILE = 18,    /* A file's content is wrong, past a limit, or not what was asked for. */
    GRAZE_ERROR_FILE_ACCESS = 19, /* The system could not open, read or write a file. */
    GRAZE_ERROR_BAD_SETTING = 20, /* A setting has a value that it cannot have. */
    GRAZE_ERROR_TOO_MANY_CROSSINGS = 21 /* See GRAZE_MAX_CROSSINGS. */
} graze_error;

/* A sentence that says what went wrong. Never NULL. */
GRAZE_API const char *graze_error_message(graze_error error);

/* Every vector back end gives the same bits. The reference gives the same statuses, and values
 * within the accuracy bound; its own bits are the same on every platform. */
typedef enum graze_backend {
    GRAZE_BACKEND_BEST = 0, /* The first that graze_backend_at lists. */
    GRAZE_BACKEND_REFERENCE = 1,
    GRAZE_BACKEND_PORTABLE = 2, /* For any processor. In a build that has sse2 or neon, it runs that code. */
    GRAZE_BACKEND_SSE2 = 3,
    GRAZE_BACKEND_AVX2 = 4,
    GRAZE_BACKEND_AVX512 = 5,
    GRAZE_BACKEND_NEON = 6
} graze_backend;

/* How many back ends this machine can run. */
GRAZE_API size_t graze_backend_count(void);

/* Those back ends, best first. GRAZE_BACKEND_BEST for a rank past the end. */
GRAZE_API graze_backend graze_backend_at(size_t rank);

/* "avx2", "reference" and so on; "unknown" for a number that is no back end. */
GRAZE_API const char *graze_backend_name(graze_backend backend);

/* What a call can tell beside its answers. */
typedef struct graze_report {
    size_t refined_rows;   /* Rows that went past the first stage, or skipped it in a block full of ties. */
    size_t reference_rows; /* Those of them that went on to the scalar reference. */
    size_t invalid_row;    /* The first row with a bad circle, edge or index, if that is the error. */
} graze_report;

/* The last argument of every call. NULL or a zeroed struct means the defaults. */
typedef struct graze_options {
    /* A length, 0 or more. Shapes whose gap is within it of 0 touch, midway across the gap.
     * Casts, contacts and scenes ignore it. */
    double tolerance;
    graze_backend backend;
    /* The most threads to use. 0 and 1 mean the calling thread, as does any number in a build
     * without threads. The answers do not depend on it. A call finishes on those that it can get,
     * and it is safe to fork, exit or unload the library afterwards. */
    unsigned threads;
    /* A cast that starts in overlap and is not closing answers GRAZE_NONE, not GRAZE_INSIDE. */
    bool skip_leaving;
    /* If not NULL, overwritten by the call. Calls that run at once each need their own. */
    graze_report *report;
} graze_options;

/* The output of a call that answers with a status alone. */
typedef struct graze_statuses {
    uint8_t *status;
    size_t count; /* The rows to answer. As in every output, 0 answers none and is no error. */
} graze_statuses;

#ifdef __cplusplus
}
#endif

#endif

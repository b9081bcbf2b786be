/* What the fuzz targets of the formats share. */
#ifndef GRAZE_TESTS_FUZZING_H
#define GRAZE_TESTS_FUZZING_H

#include "text/encoding.h"
#include "text/problem.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static inline void require(bool holds) {
    if (!holds)
        abort();
}

/* A refusal names the file, and is one line that is safe to show on a terminal. */
static inline void check_message(const char *message) {
    require(strncmp(message, "fuzz", strlen("fuzz")) == 0);
    for (size_t at = 0, length = strlen(message), size; at < length; at += size) {
        size = graze_utf8_printable_size(message + at, length - at);
        require(size > 0);
    }
}

#endif

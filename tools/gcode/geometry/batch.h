/* Rows go to the library in batches that stay in the cache. */
#ifndef GRAZE_GCODE_GEOMETRY_BATCH_H
#define GRAZE_GCODE_GEOMETRY_BATCH_H

#include "common/notice.h"
#include "text/problem.h"

#include <graze/graze.h>
#include <stdlib.h>

enum { BATCH_ROWS = 256 };

typedef double batch_column[BATCH_ROWS];

/* Only a lack of memory can fail these calls, and that ends the command. */
static inline void batch_require(graze_error error) {
    if (error == GRAZE_OK)
        return;
    notice("%s", graze_error_message(error));
    exit(EXIT_REFUSED);
}

static inline bool batch_is_solved(uint8_t status) { return status == GRAZE_ONE || status == GRAZE_TWO; }

#endif

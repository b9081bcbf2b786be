#include "common/safe_output.h"

#include "common/process.h"

#include <stdlib.h>
#include <unistd.h>

enum { MOST_OPEN = 4 };

static const char *volatile temporaries[MOST_OPEN];

static void remove_temporaries(void) {
    for (size_t i = 0; i < MOST_OPEN; i++)
        if (temporaries[i])
            unlink(temporaries[i]);
}

static void watch_temporary(const char *path, bool exists) {
    static bool is_guarded;
    if (!is_guarded) {
        is_guarded = true;
        atexit(remove_temporaries);
        process_on_fatal_signal(remove_temporaries);
    }
    for (size_t i = 0; i < MOST_OPEN; i++)
        if (temporaries[i] == (exists ? NULL : path)) {
            temporaries[i] = exists ? path : NULL;
            return;
        }
}

bool safe_output_open(output *out, const char *path, problem *why) {
    return graze_output_open(out, path, watch_temporary, why);
}

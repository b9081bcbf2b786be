/* Command lines as rows of data. */
#ifndef GRAZE_TESTS_EXPECT_H
#define GRAZE_TESTS_EXPECT_H

#include "support/testing.h"
#include "tools/run_command.h"

#include <string.h>

typedef struct call {
    const char *command, *expected;
} call;

/* Exit 0, and exactly this on standard output. */
static inline void expect_outputs(const call *calls, size_t count) {
    for (size_t i = 0; i < count; i++) {
        command_result result = run_command("%s", calls[i].command);
        if (result.status != 0 || strcmp(result.out, calls[i].expected) != 0)
            fail_msg("%s\nexits %d and prints:\n%s%s", calls[i].command, result.status, result.out,
                     result.err);
    }
}

/* Exit 2, nothing on standard output, and this within the message. */
static inline void expect_refusals(const call *calls, size_t count) {
    for (size_t i = 0; i < count; i++) {
        command_result result = run_command("%s", calls[i].command);
        if (result.status != 2 || *result.out || !strstr(result.err, calls[i].expected))
            fail_msg("%s\nexits %d and prints:\n%s%s", calls[i].command, result.status, result.out,
                     result.err);
    }
}

#endif

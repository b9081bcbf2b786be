#include "common/progress.h"

#include "common/process.h"

#include <stdlib.h>

static const double seconds_between_updates = 0.25;

static struct {
    bool started, on_terminal;
    double updated;
    int width;
} line;

void progress_show(size_t count, const char *unit, double fraction) {
    if (!line.started) {
        line.started = true;
        line.on_terminal = process_is_terminal(stderr) && atexit(progress_clear) == 0;
        line.updated = process_seconds();
    }
    if (!line.on_terminal || process_seconds() - line.updated < seconds_between_updates)
        return;
    line.updated = process_seconds();
    progress_clear();
    line.width = fraction < 0 ? fprintf(stderr, "%zu %s", count, unit)
                              : fprintf(stderr, "%zu %s, %d%%", count, unit, (int)(100 * fraction));
}

void progress_of_reading(void *context, size_t count, const char *unit, double fraction) {
    (void)context;
    progress_show(count, unit, fraction);
}

void progress_clear(void) {
    if (line.width > 0)
        fprintf(stderr, "\r%*s\r", line.width, "");
    line.width = 0;
}

void progress_step(size_t done, size_t total, const char *unit) {
    if (done && done % PROGRESS_INTERVAL == 0)
        progress_show(done, unit, (double)done / (double)total);
}

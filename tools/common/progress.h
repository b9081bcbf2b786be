/* One line of progress on stderr. It shows only on a terminal, and only once work has taken a while. */
#ifndef GRAZE_COMMON_PROGRESS_H
#define GRAZE_COMMON_PROGRESS_H

#include "text/text_reader.h"

/* Shows "1200000 rows, 45%". A negative fraction means that the total is unknown. This reads the
 * clock, so call it once in PROGRESS_INTERVAL items. */
void progress_show(size_t count, const char *unit, double fraction);

/* The same, for graze_read_settings. */
void progress_of_reading(void *context, size_t count, const char *unit, double fraction);

/* Wipes the line. Notices and the end of the program do so too. */
void progress_clear(void);

/* Shows on a terminal how far some work has come. Call it for every item. */
void progress_step(size_t done, size_t total, const char *unit);

#endif

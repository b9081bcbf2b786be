/* One line of progress on stderr. It shows only on a terminal, and only once work has taken a while. */
#ifndef GRAZE_COMMON_PROGRESS_H
#define GRAZE_COMMON_PROGRESS_H

#include <stddef.h>

/* Shows "1200000 rows, 45%". A negative fraction means that the total is unknown. This reads the
 * clock, so call it once in a few thousand items. */
void progress_show(size_t count, const char *unit, double fraction);

/* Wipes the line. Notices and the end of the program do so too. */
void progress_clear(void);

#endif

/* Memory between two pages that may not be touched. */
#ifndef GRAZE_TESTS_GUARDED_H
#define GRAZE_TESTS_GUARDED_H

#include <stddef.h>
#include <stdint.h>

enum { GUARDED_SIZE = 4096 };

typedef enum guard_side { GUARD_BEFORE, GUARD_AFTER } guard_side;

/* `size` bytes, at most GUARDED_SIZE, that lie against a guard page. Each region, numbered from 0,
 * has pages of its own, which last as long as the program. */
void *guarded(size_t region, guard_side side, size_t size);

#endif

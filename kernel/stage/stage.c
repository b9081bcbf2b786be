/* Lists the kernels of all families. Like them, it is compiled once for each back end, precision and
 * kind of number. */
#include "stage/kernel.h"

#include GRAZE_NUMBER_HEADER

#define DECLARE_KERNEL(formula, ...) kernel KERNEL_OF(formula);
GRAZE_QUERIES(DECLARE_KERNEL)

#define LIST_KERNEL(formula, ...) KERNEL_OF(formula),
const stage BACKEND_PART(NUMBER_KIND) = {LANES, {GRAZE_QUERIES(LIST_KERNEL)}};

/* Does the work of a call, without the GIL. */
#ifndef GRAZE_PYTHON_RUN_H
#define GRAZE_PYTHON_RUN_H

#include "call.h"

/* Its inputs and outputs must be open. A WHOLE_SCENE call that lacks room succeeds, with more found than
 * fit. */
bool run_call(call *job);

#endif

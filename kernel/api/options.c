#include "api/options.h"

size_t graze_backend_count(void) {
    size_t count = 0;
    while (graze_runnable_backend(count))
        count++;
    return count;
}

graze_backend graze_backend_at(size_t rank) {
    const backend *found = graze_runnable_backend(rank);
    return found ? found->id : GRAZE_BACKEND_BEST;
}

/* The loops of select.h, which each back end has for each precision. */
#ifndef GRAZE_API_SELECTION_LOOPS_H
#define GRAZE_API_SELECTION_LOOPS_H

#include <stddef.h>
#include <stdint.h>

typedef struct selection_loops {
    uint64_t (*status_bits)(const uint8_t *statuses, unsigned wanted); /* Of 64 statuses. */
    void (*pack)(const void *column, const uint32_t *rows, size_t count, void *packed);
} selection_loops;

#endif

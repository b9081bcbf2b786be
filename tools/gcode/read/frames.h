/* Where the tool and the origins are, as far as the program says. */
#ifndef GRAZE_GCODE_READ_FRAMES_H
#define GRAZE_GCODE_READ_FRAMES_H

#include <stdbool.h>
#include <stdint.h>

enum { SYSTEM_COUNT = 9, HOME_COUNT = 2 };

/* A place on one axis: `at` beyond a landmark. How far two landmarks are apart is unknown. Number 0 is the
 * machine's zero. */
typedef struct place {
    uint64_t landmark;
    double at;
} place;

/* One axis, in millimetres. */
typedef struct frame {
    double position; /* From `origin` if it is known, and else from `adrift`. */
    bool is_known;
    place origin, adrift;
    place systems[SYSTEM_COUNT], homes[HOME_COUNT];
    unsigned system;
    double extra, saved_extra; /* What G52 or G92 adds to the system's origin. NaN if unknown. */
    place table;               /* The origin of pictures and clamps. */
    bool is_anchored;          /* Until then, the table's origin is the system's. */
    bool is_skewed;            /* A tool length or a rotation lies between the program and the machine. */
    uint64_t landmarks;
} frame;

frame frame_start(void);

void frame_lose_tool(frame *axis);
void frame_go_to_machine(frame *axis, double value); /* G53 */
void frame_go_home(frame *axis, unsigned home);      /* G28, G30 */
void frame_store_home(frame *axis, unsigned home);   /* G28.1, G30.1 */

void frame_select_system(frame *axis, unsigned system);             /* G54 and on */
void frame_set_system(frame *axis, unsigned system, double value);  /* G10 L2 */
void frame_call_in_system(frame *axis, unsigned system, double at); /* G10 L20 */
void frame_call(frame *axis, double at);                            /* G92 */
void frame_set_extra(frame *axis, double extra);                    /* G52, G92.1 and on */

/* What to add to a position to have it on the table; NaN if that is unknown. */
double frame_shift(const frame *axis);

/* Takes the origin to be where that shift holds. */
void frame_assume_shift(frame *axis, double shift);

#endif

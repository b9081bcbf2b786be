/* Where the tool and the origins are, as far as the program says. */
#ifndef GRAZE_GCODE_READ_FRAMES_H
#define GRAZE_GCODE_READ_FRAMES_H

#include <stdbool.h>
#include <stdint.h>

enum { SYSTEM_COUNT = 9, HOME_COUNT = 2 };

/* A position on one axis, as a distance from a datum. The distance between two datums is unknown. Datum 0 is
 * the machine's zero. */
typedef struct place {
    uint64_t datum;
    double at;
} place;

/* One axis, in millimetres. */
typedef struct frame {
    double position; /* From `origin` if `is_known`, and else from `unknown_origin`. */
    bool is_known;
    place origin, unknown_origin;
    place systems[SYSTEM_COUNT], homes[HOME_COUNT];
    unsigned system;
    double local_offset,
        saved_local_offset;     /* What G52 or G92 adds to the system's origin. NaN if unknown. */
    place table;                /* The origin of pictures and clamps. */
    bool is_anchored;           /* `table` is fixed. Until then, it follows the work system's origin. */
    bool has_unknown_transform; /* A tool length or a rotation lies between the program and the machine. */
    uint64_t datum_count;
} frame;

frame frame_start(void);

void frame_lose_tool(frame *axis);
void frame_go_to_machine(frame *axis, double value); /* G53 */
void frame_go_home(frame *axis, unsigned home);      /* G28, G30 */
void frame_store_home(frame *axis, unsigned home);   /* G28.1, G30.1 */

void frame_select_system(frame *axis, unsigned system);                     /* G54 and on */
void frame_set_system(frame *axis, unsigned system, double value);          /* G10 L2 */
void frame_set_position_in_system(frame *axis, unsigned system, double at); /* G10 L20 */
void frame_set_position(frame *axis, double at);                            /* G92 */
void frame_set_local_offset(frame *axis, double local_offset);              /* G52, G92.1 and on */

/* What to add to a position to have it on the table; NaN if that is unknown. */
double frame_shift(const frame *axis);

/* Sets the table's origin so that frame_shift gives `shift`. */
void frame_assume_shift(frame *axis, double shift);

#endif

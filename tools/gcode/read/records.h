/* What the interpreter notes beside the steps. Each list is in the order of its lines, and in millimetres. */
#ifndef GRAZE_GCODE_READ_RECORDS_H
#define GRAZE_GCODE_READ_RECORDS_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { USES_MILLIMETRES = 1, USES_INCHES = 2 };

/* The start of a section under G41 or G42. NaN stands for what the program does not say. */
typedef struct g41_section {
    uint32_t line;
    double selected_tool; /* By the last T. */
    double loaded_tool;   /* By the last M6 or M61. An M6 with no T so far gives its line, negated. */
    double named_tool;    /* The D of G41 or G42. */
    double diameter;      /* The D of G41.1 or G42.1, with its sign. */
    double set_diameter;  /* What G10 has set for the tool. */
} g41_section;

/* Without a number, or with 0, D means the tool in the spindle. */
static inline double section_tool(const g41_section *start) {
    return start->named_tool > 0 ? start->named_tool : start->loaded_tool;
}

static inline bool sections_share_tool(const g41_section *first, const g41_section *second) {
    return section_tool(first) == section_tool(second) ||
           (isnan(section_tool(first)) && isnan(section_tool(second)));
}

static inline double section_diameter(const g41_section *start) {
    return isnan(start->diameter) ? start->set_diameter : start->diameter;
}

/* From this line on, add `by` to a position to have it where the program began to cut. NaN if unknown. */
typedef struct origin_shift {
    uint32_t line;
    double by[3];
} origin_shift;

typedef enum arrival {
    AT_START,
    BY_RAPID,
    BY_FEED,
    BY_DRILLING, /* A feed to the bottom of a hole. */
    AT_CONTROL,  /* One of the two inner control points of a cubic spline. */
    BY_UNKNOWN_WAY
} arrival;

/* A point on the route of a jump or a cycle. */
typedef struct waypoint {
    double at[3];
    uint32_t line;
    /* For a row of holes: how often the last three points repeat, shifted by the same step each time. */
    uint16_t repeats;
    uint8_t arrival;      /* How the tool gets here. */
    uint8_t known;        /* A set of axes. */
    uint8_t unknown_axes; /* The axes on which the distance from the point before is unknown. */
} waypoint;

typedef struct records {
    g41_section *sections;
    origin_shift *shifts;
    waypoint *waypoints;
    size_t section_count, shift_count, waypoint_count;
    size_t section_capacity, shift_capacity, waypoint_capacity;
} records;

#endif

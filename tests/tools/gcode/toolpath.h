/* Toolpaths as LinuxCNC's interpreter makes them, with measurements that share no code with the tool. */
#ifndef GRAZE_TESTS_TOOLPATH_H
#define GRAZE_TESTS_TOOLPATH_H

#include <complex.h>
#include <stdbool.h>
#include <stddef.h>

/* In millimetres. An arc's points are in its own plane, and all else in XY. */
typedef struct tool_move {
    double complex start, end, centre;
    double start_depth, end_depth;
    double turning;       /* Counter-clockwise; 0 for a straight move. */
    double feed;          /* 0 for a rapid. */
    double on_machine[3]; /* Its end, with the offsets added. */
    char call[64];        /* If not empty, this is no move, but what else happens at that place. */
} tool_move;

/* Release `moves` with free. */
typedef struct toolpath {
    tool_move *moves;
    size_t count;
    bool is_accepted;
    char refusal[512]; /* Its cause, and then the line. */
} toolpath;

/* Skips the test where there is no interpreter, unless CI is set. */
void require_rs274(void);

toolpath rs274_run(const char *path);

/* With all that the machine is told to do among the moves, but for feeds, planes, comments and an S that is
 * in force. */
toolpath rs274_trace(const char *path, bool skips_optional);

double move_length(const tool_move *move);
double complex move_point(const tool_move *move, double fraction);
double move_distance(const tool_move *move, double complex point);

/* The angle between the end of one move and the start of the next. */
double move_turn(const tool_move *before, const tool_move *after);

/* The most that a point of `path` lies from `other`, in XY. */
double toolpath_stray(const toolpath *path, const toolpath *other);

#endif

/* The commands that turn CSV into CSV: every query of the library, and those on a scene. */
#ifndef GRAZE_CLI_COMMAND_H
#define GRAZE_CLI_COMMAND_H

#include <graze/graze.h>

typedef enum command_kind { COMMAND_QUERY, COMMAND_CAST, COMMAND_PAIRS, COMMAND_NEAREST } command_kind;

/* The commands on a scene describe their columns as the library's queries do. */
typedef struct command {
    command_kind kind;
    const graze_query *query;
} command;

extern const command cast_command, pairs_command, nearest_command;

/* The inputs of a file of edges. Those of a file of circles are the inputs of `pairs`. */
extern const graze_query edge_inputs;

enum { RAY_X, RAY_Y, RAY_DX, RAY_DY, RAY_TMAX, RAY_RADIUS };
enum { PROBE_X, PROBE_Y, PROBE_MAX_DISTANCE };
enum { CIRCLE_X, CIRCLE_Y, CIRCLE_R };
enum { EDGE_SX, EDGE_SY, EDGE_EX, EDGE_EY, EDGE_BULGE };
enum {
    HIT_T,
    HIT_X,
    HIT_Y,
    HIT_NX,
    HIT_NY
}; /* A contact has its depth in place of t, and a neighbour its distance. */

/* The first input of the query's first operand of this shape, or input_count if there is none. */
size_t first_input_of(const graze_query *query, graze_shape shape);

/* The input that is the radius to fit, or input_count if the query is no fit. */
size_t fit_radius_input(const graze_query *query);

size_t command_count(void);
command command_at(size_t index);
bool command_find(const char *name, command *found);

#endif

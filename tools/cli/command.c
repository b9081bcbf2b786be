#include "cli/command.h"

#include "common/memory.h"

#include <math.h>
#include <string.h>

static const graze_column_info ray_columns[] = {
    {"ox", GRAZE_KIND_X, false, 0},          {"oy", GRAZE_KIND_Y, false, 0},
    {"dx", GRAZE_KIND_VELOCITY_X, false, 0}, {"dy", GRAZE_KIND_VELOCITY_Y, false, 0},
    {"tmax", GRAZE_KIND_TMAX, true, 0},      {"radius", GRAZE_KIND_LENGTH, true, 0}};
/* A missing radius is left out, so that the ray stays a point. */
static const double ray_defaults[LENGTH_OF(ray_columns)] = {[RAY_TMAX] = INFINITY, [RAY_RADIUS] = NAN};
static const graze_column_info probe_columns[] = {{"px", GRAZE_KIND_X, false, 0},
                                                  {"py", GRAZE_KIND_Y, false, 0},
                                                  {"max_distance", GRAZE_KIND_LENGTH, true, 0}};
static const double probe_defaults[LENGTH_OF(probe_columns)] = {[PROBE_MAX_DISTANCE] = INFINITY};
static const graze_column_info edge_columns[] = {{"sx", GRAZE_KIND_X, false, 0},
                                                 {"sy", GRAZE_KIND_Y, false, 0},
                                                 {"ex", GRAZE_KIND_X, false, 0},
                                                 {"ey", GRAZE_KIND_Y, false, 0},
                                                 {"bulge", GRAZE_KIND_BULGE, true, 0}};
static const double edge_defaults[LENGTH_OF(edge_columns)] = {[EDGE_BULGE] = 0};
static const graze_column_info circle_columns[] = {
    {"cx", GRAZE_KIND_X, false, 0}, {"cy", GRAZE_KIND_Y, false, 0}, {"r", GRAZE_KIND_LENGTH, false, 0}};

#define POINT_AND_NORMAL                                                                                     \
    {"x", GRAZE_KIND_X, false, 0}, {"y", GRAZE_KIND_Y, false, 0}, {"nx", GRAZE_KIND_DIRECTION_X, false, 0},  \
        {"ny", GRAZE_KIND_DIRECTION_Y, false, 0},
static const graze_column_info hit_columns[] = {{"t", GRAZE_KIND_PARAMETER, false, 0}, POINT_AND_NORMAL};
static const graze_column_info contact_columns[] = {{"depth", GRAZE_KIND_LENGTH, false, 0}, POINT_AND_NORMAL};
static const graze_column_info neighbour_columns[] = {
    {"distance", GRAZE_KIND_LENGTH, false, 0}, {"x", GRAZE_KIND_X, false, 0}, {"y", GRAZE_KIND_Y, false, 0}};

const graze_query edge_inputs = {
    .inputs = edge_columns, .input_count = LENGTH_OF(edge_columns), .defaults = edge_defaults};

static const graze_query cast_query = {.name = "cast",
                                       .summary =
                                           "the first circle or edge that each ray or moving disc hits",
                                       .inputs = ray_columns,
                                       .input_count = LENGTH_OF(ray_columns),
                                       .outputs = hit_columns,
                                       .output_count = LENGTH_OF(hit_columns),
                                       .slot_count = 1,
                                       .slot_size = LENGTH_OF(hit_columns),
                                       .uses_skip_leaving = true,
                                       .defaults = ray_defaults};
static const graze_query pairs_query = {.name = "pairs",
                                        .summary = "all circles that touch each other, or an edge",
                                        .inputs = circle_columns,
                                        .input_count = LENGTH_OF(circle_columns),
                                        .outputs = contact_columns,
                                        .output_count = LENGTH_OF(contact_columns),
                                        .slot_count = 1,
                                        .slot_size = LENGTH_OF(contact_columns)};
static const graze_query nearest_query = {.name = "nearest",
                                          .summary = "the circles or edges that are nearest to each point",
                                          .inputs = probe_columns,
                                          .input_count = LENGTH_OF(probe_columns),
                                          .outputs = neighbour_columns,
                                          .output_count = LENGTH_OF(neighbour_columns),
                                          .slot_count = 1,
                                          .slot_size = LENGTH_OF(neighbour_columns),
                                          .defaults = probe_defaults};

const command cast_command = {COMMAND_CAST, &cast_query};
const command pairs_command = {COMMAND_PAIRS, &pairs_query};
const command nearest_command = {COMMAND_NEAREST, &nearest_query};

static const command *const scene_commands[] = {&cast_command, &pairs_command, &nearest_command};

size_t first_input_of(const graze_query *query, graze_shape shape) {
    size_t first = 0;
    for (size_t n = 0; n < query->operand_count && query->operands[n].shape != shape; n++)
        first += query->operands[n].input_count;
    return first;
}

size_t fit_radius_input(const graze_query *query) {
    size_t k = first_input_of(query, GRAZE_SHAPE_NUMBER);
    return k < query->input_count && query->inputs[k].kind == GRAZE_KIND_LENGTH ? k : query->input_count;
}

size_t command_count(void) { return graze_query_count() + LENGTH_OF(scene_commands); }

command command_at(size_t index) {
    if (index < graze_query_count())
        return (command){COMMAND_QUERY, graze_query_at(index)};
    return *scene_commands[index - graze_query_count()];
}

bool command_find(const char *name, command *found) {
    for (size_t i = 0; i < command_count(); i++) {
        *found = command_at(i);
        if (strcmp(found->query->name, name) == 0)
            return true;
    }
    return false;
}

/* Puts probes and members through the pair queries. A probe is a ray, a disc or a point. */
#ifndef GRAZE_SCENE_TRIAL_H
#define GRAZE_SCENE_TRIAL_H

#include "batch/batch.h"
#include "scene/bvh/rays.h"
#include "scene/scene.h"

typedef enum topic { RAYS, SWEEPS, CONTACTS, DISTANCES } topic;

typedef struct inquiry {
    const scene *world;
    const backend *backend;
    bool skip_leaving;
} inquiry;

/* A sheet has these columns, each of some number of rows. Any probe has those of a ray that it needs. */
enum { SHAPE = RAY_COLUMNS, INPUT_COLUMNS = SHAPE + EDGE_COLUMNS, ANSWER_COLUMNS = 5 };

/* Writes the probe in a row to a sheet, whose columns are `room` apart. */
typedef void probe_source(const void *job, size_t row, scalar *to, size_t room);

/* Returns the member's index. */
static inline uint32_t put_shape_on_sheet(const scene *world, topic asked, member_kind kind, uint32_t place,
                                          scalar *to, size_t room) {
    const member found = member_at(&world->groves[kind], kind, place);
    /* The column after a circle's is its velocity. */
    for (int column = 0; column < columns_of(kind) + (kind == CIRCLES && asked == SWEEPS); column++)
        to[(size_t)(SHAPE + column) * room] = found.shape[column];
    return found.index;
}

/* The status and any of the outputs may be NULL. */
static inline void answer_sheet(const inquiry *of, topic asked, member_kind kind, const scalar *sheet,
                                size_t room, size_t count, uint8_t *status, scalar *const *outputs,
                                graze_report *report) {
    enum { X = RAY_X, Y = RAY_Y, DX = RAY_DX, DY = RAY_DY, T = RAY_TMAX, R = RAY_RADIUS };
    enum { M0 = SHAPE, M1, M2, M3, M4 };
    static const struct {
        query_id query;
        uint8_t inputs[INPUT_COLUMNS];
    } ways[][KIND_COUNT] = {
        [RAYS] = {{QUERY_ray_circle, {X, Y, DX, DY, T, M0, M1, M2}},
                  {QUERY_sweep_circle_edge, {X, Y, R, DX, DY, M0, M1, M2, M3, M4, T}}},
        [SWEEPS] = {{QUERY_sweep_circle_circle, {X, Y, R, DX, DY, M0, M1, M2, M3, M3, T}},
                    {QUERY_sweep_circle_edge, {X, Y, R, DX, DY, M0, M1, M2, M3, M4, T}}},
        [CONTACTS] = {{QUERY_circle_contact, {X, Y, R, M0, M1, M2}},
                      {QUERY_circle_edge_contact, {X, Y, R, M0, M1, M2, M3, M4}}},
        [DISTANCES] = {{QUERY_nearest_in_circle, {X, Y, M0, M1, M2}},
                       {QUERY_nearest_on_edge, {X, Y, M0, M1, M2, M3, M4}}},
    };
    batch call;
    open_batch(&call, of->backend, ways[asked][kind].query, sizeof(scalar));
    call.status = status;
    call.skip_leaving = of->skip_leaving;
    for (size_t k = 0; k < query_table[call.query].input_count; k++)
        call.inputs[k] = sheet + ways[asked][kind].inputs[k] * room;
    for (size_t k = 0; k < ANSWER_COLUMNS; k++)
        call.outputs[k] = outputs[k];
    graze_batch_answer(&call, 0, count, report);
}

/* Probes, and the places of members of one kind that a walk could not rule out for them. */
typedef struct candidate {
    uint32_t probe, place;
} candidate;

/* A vector of straight edges is spared the work for arcs. */
static inline void put_arcs_last(const scene *world, member_kind kind, candidate *listed, size_t count) {
    for (size_t k = 0, straight = 0; kind == EDGES && world->has_arcs && k < count; k++) {
        candidate moved = listed[k];
        listed[k] = listed[straight];
        listed[straight] = moved;
        straight += member_at(&world->groves[EDGES], EDGES, moved.place).shape[EDGE_BULGE] == 0;
    }
}

/* An answer that overflows has no length, and so comes last. */
static inline scalar rank_of_length(scalar length) { return length < INFINITY ? length : INFINITY; }

#endif

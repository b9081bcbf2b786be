/* The narrow phase: runs probes and members through the pair queries. A probe is a ray, a disc or a point. */
#ifndef GRAZE_SCENE_NARROW_PHASE_H
#define GRAZE_SCENE_NARROW_PHASE_H

#include "batch/batch.h"
#include "scene/bvh/rays.h"
#include "scene/scene.h"

typedef enum narrow_query { RAYS, SWEEPS, CONTACTS, DISTANCES } narrow_query;

typedef struct query_context {
    const scene *world;
    const backend *backend;
    bool skip_leaving;
} query_context;

/* The columns of a packed block of candidates. A disc or a point uses those of a ray that it needs. */
enum { SHAPE = RAY_COLUMNS, INPUT_COLUMNS = SHAPE + EDGE_COLUMNS, ANSWER_COLUMNS = 5 };

/* Writes a row's probe into a packed block, whose columns are `room` apart. */
typedef void probe_source(const void *job, size_t row, scalar *to, size_t room);

/* Returns the member's index. */
static inline uint32_t pack_shape(const scene *world, narrow_query asked, member_kind kind, uint32_t place,
                                  scalar *to, size_t room) {
    const member found = member_at(&world->stores[kind], kind, place);
    /* For a sweep, one more column is the circle's velocity, which is 0. */
    for (int column = 0; column < columns_of(kind) + (kind == CIRCLES && asked == SWEEPS); column++)
        to[(size_t)(SHAPE + column) * room] = found.shape[column];
    return found.index;
}

/* The status and any of the outputs may be NULL. */
static inline void answer_packed(const query_context *of, narrow_query asked, member_kind kind,
                                 const scalar *packed, size_t room, size_t count, uint8_t *status,
                                 scalar *const *outputs, graze_report *report) {
    enum { X = RAY_X, Y = RAY_Y, DX = RAY_DX, DY = RAY_DY, T = RAY_TMAX, R = RAY_RADIUS };
    enum { M0 = SHAPE, M1, M2, M3, M4 };
    static const struct {
        const query_code *code;
        uint8_t inputs[INPUT_COLUMNS];
    } ways[][KIND_COUNT] = {
        [RAYS] = {{&TYPED(graze_ray_circle_code), {X, Y, DX, DY, T, M0, M1, M2}},
                  {&TYPED(graze_sweep_circle_edge_code), {X, Y, R, DX, DY, M0, M1, M2, M3, M4, T}}},
        [SWEEPS] = {{&TYPED(graze_sweep_circle_circle_code), {X, Y, R, DX, DY, M0, M1, M2, M3, M3, T}},
                    {&TYPED(graze_sweep_circle_edge_code), {X, Y, R, DX, DY, M0, M1, M2, M3, M4, T}}},
        [CONTACTS] = {{&TYPED(graze_circle_contact_code), {X, Y, R, M0, M1, M2}},
                      {&TYPED(graze_circle_edge_contact_code), {X, Y, R, M0, M1, M2, M3, M4}}},
        [DISTANCES] = {{&TYPED(graze_nearest_in_circle_code), {X, Y, M0, M1, M2}},
                       {&TYPED(graze_nearest_on_edge_code), {X, Y, M0, M1, M2, M3, M4}}},
    };
    batch call;
    open_batch(&call, of->backend, ways[asked][kind].code, sizeof(scalar) == sizeof(float), count);
    call.rows.status = status;
    call.rows.skip_leaving = of->skip_leaving;
    for (size_t k = 0; k < call.code->query->input_count; k++)
        call.rows.inputs[k] = packed + ways[asked][kind].inputs[k] * room;
    for (size_t k = 0; k < ANSWER_COLUMNS; k++)
        call.rows.outputs[k] = outputs[k];
    graze_batch_answer(&call, 0, count, report);
}

/* A probe, and the place of a member that the broad phase could not rule out for it. */
typedef struct candidate {
    uint32_t probe, place;
} candidate;

/* Groups the straight edges together, since a vector that holds no arc skips the work for arcs. */
static inline void put_arcs_last(const scene *world, member_kind kind, candidate *listed, size_t count) {
    for (size_t k = 0, straight = 0; kind == EDGES && world->has_arcs && k < count; k++) {
        candidate moved = listed[k];
        listed[k] = listed[straight];
        listed[straight] = moved;
        straight += member_at(&world->stores[EDGES], EDGES, moved.place).shape[EDGE_BULGE] == 0;
    }
}

/* An answer that overflows has no length, and so comes last. */
static inline scalar rank_of_length(scalar length) { return length < INFINITY ? length : INFINITY; }

#endif

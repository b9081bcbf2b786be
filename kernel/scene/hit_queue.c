#include "scene/hit_queue.h"

#include "scene/ranking.h"

enum { SPILLED_AT_ONCE = PADDED_RAYS };

/* What the pair query said of some candidates. */
typedef struct candidate_results {
    const candidate *listed;
    size_t count;
    scalar *values[ANSWER_COLUMNS];
    uint32_t index[CANDIDATE_ROOM];
    uint8_t status[CANDIDATE_ROOM];
} candidate_results;

static inline void keep_best(hit_queue *queue, const candidate_results *tried, size_t room) {
    const candidate *listed = tried->listed;
    const size_t count = tried->count, first_row = queue->first_row;
    const scalar *values = tried->values[0];
    scalar *columns[ANSWER_COLUMNS];
    memcpy(columns, queue->job->columns, sizeof columns);
    for (size_t k = 0; k < count; k++) {
        const size_t ray = listed[k].probe;
        const scalar t = rank_of_length(values[k]);
        if (tried->status[k] == GRAZE_NONE ||
            !comes_before(t, tried->index[k], queue->t[ray], queue->index[ray]))
            continue;
        queue->status[ray] = tried->status[k];
        queue->index[ray] = tried->index[k];
        queue->t[ray] = t;
#pragma GCC unroll 5
        for (size_t column = 0; column < ANSWER_COLUMNS; column++)
            if (columns[column])
                columns[column][first_row + ray] = values[column * room + k];
    }
}

static inline void keep_all(const hit_queue *queue, const candidate_results *tried) {
    size_t hits = 0;
    for (size_t k = 0; k < tried->count; k++)
        hits += tried->status[k] != GRAZE_NONE;
    for (size_t k = 0, at = claim_slots(queue->job->all_hits, hits); k < tried->count; k++)
        if (tried->status[k] != GRAZE_NONE)
            store_pair(queue->job->all_hits, at++, (uint32_t)queue->first_row + tried->listed[k].probe,
                       tried->index[k]);
}

static inline void answer(narrow_query asked, member_kind kind, const hit_queue *queue, size_t count,
                          scalar *packed, size_t room, candidate_results *tried) {
    const query_context *of = &queue->job->of;
    for (size_t k = 0; k < count; k++) {
        const candidate pair = tried->listed[k];
        for (size_t column = 0; column < (asked == RAYS && kind == CIRCLES ? RAY_RADIUS : RAY_COLUMNS);
             column++)
            packed[column * room + k] = queue->rays.columns[column][pair.probe];
        tried->index[k] = pack_shape(of->world, asked, kind, pair.place, packed + k, room);
    }
    answer_packed(of, asked, kind, packed, room, count, tried->status, tried->values, queue->report);
}

static inline void flush_some(hit_queue *queue, member_kind kind, candidate *listed, size_t count,
                              scalar *packed, size_t room) {
    candidate_results tried;
    tried.listed = listed;
    tried.count = count;
    for (size_t column = 0; column < ANSWER_COLUMNS; column++)
        tried.values[column] =
            column == 0 || queue->job->columns[column] ? packed + (INPUT_COLUMNS + column) * room : NULL;
    if (kind == EDGES)
        answer(SWEEPS, EDGES, queue, count, packed, room, &tried);
    else if (queue->job->rays->radius)
        answer(SWEEPS, CIRCLES, queue, count, packed, room, &tried);
    else
        answer(RAYS, CIRCLES, queue, count, packed, room, &tried);
    if (queue->rays.wanted == ALL_HITS)
        keep_all(queue, &tried);
    else
        keep_best(queue, &tried, room);
}

__attribute__((flatten)) void TYPED(graze_scene_flush_hits)(hit_queue *queue, member_kind kind) {
    _Alignas(CACHE_LINE) scalar packed[(INPUT_COLUMNS + ANSWER_COLUMNS) * CANDIDATE_ROOM];
    put_arcs_last(queue->job->of.world, kind, queue->listed, queue->count);
    if (queue->count == 1)
        flush_some(queue, kind, queue->listed, 1, packed, CANDIDATE_ROOM);
    else if (queue->count > 0)
        flush_some(queue, kind, queue->listed, queue->count, packed, CANDIDATE_ROOM);
    queue->count = 0;
}

__attribute__((flatten)) void TYPED(graze_scene_spill_hits)(hit_queue *queue, member_kind kind) {
    _Static_assert(CANDIDATE_ROOM % SPILLED_AT_ONCE == 0, "a full queue splits into equal parts");
    _Alignas(CACHE_LINE) scalar packed[(INPUT_COLUMNS + ANSWER_COLUMNS) * SPILLED_AT_ONCE];
    put_arcs_last(queue->job->of.world, kind, queue->listed, CANDIDATE_ROOM);
    for (size_t first = 0; first < CANDIDATE_ROOM; first += SPILLED_AT_ONCE)
        flush_some(queue, kind, queue->listed + first, SPILLED_AT_ONCE, packed, SPILLED_AT_ONCE);
    queue->count = 0;
}

/* Fills in the values of answers whose members are known. The functions that use it are flattened, so
 * that a probe source is inlined. */
#ifndef GRAZE_SCENE_MEASURE_H
#define GRAZE_SCENE_MEASURE_H

#include "scene/narrow_phase.h"

enum { MEASURED_AT_ONCE = BY_PRECISION(192, 96), MEASURED_PER_RANGE = 4096 };

/* The caller's columns. Any but `index` may be NULL. Rows with GRAZE_NO_INDEX are left alone. */
typedef struct result_columns {
    const uint32_t *index;
    uint8_t *status;
    scalar *values[ANSWER_COLUMNS];
} result_columns;

static inline bool has_values(const result_columns *rows) {
    bool wanted = rows->status;
    for (int column = 0; column < ANSWER_COLUMNS; column++)
        wanted |= rows->values[column] != NULL;
    return wanted;
}

typedef struct measuring_room {
    _Alignas(CACHE_LINE) scalar packed[INPUT_COLUMNS * MEASURED_AT_ONCE];
    scalar values[ANSWER_COLUMNS][MEASURED_AT_ONCE];
    candidate listed[MEASURED_AT_ONCE];
    uint8_t status[MEASURED_AT_ONCE];
} measuring_room;

static inline void measure_kind(member_kind kind, const query_context *of, narrow_query asked,
                                probe_source *source, const void *job, const result_columns *rows,
                                size_t first, size_t count, measuring_room *room) {
    const index_map *list = &of->world->indices;
    size_t listed = 0;
    for (uint32_t k = 0; of->world->stores[kind].count > 0 && k < count; k++)
        if (kind_of(list, rows->index[first + k]) == kind)
            room->listed[listed++] = (candidate){k, *place_of(list, rows->index[first + k])};
    if (listed == 0)
        return;
    put_arcs_last(of->world, kind, room->listed, listed);
    for (size_t k = 0; k < listed; k++) {
        source(job, first + room->listed[k].probe, room->packed + k, MEASURED_AT_ONCE);
        pack_shape(of->world, asked, kind, room->listed[k].place, room->packed + k, MEASURED_AT_ONCE);
    }

    const bool is_in_order = listed == count && (kind == CIRCLES || !of->world->has_arcs);
    scalar *outputs[ANSWER_COLUMNS] = {0};
    for (int column = 0; column < ANSWER_COLUMNS; column++)
        if (rows->values[column])
            outputs[column] = is_in_order ? rows->values[column] + first : room->values[column];
    uint8_t *status = is_in_order && rows->status ? rows->status + first : room->status;
    answer_packed(of, asked, kind, room->packed, MEASURED_AT_ONCE, listed, status, outputs,
                  &(graze_report){0});
    if (is_in_order)
        return;
    for (size_t k = 0; rows->status && k < listed; k++)
        rows->status[first + room->listed[k].probe] = status[k];
    for (int column = 0; column < ANSWER_COLUMNS; column++)
        for (size_t k = 0; outputs[column] && k < listed; k++)
            rows->values[column][first + room->listed[k].probe] = outputs[column][k];
}

/* `source` is asked for the probe of each row. */
static inline void measure(const query_context *of, narrow_query asked, probe_source *source, const void *job,
                           const result_columns *rows, size_t first, size_t end) {
    measuring_room room;
    for (; first < end; first += MEASURED_AT_ONCE) {
        size_t count = smaller(end - first, MEASURED_AT_ONCE);
        measure_kind(CIRCLES, of, asked, source, job, rows, first, count, &room);
        measure_kind(EDGES, of, asked, source, job, rows, first, count, &room);
    }
}

#endif

#include "scene/contact_queue.h"

static inline member disc_of(const pair_job *job, uint32_t probe) {
    return job->others ? other_circle(job->others, probe)
                       : member_at(&job->of.world->stores[CIRCLES], CIRCLES, probe);
}

static inline size_t keep_those_passing(member_kind kind, const pair_job *job, candidate *listed,
                                        size_t count) {
    size_t kept = 0;
    for (size_t k = 0; k < count; k++) {
        member first = disc_of(job, listed[k].probe),
               second = member_at(&job->of.world->stores[kind], kind, listed[k].place);
        listed[kept] = listed[k];
        kept += (first.mask & second.layers) && (second.mask & first.layers);
    }
    return kept;
}

static inline void flush(member_kind kind, pair_job *job, candidate *listed, size_t count, scalar *packed,
                         graze_report *report) {
    const scene *world = job->of.world;
    count = world->has_filters ? keep_those_passing(kind, job, listed, count) : count;
    put_arcs_last(world, kind, listed, count);
    /* From here on the list holds indices. */
    for (size_t k = 0; k < count; k++) {
        const member disc = disc_of(job, listed[k].probe);
        pack_disc(&disc, packed + k, PAIR_ROOM);
        listed[k] = (candidate){disc.index,
                                pack_shape(world, CONTACTS, kind, listed[k].place, packed + k, PAIR_ROOM)};
    }
    uint8_t status[PAIR_ROOM];
    answer_packed(&job->of, CONTACTS, kind, packed, PAIR_ROOM, count, status, (scalar *[ANSWER_COLUMNS]){0},
                  report);

    size_t touching = 0;
    for (size_t k = 0; k < count; k++)
        touching += status[k] != GRAZE_NONE;
    const bool lower_is_first = kind == CIRCLES && !job->others;
    for (size_t k = 0, at = claim_slots(&job->touching, touching); k < count; k++) {
        uint32_t i = listed[k].probe, j = listed[k].place;
        bool swapped = lower_is_first && j < i;
        if (status[k] != GRAZE_NONE)
            store_pair(&job->touching, at++, swapped ? j : i, swapped ? i : j);
    }
}

__attribute__((flatten)) void TYPED(graze_scene_flush_contacts)(contact_queue *queue, member_kind kind) {
    _Alignas(CACHE_LINE) scalar packed[INPUT_COLUMNS * PAIR_ROOM];
    if (kind == CIRCLES)
        flush(CIRCLES, queue->job, queue->listed[kind], queue->counts[kind], packed, queue->report);
    else
        flush(EDGES, queue->job, queue->listed[kind], queue->counts[kind], packed, queue->report);
    queue->counts[kind] = 0;
}

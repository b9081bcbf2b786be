#include "scene/contact_queue.h"

void TYPED(graze_scene_settle_contacts)(contact_queue *queue) {
    pair_job *job = queue->job;
    uint8_t status[PAIR_ROOM];
    batch call = contact_batch(job, queue->inputs);
    call.status = status;
    graze_batch_answer(&call, 0, queue->count, queue->report);

    size_t touching = 0;
    for (size_t k = 0; k < queue->count; k++)
        touching += status[k] != GRAZE_NONE;
    size_t at = atomic_fetch_add_explicit(&job->found, touching, memory_order_relaxed);
    for (size_t k = 0; k < queue->count && at < job->pairs->capacity; k++) {
        if (status[k] == GRAZE_NONE)
            continue;
        bool swapped = !job->others && queue->j[k] < queue->i[k];
        job->pairs->i[at] = swapped ? queue->j[k] : queue->i[k];
        job->pairs->j[at++] = swapped ? queue->i[k] : queue->j[k];
    }
    queue->count = 0;
}

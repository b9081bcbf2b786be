#include "scene/change.h"

/* A rebuild costs about two frames of queries, so it is due once a degraded tree has wasted that much. The
 * traversal cost cannot show that a better tree has become possible, as when a gas settles into a heap, so
 * any motion counts a little. */
static bool is_rebuild_due(member_store *members, const bvh_updater *update) {
    rebuild_estimate *estimate = &members->estimate;
    if (estimate->turnover > members->count - members->count / 3)
        return true;
    if (estimate->changes < members->count / 4 + 1)
        return false;
    const scalar cost = update->cost(&members->hierarchy, estimate->region);
    const scalar excess = cost > estimate->cost_when_built ? cost / estimate->cost_when_built - 1 : 0;
    const scalar frames = (scalar)estimate->changes / (scalar)members->count;
    if (cost != estimate->cost_when_checked)
        estimate->lost_frames += frames * (excess / 2 + 1.0F / 64);
    estimate->cost_when_checked = cost;
    estimate->changes = 0;
    return estimate->lost_frames > 2 || excess > 0.75F;
}

/* Ends every change. A rebuild that finds no memory is tried again later. */
static void rebuild_if_due(const change *job, member_kind kind, size_t changes) {
    member_store *members = &job->world->stores[kind];
    if (changes == 0)
        return;
    members->extent = job->update->extent(&members->hierarchy);
    members->estimate.changes += changes;
    if (is_rebuild_due(members, job->update) &&
        !TYPED(graze_scene_rebuild)(job->world, &(member_rows){.kind = kind}, job->update))
        members->estimate.turnover /= 2;
}

static void note_arcs_and_filters(const change *job) {
    const scalar *bulges = job->rows.columns[EDGE_BULGE];
    for (size_t row = 0; bulges && !job->world->has_arcs && row < job->rows.count; row++)
        job->world->has_arcs = bulges[row] != 0;
    job->world->has_filters |= job->rows.filters.layers || job->rows.filters.mask;
}

/* All of the rows, or none. */
static bool insert_rows(const change *job) {
    const member_rows *rows = &job->rows;
    index_iterator free_indices = iterate_indices(&job->world->indices, KIND_COUNT), taken = free_indices;
    for (size_t row = 0; row < rows->count; row++) {
        member given = member_in_row(rows, rows->kind, row, next_index(&free_indices));
        if (!job->update->insert(job->world, rows->kind, &given)) {
            while (row-- > 0)
                job->update->remove_at(job->world, rows->kind,
                                       *place_of(&job->world->indices, next_index(&taken)));
            return false;
        }
    }
    return true;
}

static void assign_indices(const change *job) {
    index_map *list = &job->world->indices;
    index_iterator free_indices = iterate_indices(list, KIND_COUNT);
    for (size_t row = 0; row < job->rows.count; row++) {
        uint32_t index = next_index(&free_indices);
        page_of(list, index)->of_kind[job->rows.kind] |= bit_of(index);
        list->first_free = (size_t)index + 1;
        if (job->new_indices)
            job->new_indices[row] = index;
    }
}

void TYPED(graze_scene_add_rows)(void *context, size_t first, size_t end, graze_report *report) {
    (void)report;
    change *job = context;
    scene *world = job->world;
    member_store *members = &world->stores[job->rows.kind];
    const size_t count = end - first;
    note_arcs_and_filters(job);
    job->out_of_memory =
        !reserve_indices(&world->indices, world->stores[CIRCLES].count + world->stores[EDGES].count + count);
    if (job->out_of_memory)
        return;
    /* One insertion costs as much as a rebuild does for about four members. */
    bool is_inserted = count <= members->count / 4 && insert_rows(job);
    job->out_of_memory = !is_inserted && !TYPED(graze_scene_rebuild)(world, &job->rows, job->update);
    if (job->out_of_memory)
        return;
    assign_indices(job);
    if (is_inserted) {
        members->count += count;
        rebuild_if_due(job, job->rows.kind, count);
    }
}

void TYPED(graze_scene_remove_rows)(void *context, size_t first, size_t end, graze_report *report) {
    (void)report;
    const change *job = context;
    index_map *list = &job->world->indices;
    size_t removed[KIND_COUNT] = {0};
    for (size_t row = first; row < end; row++) {
        const uint32_t index = job->indices[row];
        const member_kind kind = kind_of(list, index) == CIRCLES ? CIRCLES : EDGES;
        job->update->remove_at(job->world, kind, *place_of(list, index));
        page_of(list, index)->of_kind[kind] &= ~bit_of(index);
        list->first_free = smaller(list->first_free, index);
        job->world->stores[kind].count--;
        removed[kind]++;
    }
    rebuild_if_due(job, CIRCLES, removed[CIRCLES]);
    rebuild_if_due(job, EDGES, removed[EDGES]);
}

static inline void move_row(member_kind kind, const member_store *members, const member_rows *rows,
                            size_t row, uint32_t place) {
    const member moved = member_in_row(rows, kind, row, GRAZE_NO_INDEX);
    put_shape(members, kind, place, moved.shape);
}

static inline void move_rows(member_kind kind, const change *job) {
    const member_store *members = &job->world->stores[kind];
    const index_map *list = &job->world->indices;
    const member_rows rows = job->rows;
    const size_t count = rows.count;
    if (job->indices && count < members->leaves.count / 2) {
        for (size_t row = 0; row < count; row++) {
            const uint32_t place = *place_of(list, job->indices[row]);
            move_row(kind, members, &rows, row, place);
            job->update->refit_one(job->world, kind, place);
        }
        return;
    }
    if (job->indices) {
        for (size_t row = 0; row < count; row++)
            move_row(kind, members, &rows, row, *place_of(list, job->indices[row]));
    } else {
        const index_page *page = page_of(list, 0);
        for (size_t row = 0; row < count; page++)
            for (uint64_t left = page->of_kind[kind]; left; left &= left - 1)
                move_row(kind, members, &rows, row++, page->places[__builtin_ctzll(left)]);
    }
    job->update->refit_all(job->world, kind, true);
}

__attribute__((flatten)) void TYPED(graze_scene_move_rows)(void *context, size_t first, size_t end,
                                                           graze_report *report) {
    (void)report;
    const change *job = context;
    note_arcs_and_filters(job);
    if (job->rows.kind == CIRCLES)
        move_rows(CIRCLES, job);
    else
        move_rows(EDGES, job);
    rebuild_if_due(job, job->rows.kind, end - first);
}

void TYPED(graze_scene_filter_rows)(void *context, size_t first, size_t end, graze_report *report) {
    (void)report;
    const change *job = context;
    const index_map *list = &job->world->indices;
    note_arcs_and_filters(job);
    for (size_t row = first; row < end; row++) {
        const uint32_t index = job->indices[row];
        const member_kind kind = kind_of(list, index) == CIRCLES ? CIRCLES : EDGES;
        member given = member_of(job->world, kind, index);
        take_filter(&given, &job->rows.filters, row);
        put_member(&job->world->stores[kind], kind, *place_of(list, index), &given);
    }
}

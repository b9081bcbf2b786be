#include "scene/change.h"

/* A rebuild costs about two frames of queries, so it is due once as much has been lost to a tree that has
 * grown bulky. Bulk cannot show that a better tree has become possible, as when a gas settles into a heap,
 * so any motion counts a little. */
static bool is_worn_out(grove *members, const scene_upkeep *upkeep) {
    wear *worn = &members->worn;
    if (worn->turnover > members->count - members->count / 3)
        return true;
    if (worn->changes < members->count / 4 + 1)
        return false;
    const scalar bulk = upkeep->bulk(&members->woods, worn->region);
    const scalar excess = bulk > worn->bulk_when_built ? bulk / worn->bulk_when_built - 1 : 0;
    const scalar frames = (scalar)worn->changes / (scalar)members->count;
    if (bulk != worn->bulk_when_reviewed)
        worn->waste += frames * (excess / 2 + 1.0F / 64);
    worn->bulk_when_reviewed = bulk;
    worn->changes = 0;
    return worn->waste > 2 || excess > 0.75F;
}

/* Ends every change. A rebuild that finds no memory is tried again later. */
static void review(const change *job, member_kind kind, size_t changes) {
    grove *members = &job->world->groves[kind];
    if (changes == 0)
        return;
    members->extent = job->upkeep->extent(&members->woods);
    members->worn.changes += changes;
    if (is_worn_out(members, job->upkeep) &&
        !TYPED(graze_scene_rebuild)(job->world, &(member_rows){.kind = kind}, job->upkeep))
        members->worn.turnover /= 2;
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
    roll_call free_indices = call_roll(&job->world->indices, KIND_COUNT), taken = free_indices;
    for (size_t row = 0; row < rows->count; row++) {
        member given = member_in_row(rows, rows->kind, row, next_index(&free_indices));
        if (!job->upkeep->insert(job->world, rows->kind, &given)) {
            while (row-- > 0)
                job->upkeep->take_out(job->world, rows->kind,
                                      *place_of(&job->world->indices, next_index(&taken)));
            return false;
        }
    }
    return true;
}

static void enrol_rows(const change *job) {
    roster *list = &job->world->indices;
    roll_call free_indices = call_roll(list, KIND_COUNT);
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
    grove *members = &world->groves[job->rows.kind];
    const size_t count = end - first;
    note_arcs_and_filters(job);
    job->out_of_memory =
        !reserve_indices(&world->indices, world->groves[CIRCLES].count + world->groves[EDGES].count + count);
    if (job->out_of_memory)
        return;
    /* An insertion costs as much as building for a few. */
    bool is_inserted = count <= members->count / 4 && insert_rows(job);
    job->out_of_memory = !is_inserted && !TYPED(graze_scene_rebuild)(world, &job->rows, job->upkeep);
    if (job->out_of_memory)
        return;
    enrol_rows(job);
    if (is_inserted) {
        members->count += count;
        review(job, job->rows.kind, count);
    }
}

void TYPED(graze_scene_remove_rows)(void *context, size_t first, size_t end, graze_report *report) {
    (void)report;
    const change *job = context;
    roster *list = &job->world->indices;
    size_t removed[KIND_COUNT] = {0};
    for (size_t row = first; row < end; row++) {
        const uint32_t index = job->indices[row];
        const member_kind kind = kind_of(list, index) == CIRCLES ? CIRCLES : EDGES;
        job->upkeep->take_out(job->world, kind, *place_of(list, index));
        page_of(list, index)->of_kind[kind] &= ~bit_of(index);
        list->first_free = smaller(list->first_free, index);
        job->world->groves[kind].count--;
        removed[kind]++;
    }
    review(job, CIRCLES, removed[CIRCLES]);
    review(job, EDGES, removed[EDGES]);
}

static inline void move_row(member_kind kind, const grove *members, const member_rows *rows, size_t row,
                            uint32_t place) {
    const member moved = member_in_row(rows, kind, row, GRAZE_NO_INDEX);
    put_shape(members, kind, place, moved.shape);
}

static inline void move_rows(member_kind kind, const change *job) {
    const grove *members = &job->world->groves[kind];
    const roster *list = &job->world->indices;
    const member_rows rows = job->rows;
    const size_t count = rows.count;
    if (job->indices && count < members->leaves.count / 2) {
        for (size_t row = 0; row < count; row++) {
            const uint32_t place = *place_of(list, job->indices[row]);
            move_row(kind, members, &rows, row, place);
            job->upkeep->fit_one(job->world, kind, place);
        }
        return;
    }
    if (job->indices) {
        for (size_t row = 0; row < count; row++)
            move_row(kind, members, &rows, row, *place_of(list, job->indices[row]));
    } else {
        const roster_page *page = page_of(list, 0);
        for (size_t row = 0; row < count; page++)
            for (uint64_t left = page->of_kind[kind]; left; left &= left - 1)
                move_row(kind, members, &rows, row++, page->places[__builtin_ctzll(left)]);
    }
    job->upkeep->fit_all(job->world, kind, true);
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
    review(job, job->rows.kind, end - first);
}

void TYPED(graze_scene_filter_rows)(void *context, size_t first, size_t end, graze_report *report) {
    (void)report;
    const change *job = context;
    const roster *list = &job->world->indices;
    note_arcs_and_filters(job);
    for (size_t row = first; row < end; row++) {
        const uint32_t index = job->indices[row];
        const member_kind kind = kind_of(list, index) == CIRCLES ? CIRCLES : EDGES;
        member given = member_of(job->world, kind, index);
        take_filter(&given, &job->rows.filters, row);
        put_member(&job->world->groves[kind], kind, *place_of(list, index), &given);
    }
}

#include "kernel/scene/edits.h"

#include <stdlib.h>
#include <string.h>

#include "support/batch.h"
#include "support/testing.h"

world vacant_world(size_t count) {
    world members = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, count, &(generator){0});
    memset(members.roles, FREE, count);
    members.has_edges = true;
    return members;
}

static void copy_shape(const world *to, size_t i, const world *from, size_t k) {
    real *const targets[] = {to->x, to->y, to->r, to->ex, to->ey, to->bulge};
    const real *const sources[] = {from->x, from->y, from->r, from->ex, from->ey, from->bulge};
    for (size_t column = 0; column < LENGTH_OF(targets); column++) {
        targets[column][i] = sources[column][k];
    }
}

static size_t choose_indices(const world *members, const edit *change, size_t most, generator *random) {
    const bool takes_any = change->what == REMOVE || change->what == SET_FILTERS;
    const role wanted = change->what == ADD ? FREE : change->kind;
    size_t count = 0;
    for (uint32_t i = 0; i < members->count; i++) {
        if (takes_any ? members->roles[i] != FREE : members->roles[i] == wanted) {
            change->indices[count++] = i;
        }
    }
    for (size_t k = 0; change->what != ADD && change->what != REFIT && k < count; k++) {
        size_t other = k + random_below(random, count - k);
        uint32_t swapped = change->indices[other];
        change->indices[other] = change->indices[k];
        change->indices[k] = swapped;
    }
    return change->what == REFIT || count < most ? count : most;
}

edit edit_create(const world *members, action what, size_t most, const layout *plan, frame where,
                 generator *random) {
    edit change = {what, what == REFIT || one_in(random, 2) ? CIRCLE : EDGE,
                   world_create(plan, where, members->count, random),
                   allocate(members->count, sizeof(uint32_t)), allocate(members->count, sizeof(uint32_t))};
    world *rows = &change.rows;
    rows->count = choose_indices(members, &change, most, random);
    const bool may_curve = one_in(random, 3);
    for (size_t k = 0; change.kind == EDGE && k < rows->count; k++) {
        draw_wall(rows, k, may_curve, random);
    }
    if (what == SET_FILTERS || (what == ADD && one_in(random, 4))) {
        draw_filters(rows, random);
    }
    const size_t jump_odds = one_in(random, 3) ? 1 : 30;
    for (size_t k = 0; (what == MOVE || what == REFIT) && k < rows->count; k++) {
        if (!one_in(random, jump_odds)) {
            copy_shape(rows, k, members, change.indices[k]);
            rows->x[k] =
                (real)nearest_finite(REAL_TYPE, rows->x[k] + where.scale * random_int(random, -1, 1));
        }
    }
    return change;
}

void edit_destroy(edit *change) {
    world_destroy(&change->rows);
    free(change->indices);
    free(change->given);
}

graze_error edit_scene(scene *index, const edit *change, const graze_options *options) {
    const world *rows = &change->rows;
    TYPED(graze_circles) circles = circles_of(rows);
    TYPED(graze_edges) edges = edges_of(rows);
    switch (change->what) {
    case ADD: return add_rows(index, rows, 0, rows->count, change->given, options);
    case REMOVE: return TYPED(graze_scene_remove)(index, change->indices, rows->count, options);
    case REFIT: return TYPED(graze_scene_refit)(index, &circles, options);
    case MOVE:
        return change->kind == EDGE
                   ? TYPED(graze_scene_move_edges)(index, change->indices, &edges, options)
                   : TYPED(graze_scene_move_circles)(index, change->indices, &circles, options);
    default:
        return TYPED(graze_scene_set_filters)(index, change->indices, rows->count,
                                              &(graze_filters){rows->layers, rows->mask, rows->count},
                                              options);
    }
}

void edit_world(world *members, const edit *change) {
    members->has_filters |= change->rows.has_filters;
    for (size_t k = 0; k < change->rows.count; k++) {
        const uint32_t i = change->indices[k];
        if (change->what == ADD) {
            assert_int_equal(change->given[k], i);
        }
        if (change->what == ADD || change->what == SET_FILTERS) {
            members->layers[i] = change->rows.layers[k];
            members->mask[i] = change->rows.mask[k];
        }
        if (change->what != SET_FILTERS) {
            copy_shape(members, i, &change->rows, k);
            members->roles[i] = (uint8_t)(change->what == REMOVE ? FREE : change->kind);
        }
    }
}

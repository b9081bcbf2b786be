#include "kernel/scene/brute_force.h"

#include <math.h>
#include <stdlib.h>

#include "support/batch.h"
#include "support/testing.h"

static void *unwritten(size_t count, size_t size) {
    void *memory = allocate(count, size);
    mark_unwritten(memory, count * size);
    return memory;
}

findings findings_create(size_t count) {
    findings rows = {unwritten(count, sizeof(uint32_t)), unwritten(count, sizeof(uint32_t)),
                     unwritten(count, 1), .count = count};
    for (size_t k = 0; k < FINDING_VALUES; k++) {
        rows.values[k] = unwritten(count, sizeof(real));
    }
    return rows;
}

void findings_destroy(findings *rows) {
    free(rows->i);
    free(rows->j);
    free(rows->status);
    for (size_t k = 0; k < FINDING_VALUES; k++) {
        free(rows->values[k]);
    }
}

#define VALUES_OF(rows)                                                                                      \
    (rows)->values[0], (rows)->values[1], (rows)->values[2], (rows)->values[3], (rows)->values[4]

TYPED(graze_scene_hits) as_hits(const findings *rows) {
    return (TYPED(graze_scene_hits)){rows->status, rows->j, VALUES_OF(rows), rows->count};
}

TYPED(graze_scene_pairs) as_pairs(const findings *rows) {
    return (TYPED(graze_scene_pairs)){rows->i, rows->j, rows->status, VALUES_OF(rows), rows->count};
}

TYPED(graze_scene_all_hits) as_all_hits(const findings *rows) {
    return (TYPED(graze_scene_all_hits)){rows->i, rows->j, rows->status, VALUES_OF(rows), rows->count};
}

TYPED(graze_scene_neighbours) as_neighbours(const findings *rows, size_t probes) {
    return (TYPED(graze_scene_neighbours)){rows->status,    rows->j,         rows->values[0],
                                           rows->values[1], rows->values[2], probes};
}

static void copy_finding(const findings *to, size_t n, const findings *from, size_t k) {
    to->j[n] = from->j[k];
    to->status[n] = from->status[k];
    for (size_t column = 0; column < FINDING_VALUES; column++) {
        to->values[column][n] = from->values[column][k];
    }
}

static void put_nothing(const findings *to, size_t n, graze_status status) {
    to->j[n] = GRAZE_NO_INDEX;
    to->status[n] = (uint8_t)status;
    for (size_t column = 0; column < FINDING_VALUES; column++) {
        to->values[column][n] = (real)empty_value();
    }
}

/* One probe against every row of a world, and the answers that count, so far. */
typedef struct brute_force {
    const world *members;
    const graze_options *options;
    TYPED(graze_circles) circles;
    TYPED(graze_edges) edges;
    real *zeros;
    findings each[FREE]; /* Of the rows as circles, and as edges. */
    findings listed;
    size_t count;
    struct entry {
        double length;
        uint32_t index;
    } * chosen;
} brute_force;

static brute_force open_census(const world *members, const graze_options *options) {
    size_t rows = members->count + 1;
    brute_force all = {members,
                       options,
                       circles_of(members),
                       edges_of(members),
                       allocate(rows, sizeof(real)),
                       {findings_create(rows), findings_create(rows)},
                       findings_create(16),
                       0,
                       allocate(rows, sizeof(struct entry))};
    /* With no members, a stand-in tells whether the probe is valid. */
    if (members->count == 0) {
        all.circles = (TYPED(graze_circles)){all.zeros, all.zeros, all.zeros, 1};
    }
    for (uint32_t j = 0; j < rows; j++) {
        all.each[CIRCLE].j[j] = all.each[EDGE].j[j] = j;
    }
    return all;
}

static findings close_census(brute_force *all) {
    free(all->zeros);
    free(all->chosen);
    findings_destroy(&all->each[CIRCLE]);
    findings_destroy(&all->each[EDGE]);
    all->listed.count = all->count;
    return all->listed;
}

static size_t new_finding(brute_force *all, size_t probe) {
    if (all->count == all->listed.count) {
        findings larger = findings_create(2 * all->count);
        for (size_t n = 0; n < all->count; n++) {
            larger.i[n] = all->listed.i[n];
            copy_finding(&larger, n, &all->listed, n);
        }
        findings_destroy(&all->listed);
        all->listed = larger;
    }
    all->listed.i[all->count] = (uint32_t)probe;
    return all->count++;
}

static const findings *answers_for(const brute_force *all, size_t j) {
    return &all->each[all->members->roles[j] == EDGE];
}

static bool has_answer(const brute_force *all, size_t j, uint32_t mask) {
    return all->members->roles[j] != FREE && (all->members->layers[j] & mask) &&
           answers_for(all, j)->status[j] != GRAZE_NONE;
}

static int by_length_and_index(const void *first, const void *second) {
    const struct entry *a = first;
    const struct entry *b = second;
    if (a->length != b->length) {
        return a->length < b->length ? -1 : 1;
    }
    return a->index < b->index ? -1 : 1;
}

typedef struct choice {
    const uint32_t *mask, *ignore;
    double greatest_length;
    size_t most;
} choice;

static void list_in_order(brute_force *all, size_t probe, choice wanted) {
    if (all->each[CIRCLE].status[0] == GRAZE_INVALID || !(wanted.greatest_length >= 0)) {
        size_t n = new_finding(all, probe);
        put_nothing(&all->listed, n, GRAZE_INVALID);
        return;
    }
    size_t count = 0;
    for (uint32_t j = 0; j < all->members->count; j++) {
        const findings *each = answers_for(all, j);
        double length = each->status[j] == GRAZE_OVERFLOW ? INFINITY : each->values[0][j];
        if (has_answer(all, j, wanted.mask ? wanted.mask[probe] : UINT32_MAX) &&
            !(wanted.ignore && wanted.ignore[probe] == j) && length <= wanted.greatest_length) {
            all->chosen[count++] = (struct entry){length, j};
        }
    }
    qsort(all->chosen, count, sizeof *all->chosen, by_length_and_index);
    for (size_t k = 0; k < count && k < wanted.most; k++) {
        size_t n = new_finding(all, probe);
        copy_finding(&all->listed, n, answers_for(all, all->chosen[k].index), all->chosen[k].index);
    }
}

static void cast_one_ray(const brute_force *all, const TYPED(graze_rays) *rays, size_t n) {
    const TYPED(graze_circles) *circles = &all->circles;
    TYPED(graze_hits) hits = {all->each[CIRCLE].status, VALUES_OF(&all->each[CIRCLE]), circles->count};
    TYPED(graze_column) limit = {rays->tmax ? &rays->tmax[n] : NULL, 1};
    const TYPED(graze_column) *tmax = rays->tmax ? &limit : NULL;
    TYPED(graze_moving_circles) mover = {
        &rays->x[n],  &rays->y[n],  rays->radius ? &rays->radius[n] : all->zeros,
        &rays->dx[n], &rays->dy[n], 1};
    if (rays->radius) {
        TYPED(graze_moving_circles) still = {circles->x, circles->y, circles->r,
                                             all->zeros, all->zeros, circles->count};
        assert_int_equal(TYPED(graze_sweep_circle_circle)(&mover, &still, tmax, &hits, all->options),
                         GRAZE_OK);
    } else {
        TYPED(graze_rays) ray = {&rays->x[n],  &rays->y[n],  &rays->dx[n],
                                 &rays->dy[n], limit.values, .count = 1};
        assert_int_equal(TYPED(graze_ray_circle)(&ray, circles, &hits, all->options), GRAZE_OK);
    }
    if (all->members->has_edges) {
        hits = (TYPED(graze_hits)){all->each[EDGE].status, VALUES_OF(&all->each[EDGE]), all->edges.count};
        assert_int_equal(TYPED(graze_sweep_circle_edge)(&mover, &all->edges, tmax, &hits, all->options),
                         GRAZE_OK);
    }
}

findings every_hit(const world *members, const TYPED(graze_rays) *rays, const graze_options *options) {
    brute_force all = open_census(members, options);
    for (size_t n = 0; n < rays->count; n++) {
        cast_one_ray(&all, rays, n);
        list_in_order(&all, n, (choice){rays->mask, rays->ignore, INFINITY, SIZE_MAX});
    }
    return close_census(&all);
}

static TYPED(graze_nearest_points) as_points(const findings *each, size_t count) {
    return (TYPED(graze_nearest_points)){each->status, each->values[0], each->values[1], each->values[2],
                                         count};
}

findings every_neighbour(const world *members, const TYPED(graze_probes) *probes, size_t most,
                         const graze_options *options) {
    brute_force all = open_census(members, options);
    TYPED(graze_nearest_points) in_circles = as_points(&all.each[CIRCLE], all.circles.count);
    TYPED(graze_nearest_points) on_edges = as_points(&all.each[EDGE], members->count);
    for (size_t n = 0; n < probes->count; n++) {
        TYPED(graze_points) point = {&probes->x[n], &probes->y[n], 1};
        assert_int_equal(TYPED(graze_nearest_in_circle)(&point, &all.circles, &in_circles, options),
                         GRAZE_OK);
        if (members->has_edges) {
            assert_int_equal(TYPED(graze_nearest_on_edge)(&point, &all.edges, &on_edges, options), GRAZE_OK);
        }
        list_in_order(&all, n,
                      (choice){probes->mask, probes->ignore,
                               probes->max_distance ? probes->max_distance[n] : INFINITY, most});
    }
    return close_census(&all);
}

findings first_of_each(const findings *listed, size_t rows, size_t k) {
    findings first = findings_create(rows * k);
    for (size_t probe = 0, start = 0, end = 0; probe < rows; probe++, start = end) {
        while (end < listed->count && listed->i[end] == probe) {
            end++;
        }
        bool is_invalid = start < end && listed->status[start] == GRAZE_INVALID;
        for (size_t n = 0; n < k; n++) {
            put_nothing(&first, probe * k + n, is_invalid ? GRAZE_INVALID : GRAZE_NONE);
            if (start + n < end) {
                copy_finding(&first, probe * k + n, listed, start + n);
            }
        }
    }
    return first;
}

findings cast_at_all(const world *members, const TYPED(graze_rays) *rays, const graze_options *options) {
    findings all = every_hit(members, rays, options);
    findings first = first_of_each(&all, rays->count, 1);
    findings_destroy(&all);
    return first;
}

static void touch_one_disc(const brute_force *all, const world *discs, size_t i) {
    TYPED(graze_circles) first = {&discs->x[i], &discs->y[i], &discs->r[i], 1};
    TYPED(graze_contacts) contacts = {all->each[CIRCLE].status, VALUES_OF(&all->each[CIRCLE]),
                                      all->circles.count};
    assert_int_equal(TYPED(graze_circle_contact)(&first, &all->circles, &contacts, all->options), GRAZE_OK);
    if (all->members->has_edges) {
        contacts =
            (TYPED(graze_contacts)){all->each[EDGE].status, VALUES_OF(&all->each[EDGE]), all->edges.count};
        assert_int_equal(TYPED(graze_circle_edge_contact)(&first, &all->edges, &contacts, all->options),
                         GRAZE_OK);
    }
}

findings pair_with_all(const world *members, const world *others, const graze_options *options) {
    brute_force all = open_census(members, options);
    const world *firsts = others ? others : members;
    for (size_t i = 0; i < firsts->count; i++) {
        if (firsts->roles[i] != CIRCLE) {
            continue;
        }
        touch_one_disc(&all, firsts, i);
        for (size_t j = 0; j < members->count; j++) {
            if (has_answer(&all, j, firsts->mask[i]) && (members->mask[j] & firsts->layers[i]) &&
                (others || i < j || members->roles[j] == EDGE)) {
                size_t n = new_finding(&all, i);
                copy_finding(&all.listed, n, answers_for(&all, j), j);
            }
        }
    }
    return close_census(&all);
}

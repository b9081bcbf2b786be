#include "kernel/scene/comparison.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/batch.h"
#include "support/testing.h"

size_t first_difference(const findings *given, const findings *expected) {
    for (size_t n = 0; n < given->count; n++) {
        bool is_same = (!given->i || given->i[n] == expected->i[n]) &&
                       (!given->j || given->j[n] == expected->j[n]) &&
                       (!given->status || given->status[n] == expected->status[n]);
        for (size_t k = 0; k < FINDING_VALUES; k++) {
            is_same &= !given->values[k] || same_bits(given->values[k][n], expected->values[k][n]);
        }
        if (!is_same) {
            return n;
        }
    }
    return given->count;
}

static void print_finding(const char *label, const findings *rows, size_t n) {
    printf("    %s: %s, member %u,", label, graze_status_name((graze_status)rows->status[n]), rows->j[n]);
    for (size_t k = 0; k < FINDING_VALUES; k++) {
        printf(" %.17g", rows->values[k][n]);
    }
    printf("\n");
}

static void print_hit(const char *label, const findings *hits, size_t n, const world *circles) {
    print_finding(label, hits, n);
    uint32_t j = hits->j[n];
    if (j < circles->count) {
        printf("      %s x=%.17g y=%.17g r=%.17g ex=%.17g ey=%.17g bulge=%.17g\n",
               circles->roles[j] == EDGE ? "edge" : "circle", circles->x[j], circles->y[j], circles->r[j],
               circles->ex[j], circles->ey[j], circles->bulge[j]);
    }
}

static void print_ray(const TYPED(graze_rays) *rays, size_t n, const graze_options *options) {
    printf("    ox=%.17g oy=%.17g dx=%.17g dy=%.17g", rays->x[n], rays->y[n], rays->dx[n], rays->dy[n]);
    if (rays->tmax) {
        printf(" tmax=%.17g", rays->tmax[n]);
    }
    if (rays->radius) {
        printf(" radius=%.17g", rays->radius[n]);
    }
    if (rays->ignore) {
        printf(" ignore=%u", rays->ignore[n]);
    }
    printf(" on %s%s\n", graze_backend_name(options->backend),
           options->skip_leaving ? " with skip_leaving" : "");
}

static size_t first_wrong_any_hit(const findings *given, const findings *expected) {
    for (size_t n = 0; n < given->count; n++) {
        if (given->status[n] != (expected->j[n] == GRAZE_NO_INDEX ? expected->status[n] : GRAZE_ONE)) {
            return n;
        }
    }
    return given->count;
}

#define FROM_ROW(column) ((column) ? (column) + n : NULL)

static findings cast_singly(const scene *index, const TYPED(graze_rays) *rays, const graze_options *options) {
    findings given = findings_create(rays->count);
    for (size_t n = 0; n < rays->count; n++) {
        real *const *v = given.values;
        TYPED(graze_rays) ray = {rays->x + n,
                                 rays->y + n,
                                 rays->dx + n,
                                 rays->dy + n,
                                 FROM_ROW(rays->tmax),
                                 FROM_ROW(rays->radius),
                                 FROM_ROW(rays->ignore),
                                 1,
                                 FROM_ROW(rays->mask)};
        TYPED(graze_scene_hits) hit = {given.status + n, given.j + n, v[0] + n, v[1] + n,
                                       v[2] + n,         v[3] + n,    v[4] + n, 1};
        assert_int_equal(TYPED(graze_scene_cast)(index, &ray, &hit, options), GRAZE_OK);
    }
    return given;
}

void assert_casts(const scene *index, const world *circles, const TYPED(graze_rays) *rays,
                  const graze_options *options, const findings *expected) {
    findings given = findings_create(rays->count);
    TYPED(graze_scene_hits) hits = as_hits(&given);
    assert_int_equal(TYPED(graze_scene_cast)(index, rays, &hits, options), GRAZE_OK);
    size_t n = first_difference(&given, expected);
    const char *cast = "nearest hit";
    if (n == rays->count) {
        findings singly = cast_singly(index, rays, options);
        findings_destroy(&given);
        given = singly;
        n = first_difference(&given, expected);
        cast = "a lone ray";
    }
    if (n == rays->count) {
        graze_statuses statuses = {given.status, given.count};
        mark_unwritten(given.status, given.count);
        assert_int_equal(TYPED(graze_scene_cast_any)(index, rays, &statuses, options), GRAZE_OK);
        n = first_wrong_any_hit(&given, expected);
        cast = "any hit";
    }
    if (n < rays->count) {
        print_ray(rays, n, options);
        print_hit("scene", &given, n, circles);
        print_hit("brute force", expected, n, circles);
        fail_msg("%s, ray %zu of %zu, among %zu members", cast, n, rays->count, circles->count);
    }
    findings_destroy(&given);
}

graze_error find_pairs(const scene *index, const world *others, const findings *room, size_t *found,
                       const graze_options *options) {
    TYPED(graze_scene_pairs) pairs = as_pairs(room);
    if (!others) {
        return TYPED(graze_scene_find_pairs)(index, &pairs, found, options);
    }
    TYPED(graze_circles) view = circles_of(others);
    return TYPED(graze_scene_find_pairs_with)(index, &view, &pairs, found, options);
}

static void assert_listed(const char *what, findings given, graze_error error, size_t found,
                          const findings *expected, const graze_options *options) {
    assert_int_equal(found, expected->count);
    assert_int_equal(error, GRAZE_OK);
    size_t n = first_difference(&given, expected);
    if (n < found) {
        print_finding("scene", &given, n);
        print_finding("brute force", expected, n);
        fail_msg("%s %zu of %zu on %s, of row %u", what, n, found, graze_backend_name(options->backend),
                 expected->i[n]);
    }
    findings_destroy(&given);
}

void assert_pairs(const scene *index, const world *others, const graze_options *options,
                  const findings *expected) {
    findings given = findings_create(expected->count);
    size_t found = SIZE_MAX;
    graze_error error = find_pairs(index, others, &given, &found, options);
    assert_listed("pair", given, error, found, expected, options);
}

void assert_all_hits(const scene *index, const TYPED(graze_rays) *rays, const graze_options *options,
                     const findings *expected) {
    findings given = findings_create(expected->count);
    TYPED(graze_scene_all_hits) hits = as_all_hits(&given);
    size_t found = SIZE_MAX;
    graze_error error = TYPED(graze_scene_cast_all)(index, rays, &hits, &found, options);
    assert_listed("hit", given, error, found, expected, options);
}

void assert_nearest(const scene *index, const TYPED(graze_probes) *probes, size_t k,
                    const graze_options *options, const findings *expected) {
    findings given = findings_create(expected->count);
    TYPED(graze_scene_neighbours) neighbours = as_neighbours(&given, probes->count);
    /* A neighbour has no row and no normal. */
    memcpy(given.i, expected->i, given.count * sizeof *given.i);
    for (size_t column = 3; column < FINDING_VALUES; column++) {
        memcpy(given.values[column], expected->values[column], given.count * sizeof(real));
    }
    graze_error error = TYPED(graze_scene_nearest)(index, probes, k, &neighbours, options);
    assert_listed("neighbour", given, error, probes->count * k, expected, options);
}

/* The vector back ends share one brute force, which comes first in their list. */
static bool needs_own_brute_force(size_t rank) {
    return rank == 0 || graze_backend_at(rank) == GRAZE_BACKEND_REFERENCE;
}

void check_casts(const scene *index, const world *members, const TYPED(graze_rays) *rays, bool skip_leaving,
                 size_t backend_count) {
    findings all = findings_create(0);
    for (size_t rank = 0; rank < backend_count; rank++) {
        graze_options options = {
            .backend = graze_backend_at(rank), .skip_leaving = skip_leaving, .tolerance = 1};
        if (needs_own_brute_force(rank)) {
            findings_destroy(&all);
            all = every_hit(members, rays, &options);
        }
        findings first = first_of_each(&all, rays->count, 1);
        assert_casts(index, members, rays, &options, &first);
        assert_all_hits(index, rays, &options, &all);
        findings_destroy(&first);
    }
    findings_destroy(&all);
}

void check_nearest(const scene *index, const world *members, const TYPED(graze_probes) *probes, size_t k,
                   size_t backend_count) {
    findings all = findings_create(0);
    for (size_t rank = 0; rank < backend_count; rank++) {
        graze_options options = {.backend = graze_backend_at(rank), .tolerance = 1};
        if (needs_own_brute_force(rank)) {
            findings_destroy(&all);
            all = every_neighbour(members, probes, k, &options);
        }
        for (size_t wanted = 1; wanted <= k; wanted += k > 1 ? k - 1 : 1) {
            findings first = first_of_each(&all, probes->count, wanted);
            assert_nearest(index, probes, wanted, &options, &first);
            findings_destroy(&first);
        }
    }
    findings_destroy(&all);
}

void check_pairs(const scene *index, const world *members, const world *others, size_t backend_count) {
    findings expected = findings_create(0);
    for (size_t rank = 0; rank < backend_count; rank++) {
        graze_options options = {.backend = graze_backend_at(rank), .tolerance = 1};
        if (needs_own_brute_force(rank)) {
            findings_destroy(&expected);
            expected = pair_with_all(members, others, &options);
        }
        assert_pairs(index, others, &options, &expected);
    }
    findings_destroy(&expected);
}

void assert_members(const scene *index, const world *members) {
    const size_t counts[] = {
        [CIRCLE] = TYPED(graze_scene_circle_count)(index), [EDGE] = TYPED(graze_scene_edge_count)(index)};
    findings got[] = {findings_create(counts[CIRCLE]), findings_create(counts[EDGE])};
    uint32_t *indices[] = {allocate(counts[CIRCLE], sizeof(uint32_t)),
                           allocate(counts[EDGE], sizeof(uint32_t))};
    real *const *c = got[CIRCLE].values;
    real *const *e = got[EDGE].values;
    TYPED(graze_scene_circles) circles = {indices[CIRCLE], c[0],          c[1],          c[2],
                                          got[CIRCLE].i,   got[CIRCLE].j, counts[CIRCLE]};
    TYPED(graze_scene_edges) edges = {indices[EDGE], e[0],        e[1],        e[2],        e[3],
                                      e[4],          got[EDGE].i, got[EDGE].j, counts[EDGE]};
    assert_int_equal(TYPED(graze_scene_get_circles)(index, &circles), GRAZE_OK);
    assert_int_equal(TYPED(graze_scene_get_edges)(index, &edges), GRAZE_OK);

    const real *const columns[][FINDING_VALUES] = {
        {members->x, members->y, members->r},
        {members->x, members->y, members->ex, members->ey, members->bulge}};
    for (role kind = CIRCLE; kind < FREE; kind++) {
        size_t n = 0;
        for (size_t i = 0; i < members->count; i++) {
            if (members->roles[i] != kind) {
                continue;
            }
            assert_true(n < counts[kind] && indices[kind][n] == i);
            assert_true(got[kind].i[n] == members->layers[i] && got[kind].j[n] == members->mask[i]);
            for (size_t k = 0; k < FINDING_VALUES && columns[kind][k]; k++) {
                assert_true(same_bits(got[kind].values[k][n], columns[kind][k][i]));
            }
            n++;
        }
        assert_int_equal(n, counts[kind]);
        findings_destroy(&got[kind]);
        free(indices[kind]);
    }
}

void limit_to_hits(const ray_set *cast_rays, const world *members, unsigned columns, generator *random) {
    TYPED(graze_rays) rays = rays_of(cast_rays, columns & ~(unsigned)WITH_TMAX);
    findings hits = cast_at_all(members, &rays, NULL);
    for (size_t n = 0; n < hits.count; n++) {
        if (hits.status[n] == GRAZE_ONE) {
            int64_t rank = rank_of(REAL_TYPE, hits.values[0][n]) + random_int(random, -1, 1);
            cast_rays->tmax[n] = (real)value_at_rank(REAL_TYPE, rank);
        }
    }
    findings_destroy(&hits);
}

void check_ray_sets(const scene *index, const world *members, generator *random, size_t backend_count) {
    enum { RAYS = 20, MOST_FOR_WILD_RAYS = 200 };
    for (unsigned radius = 0; radius <= WITH_RADIUS; radius += WITH_RADIUS) {
        ray_set cast_rays =
            ray_set_create(members, RAYS, members->count <= MOST_FOR_WILD_RAYS ? WILD : TAME, random);
        unsigned columns = radius | ((unsigned)random_bits(random) & (WITH_TMAX | WITH_IGNORE | WITH_MASK));
        if ((columns & WITH_TMAX) && one_in(random, 2)) {
            limit_to_hits(&cast_rays, members, columns, random);
        }
        TYPED(graze_rays) rays = rays_of(&cast_rays, columns);
        check_casts(index, members, &rays, one_in(random, 2), backend_count);
        TYPED(graze_probes) probes = probes_of(&rays);
        check_nearest(index, members, &probes, (size_t)random_int(random, 2, radius ? 300 : 20),
                      backend_count);
        ray_set_destroy(&cast_rays);
    }
}

void assert_errors(const graze_error *errors, size_t count, graze_error expected) {
    for (size_t k = 0; k < count; k++) {
        if (errors[k] != expected) {
            fail_msg("call %zu: %s", k, graze_error_message(errors[k]));
        }
    }
}

#include "kernel/scene/brute_force.h"

#include <math.h>
#include <stdio.h>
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

static void copy_finding(const findings *to, size_t n, const findings *from, size_t j) {
    to->j[n] = (uint32_t)j;
    to->status[n] = from->status[j];
    for (size_t k = 0; k < FINDING_VALUES; k++) {
        to->values[k][n] = from->values[k][j];
    }
}

static void cast_one_ray(const TYPED(graze_rays) *rays, size_t n, TYPED(graze_circles) circles,
                         const real *zeros, const findings *each, const graze_options *options) {
    TYPED(graze_hits) hits = {each->status, VALUES_OF(each), circles.count};
    TYPED(graze_column) tmax = {rays->tmax ? &rays->tmax[n] : NULL, 1};
    if (rays->radius) {
        TYPED(graze_moving_circles)
        mover = {&rays->x[n], &rays->y[n], &rays->radius[n], &rays->dx[n], &rays->dy[n], 1};
        TYPED(graze_moving_circles) still = {circles.x, circles.y, circles.r, zeros, zeros, circles.count};
        assert_int_equal(
            TYPED(graze_sweep_circle_circle)(&mover, &still, rays->tmax ? &tmax : NULL, &hits, options),
            GRAZE_OK);
    } else {
        TYPED(graze_rays)
        ray = {&rays->x[n], &rays->y[n], &rays->dx[n], &rays->dy[n], tmax.values, .count = 1};
        assert_int_equal(TYPED(graze_ray_circle)(&ray, &circles, &hits, options), GRAZE_OK);
    }
}

static uint32_t nearest_of(const findings *each, size_t count, uint32_t ignored) {
    uint32_t nearest = GRAZE_NO_INDEX;
    double least = INFINITY;
    for (uint32_t j = 0; j < count; j++) {
        bool has_time = has_values((graze_status)each->status[j]);
        double t = has_time ? each->values[0][j] : INFINITY;
        bool is_hit = j != ignored && (has_time || each->status[j] == GRAZE_OVERFLOW);
        if (is_hit && (nearest == GRAZE_NO_INDEX || t < least)) {
            nearest = j;
            least = t;
        }
    }
    return nearest;
}

findings cast_at_all(const world *circles, const TYPED(graze_rays) *rays, const graze_options *options) {
    findings nearest = findings_create(rays->count);
    findings each = findings_create(circles->count + 1);
    real *zeros = allocate(circles->count, sizeof(real));
    /* With no circles, a stand-in tells whether the ray is valid. */
    TYPED(graze_circles)
    view = circles->count ? circles_of(circles) : (TYPED(graze_circles)){zeros, zeros, zeros, 1};
    for (size_t n = 0; n < rays->count; n++) {
        cast_one_ray(rays, n, view, zeros, &each, options);
        uint32_t j = nearest_of(&each, circles->count, rays->ignore ? rays->ignore[n] : GRAZE_NO_INDEX);
        if (j != GRAZE_NO_INDEX) {
            copy_finding(&nearest, n, &each, j);
            continue;
        }
        nearest.j[n] = j;
        nearest.status[n] = each.status[0] == GRAZE_INVALID ? GRAZE_INVALID : GRAZE_NONE;
        for (size_t k = 0; k < FINDING_VALUES; k++) {
            nearest.values[k][n] = (real)empty_value();
        }
    }
    free(zeros);
    findings_destroy(&each);
    return nearest;
}

/* Returns how many pairs there are, and writes those that fit. */
static size_t list_pairs(const world *circles, const world *others, const graze_options *options,
                         findings *pairs) {
    const world *firsts = others ? others : circles;
    findings each = findings_create(circles->count);
    TYPED(graze_circles) seconds = circles_of(circles);
    TYPED(graze_contacts) contacts = {each.status, VALUES_OF(&each), circles->count};
    size_t found = 0;
    for (size_t i = 0; i < firsts->count; i++) {
        TYPED(graze_circles) first = {&firsts->x[i], &firsts->y[i], &firsts->r[i], 1};
        assert_int_equal(TYPED(graze_circle_contact)(&first, &seconds, &contacts, options), GRAZE_OK);
        for (size_t j = others ? 0 : i + 1; j < circles->count; j++) {
            if (each.status[j] != GRAZE_NONE && found++ < pairs->count) {
                pairs->i[found - 1] = (uint32_t)i;
                copy_finding(pairs, found - 1, &each, j);
            }
        }
    }
    findings_destroy(&each);
    return found;
}

findings pair_with_all(const world *circles, const world *others, const graze_options *options) {
    findings pairs = findings_create(8 * circles->count);
    size_t found = list_pairs(circles, others, options, &pairs);
    if (found > pairs.count) {
        findings_destroy(&pairs);
        pairs = findings_create(found);
        list_pairs(circles, others, options, &pairs);
    }
    pairs.count = found;
    return pairs;
}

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
    printf("    %s: %s, circle %u,", label, graze_status_name((graze_status)rows->status[n]), rows->j[n]);
    for (size_t k = 0; k < FINDING_VALUES; k++) {
        printf(" %.17g", rows->values[k][n]);
    }
    printf("\n");
}

static void print_hit(const char *label, const findings *hits, size_t n, const world *circles) {
    print_finding(label, hits, n);
    uint32_t j = hits->j[n];
    if (j < circles->count) {
        printf("      cx=%.17g cy=%.17g r=%.17g\n", circles->x[j], circles->y[j], circles->r[j]);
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

void assert_casts(const scene *index, const world *circles, const TYPED(graze_rays) *rays,
                  const graze_options *options, const findings *expected) {
    findings given = findings_create(rays->count);
    TYPED(graze_scene_hits) hits = as_hits(&given);
    assert_int_equal(TYPED(graze_scene_cast)(index, rays, &hits, options), GRAZE_OK);
    size_t n = first_difference(&given, expected);
    const char *cast = "nearest hit";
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
        fail_msg("%s, ray %zu of %zu, among %zu circles", cast, n, rays->count, circles->count);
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

void assert_pairs(const scene *index, const world *others, const graze_options *options,
                  const findings *expected) {
    findings given = findings_create(expected->count);
    size_t found = SIZE_MAX;
    graze_error error = find_pairs(index, others, &given, &found, options);
    assert_int_equal(found, expected->count);
    assert_int_equal(error, GRAZE_OK);
    size_t n = first_difference(&given, expected);
    if (n < found) {
        print_finding("scene", &given, n);
        print_finding("brute force", expected, n);
        fail_msg("pair %zu of %zu on %s: i is %u, and should be %u", n, found,
                 graze_backend_name(options->backend), given.i[n], expected->i[n]);
    }
    findings_destroy(&given);
}

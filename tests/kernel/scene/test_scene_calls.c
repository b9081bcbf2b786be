/* How scenes are called: room, columns, threads, floating-point modes and errors. */
#include <math.h>
#include <pthread.h>
#include <string.h>

#include "kernel/scene/comparison.h"
#include "support/batch.h"
#include "support/float_modes.h"
#include "support/guarded.h"
#include "support/settings.h"
#include "support/testing.h"

enum { CIRCLES = 1500, RAYS = 3000, NEIGHBOURS = 3 };

/* An ordinary scene with its right answers, which the tests share and do not change. */
static struct {
    world circles, others;
    ray_set cast_rays;
    TYPED(graze_rays) rays;
    TYPED(graze_probes) probes;
    scene *index;
    findings hits, all_hits, neighbours, pairs, pairs_with_others;
} usual;

static const graze_options defaults = {0};

static int build_usual(void **state) {
    (void)state;
    generator random = seeded_generator("scene calls");
    usual.circles = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, CIRCLES, &random);
    usual.others = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, CIRCLES, &random);
    usual.cast_rays = ray_set_create(&usual.circles, RAYS, TAME, &random);
    usual.rays = rays_of(&usual.cast_rays, WITH_EVERYTHING);
    usual.index = scene_of(&usual.circles, NULL);
    usual.all_hits = every_hit(&usual.circles, &usual.rays, NULL);
    usual.hits = first_of_each(&usual.all_hits, RAYS, 1);
    usual.probes = probes_of(&usual.rays);
    findings nearest = every_neighbour(&usual.circles, &usual.probes, NEIGHBOURS, NULL);
    usual.neighbours = first_of_each(&nearest, RAYS, NEIGHBOURS);
    findings_destroy(&nearest);
    usual.pairs = pair_with_all(&usual.circles, NULL, NULL);
    usual.pairs_with_others = pair_with_all(&usual.circles, &usual.others, NULL);
    return 0;
}

static int destroy_usual(void **state) {
    (void)state;
    findings_destroy(&usual.hits);
    findings_destroy(&usual.all_hits);
    findings_destroy(&usual.neighbours);
    findings_destroy(&usual.pairs);
    findings_destroy(&usual.pairs_with_others);
    TYPED(graze_scene_destroy)(usual.index);
    ray_set_destroy(&usual.cast_rays);
    world_destroy(&usual.circles);
    world_destroy(&usual.others);
    return 0;
}

static void assert_usual_answers(const scene *index, const graze_options *options) {
    assert_casts(index, &usual.circles, &usual.rays, options, &usual.hits);
    assert_all_hits(index, &usual.rays, options, &usual.all_hits);
    assert_nearest(index, &usual.probes, NEIGHBOURS, options, &usual.neighbours);
    assert_pairs(index, NULL, options, &usual.pairs);
    assert_pairs(index, &usual.others, options, &usual.pairs_with_others);
}

/* Makes every kind of call, and checks nothing until the work is done, so it may run on any thread
 * and in any mode. */
typedef struct call_sequence {
    const world *circles;
    const scene *shared; /* NULL to build and refit one. */
    TYPED(graze_rays) rays;
    graze_options options;
    findings hits, pairs;
    size_t found;
    bool failed;
} call_sequence;

static void *run_call_sequence(void *argument) {
    call_sequence *e = argument;
    TYPED(graze_circles) view = circles_of(e->circles);
    TYPED(graze_scene_hits) hits = as_hits(&e->hits);
    scene *own = NULL;
    e->failed = !e->shared && (TYPED(graze_scene_create)(&view, &own, &e->options) ||
                               TYPED(graze_scene_refit)(own, &view, &e->options));
    const scene *index = own ? own : e->shared;
    e->failed = e->failed ||
                TYPED(graze_scene_cast_any)(index, &e->rays, &(graze_statuses){hits.status, hits.count},
                                            &e->options) ||
                TYPED(graze_scene_cast)(index, &e->rays, &hits, &e->options) ||
                find_pairs(index, NULL, &e->pairs, &e->found, &e->options);
    TYPED(graze_scene_destroy)(own);
    return NULL;
}

static void assert_errand_gave(call_sequence *e, const findings *hits, const findings *pairs) {
    assert_false(e->failed);
    assert_int_equal(e->found, pairs->count);
    assert_int_equal(first_difference(&e->hits, hits), hits->count);
    assert_int_equal(first_difference(&e->pairs, pairs), pairs->count);
    findings_destroy(&e->hits);
    findings_destroy(&e->pairs);
}

static call_sequence usual_errand(void) {
    return (call_sequence){&usual.circles, .rays = usual.rays, .hits = findings_create(RAYS),
                           .pairs = findings_create(usual.pairs.count)};
}

static void run_in_mode(call_sequence *e, const float_mode *mode) {
    float_state entered = enter_float_mode(mode);
    run_call_sequence(e);
    leave_float_mode(mode, entered);
}

static void each_thread_sets_its_own_mode(void **state) {
    (void)state;
    call_sequence e = usual_errand();
    e.options.threads = 3;
    run_in_mode(&e, &float_modes[0]);
    assert_errand_gave(&e, &usual.hits, &usual.pairs);
}

static void check_searches_in_each_mode(const world *members, const TYPED(graze_rays) *rays) {
    scene *index = scene_of(members, NULL);
    TYPED(graze_probes) probes = probes_of(rays);
    findings hits = every_hit(members, rays, NULL);
    findings listed = every_neighbour(members, &probes, NEIGHBOURS, NULL);
    findings nearest = first_of_each(&listed, probes.count, NEIGHBOURS);
    for (const float_mode *mode = float_modes; mode < float_modes + float_mode_count; mode++) {
        findings given[] = {findings_create(hits.count), findings_create(nearest.count)};
        TYPED(graze_scene_all_hits) all_hits = as_all_hits(&given[0]);
        TYPED(graze_scene_neighbours) neighbours = as_neighbours(&given[1], probes.count);
        size_t found = 0;
        float_state entered = enter_float_mode(mode);
        bool failed = TYPED(graze_scene_cast_all)(index, rays, &all_hits, &found, NULL) ||
                      TYPED(graze_scene_nearest)(index, &probes, NEIGHBOURS, &neighbours, NULL);
        leave_float_mode(mode, entered);
        assert_false(failed);
        assert_int_equal(first_difference(&given[0], &hits), hits.count);
        assert_memory_equal(neighbours.index, nearest.j, nearest.count * sizeof(uint32_t));
        assert_memory_equal(neighbours.distance, nearest.values[0], nearest.count * sizeof(real));
        findings_destroy(&given[0]);
        findings_destroy(&given[1]);
    }
    findings_destroy(&nearest);
    findings_destroy(&listed);
    findings_destroy(&hits);
    TYPED(graze_scene_destroy)(index);
}

static void no_mode_changes_a_bit(void **state) {
    (void)state;
    generator random = seeded_generator("scene modes");
    const frame frames[] = {PLAIN_FRAME, {ldexp(1, REAL_TYPE->least_exponent + 8), 0}};
    for (size_t f = 0; f < LENGTH_OF(frames); f++) {
        world circles = world_create(UNIFORM_LAYOUT, frames[f], 40, &random);
        ray_set cast_rays = ray_set_create(&circles, 60, WILD, &random);
        TYPED(graze_rays) rays = rays_of(&cast_rays, WITH_EVERYTHING);
        findings hits = cast_at_all(&circles, &rays, NULL);
        findings pairs = pair_with_all(&circles, NULL, NULL);
        for (size_t m = 0; m < float_mode_count; m++) {
            call_sequence e = {&circles, .rays = rays, .hits = findings_create(hits.count),
                               .pairs = findings_create(pairs.count)};
            run_in_mode(&e, &float_modes[m]);
            assert_errand_gave(&e, &hits, &pairs);
        }
        raise_walls(&circles, true, &random);
        check_searches_in_each_mode(&circles, &rays);
        findings_destroy(&pairs);
        findings_destroy(&hits);
        ray_set_destroy(&cast_rays);
        world_destroy(&circles);
    }
}

static void threads_change_no_bit_and_no_order(void **state) {
    (void)state;
    static const unsigned thread_counts[] = {1, 2, 7};
    for (size_t k = 0; k < LENGTH_OF(thread_counts); k++) {
        graze_options options = {.threads = thread_counts[k]};
        scene *index = scene_of(&usual.circles, &options);
        assert_usual_answers(index, &options);
        TYPED(graze_scene_destroy)(index);
    }
}

static void many_threads_may_query_one_scene(void **state) {
    (void)state;
    enum { CALLERS = 4 };
    call_sequence errands[CALLERS];
    pthread_t callers[CALLERS];
    for (size_t k = 0; k < CALLERS; k++) {
        errands[k] = usual_errand();
        errands[k].shared = usual.index;
        assert_int_equal(pthread_create(&callers[k], NULL, run_call_sequence, &errands[k]), 0);
    }
    for (size_t k = 0; k < CALLERS; k++) {
        assert_int_equal(pthread_join(callers[k], NULL), 0);
    }
    for (size_t k = 0; k < CALLERS; k++) {
        assert_errand_gave(&errands[k], &usual.hits, &usual.pairs);
    }
}

/* Bit k stands for value k; then come the status and the indices. */
static findings guarded_findings(size_t count, unsigned columns, guard_side side) {
    findings rows = {.count = count};
    for (size_t k = 0; k < FINDING_VALUES; k++) {
        rows.values[k] = (columns >> k) & 1 ? guarded(k, side, count * sizeof(real)) : NULL;
        mark_unwritten(rows.values[k], count * sizeof(real));
    }
    rows.status = columns & 32 ? guarded(5, side, count) : NULL;
    rows.j = columns & 64 ? guarded(6, side, count * sizeof(uint32_t)) : NULL;
    rows.i = columns & 128 ? guarded(7, side, count * sizeof(uint32_t)) : NULL;
    mark_unwritten(rows.status, count);
    mark_unwritten(rows.j, count * sizeof(uint32_t));
    mark_unwritten(rows.i, count * sizeof(uint32_t));
    return rows;
}

static void *guarded_copy(size_t region, guard_side side, const void *values, size_t size) {
    return memcpy(guarded(8 + region, side, size), values, size);
}

static void casts_take_any_count_and_any_columns_between_guard_pages(void **state) {
    (void)state;
    const ray_set *all = &usual.cast_rays;
    for (unsigned n = 0; n < 256 * (graze_backend_count() - 1); n++) {
        size_t count = n % 35;
        size_t size = count * sizeof(real);
        guard_side side = n & 128 ? GUARD_BEFORE : GUARD_AFTER;
        TYPED(graze_rays)
        rays = {guarded_copy(0, side, all->x, size),
                guarded_copy(1, side, all->y, size),
                guarded_copy(2, side, all->dx, size),
                guarded_copy(3, side, all->dy, size),
                guarded_copy(4, side, all->tmax, size),
                guarded_copy(5, side, all->radius, size),
                guarded_copy(6, side, all->ignore, count * sizeof(uint32_t)),
                count,
                guarded_copy(7, side, all->mask, count * sizeof(uint32_t))};
        findings given = guarded_findings(count, n & 127, side);
        TYPED(graze_scene_hits) hits = as_hits(&given);
        graze_options options = {.backend = graze_backend_at(n / 256)};
        assert_int_equal(TYPED(graze_scene_cast)(usual.index, &rays, &hits, &options), GRAZE_OK);
        assert_int_equal(first_difference(&given, &usual.hits), count);
    }
}

static void one_ray_is_broadcast(void **state) {
    (void)state;
    TYPED(graze_rays) ray = usual.rays;
    ray.count = 1;
    findings given = guarded_findings(20, 32 | 64, GUARD_AFTER);
    TYPED(graze_scene_hits) hits = as_hits(&given);
    assert_int_equal(TYPED(graze_scene_cast)(usual.index, &ray, &hits, NULL), GRAZE_OK);
    for (size_t n = 0; n < given.count; n++) {
        assert_int_equal(given.status[n], usual.hits.status[0]);
        assert_int_equal(given.j[n], usual.hits.j[0]);
    }
}

static void all_hits_take_any_room_and_any_columns_between_guard_pages(void **state) {
    (void)state;
    TYPED(graze_rays) rays = usual.rays;
    rays.count = usual.all_hits.i[GUARDED_SIZE / sizeof(real) - 1];
    size_t needed = 0;
    while (usual.all_hits.i[needed] < rays.count) {
        needed++;
    }
    assert_in_range(needed, 4, GUARDED_SIZE / sizeof(real) - 1);
    const size_t capacities[] = {0, 1, needed - 1, needed, needed + 1};
    for (unsigned n = 0; n < 160; n++) {
        size_t capacity = capacities[n % LENGTH_OF(capacities)];
        findings room = guarded_findings(capacity, capacity ? 2 * n | 1 | 64 | 128 : 0, GUARD_AFTER);
        TYPED(graze_scene_all_hits) hits = as_all_hits(&room);
        size_t found = 0;
        graze_error error = TYPED(graze_scene_cast_all)(usual.index, &rays, &hits, &found, NULL);
        assert_int_equal(error, capacity < needed ? GRAZE_ERROR_NO_ROOM : GRAZE_OK);
        assert_int_equal(found, needed);
        room.count = error ? 0 : found;
        assert_int_equal(first_difference(&room, &usual.all_hits), room.count);
    }
}

static void neighbours_take_any_count_and_any_columns_between_guard_pages(void **state) {
    (void)state;
    for (unsigned n = 0; n < 256; n++) {
        TYPED(graze_probes) probes = usual.probes;
        probes.count = n % 71;
        guard_side side = n & 128 ? GUARD_BEFORE : GUARD_AFTER;
        probes.x = guarded_copy(0, side, probes.x, probes.count * sizeof(real));
        probes.mask = guarded_copy(1, side, probes.mask, probes.count * sizeof(uint32_t));
        findings given = guarded_findings(probes.count * NEIGHBOURS, n & (7 | 32 | 64), side);
        TYPED(graze_scene_neighbours) neighbours = as_neighbours(&given, probes.count);
        assert_int_equal(TYPED(graze_scene_nearest)(usual.index, &probes, NEIGHBOURS, &neighbours, NULL),
                         GRAZE_OK);
        assert_int_equal(first_difference(&given, &usual.neighbours), given.count);
    }
}

static void one_probe_is_broadcast(void **state) {
    (void)state;
    TYPED(graze_probes) probe = {usual.cast_rays.x, usual.cast_rays.y, .count = 1};
    findings expected = every_neighbour(&usual.circles, &probe, 1, NULL);
    findings given = guarded_findings(70, 2 | 64, GUARD_AFTER);
    TYPED(graze_scene_neighbours) neighbours = as_neighbours(&given, given.count);
    assert_int_equal(TYPED(graze_scene_nearest)(usual.index, &probe, 1, &neighbours, NULL), GRAZE_OK);
    for (size_t n = 0; n < given.count; n++) {
        assert_true(given.j[n] == expected.j[0] && same_bits(given.values[1][n], expected.values[1][0]));
    }
    findings_destroy(&expected);
}

static void check_room(const scene *index, const world *others, const findings *expected, unsigned threads) {
    const size_t capacities[] = {
        0, 1, expected->count / 2, expected->count - 1, expected->count, expected->count + 9};
    assert_in_range(expected->count, 4, GUARDED_SIZE / sizeof(real) - 9);
    for (unsigned n = 0; n < 64; n++) {
        size_t capacity = capacities[n % LENGTH_OF(capacities)];
        findings room = guarded_findings(capacity, capacity ? n | 64 | 128 : 0, GUARD_AFTER);
        size_t found = 0;
        graze_error error = find_pairs(index, others, &room, &found, &(graze_options){.threads = threads});
        assert_int_equal(error, capacity < expected->count ? GRAZE_ERROR_NO_ROOM : GRAZE_OK);
        assert_int_equal(found, expected->count);
        room.count = error ? 0 : found;
        assert_int_equal(first_difference(&room, expected), room.count);
    }
}

static void too_little_room_says_how_much_is_needed(void **state) {
    (void)state;
    world others = usual.others;
    others.count = 400;
    findings expected = pair_with_all(&usual.circles, &others, NULL);
    for (unsigned threads = 1; threads <= 2; threads++) {
        check_room(usual.index, NULL, &usual.pairs, threads);
        check_room(usual.index, &others, &expected, threads);
    }
    findings_destroy(&expected);
}

static void assert_names_bad_circle(graze_error error, graze_report *report, size_t bad) {
    assert_int_equal(error, GRAZE_ERROR_INVALID_CIRCLE);
    assert_int_equal(report->invalid_row, bad);
    report->invalid_row = SIZE_MAX;
}

static void the_first_bad_circle_is_named_and_changes_nothing(void **state) {
    (void)state;
    static const struct {
        size_t column, index;
        real value;
    } cases[] = {{0, 0, NAN},         {1, 15, INFINITY}, {2, 16, -1},          {2, 700, INFINITY},
                 {0, 701, -INFINITY}, {2, 33, NAN},      {1, CIRCLES - 1, NAN}};
    generator random = seeded_generator("bad circles");
    scene *index = scene_of(&usual.circles, NULL);
    for (size_t k = 0; k < LENGTH_OF(cases); k++) {
        world spoiled = world_create(UNIFORM_LAYOUT, PLAIN_FRAME, CIRCLES, &random);
        real *const columns[] = {spoiled.x, spoiled.y, spoiled.r};
        columns[cases[k].column][cases[k].index] = columns[cases[k].column][CIRCLES - 1] = cases[k].value;
        TYPED(graze_circles) view = circles_of(&spoiled);
        graze_report report = {.invalid_row = SIZE_MAX};
        graze_options options = {.report = &report, .threads = (unsigned)k % 3};
        scene *refused = index;
        size_t found = 0;
        assert_names_bad_circle(TYPED(graze_scene_create)(&view, &refused, &options), &report,
                                cases[k].index);
        assert_null(refused);
        assert_int_equal(TYPED(graze_scene_create)(&view, &refused, NULL), GRAZE_ERROR_INVALID_CIRCLE);
        assert_names_bad_circle(TYPED(graze_scene_refit)(index, &view, &options), &report, cases[k].index);
        assert_names_bad_circle(find_pairs(index, &spoiled, &(findings){0}, &found, &options), &report,
                                cases[k].index);
        world_destroy(&spoiled);
    }
    assert_usual_answers(index, &defaults);
    TYPED(graze_scene_destroy)(index);
}

static void a_wrong_call_names_its_error_and_writes_nothing(void **state) {
    (void)state;
    findings room = findings_create(RAYS);
    TYPED(graze_scene_hits) hits = as_hits(&room);
    TYPED(graze_scene_pairs) pairs = as_pairs(&room);
    TYPED(graze_scene_pairs) unindexed = {.j = room.j, .capacity = RAYS};
    graze_statuses statuses = {room.status, RAYS};
    TYPED(graze_circles) view = circles_of(&usual.others);
    TYPED(graze_circles) no_radii = {view.x, view.y, NULL, view.count};
    TYPED(graze_circles) fewer = {view.x, view.y, view.r, view.count - 1};
    TYPED(graze_circles) countless = {view.x, view.y, view.r, SIZE_MAX};
    TYPED(graze_rays) no_dy = {view.x, view.y, view.r, .count = RAYS};
    TYPED(graze_rays) two = {view.x, view.y, view.r, view.r, .count = 2};
    const graze_options lacking = {.backend = (graze_backend)99};
    scene *index = usual.index;
    scene *made = NULL;
    size_t found = 0;

    ASSERT_ERRORS(GRAZE_ERROR_MISSING_ARGUMENT, TYPED(graze_scene_create)(NULL, &made, NULL),
                  TYPED(graze_scene_create)(&no_radii, &made, NULL),
                  TYPED(graze_scene_create)(&view, NULL, NULL), TYPED(graze_scene_refit)(NULL, &view, NULL),
                  TYPED(graze_scene_refit)(index, NULL, NULL),
                  TYPED(graze_scene_refit)(index, &no_radii, NULL));
    ASSERT_ERRORS(GRAZE_ERROR_MISSING_ARGUMENT, TYPED(graze_scene_cast)(NULL, &usual.rays, &hits, NULL),
                  TYPED(graze_scene_cast)(index, NULL, &hits, NULL),
                  TYPED(graze_scene_cast)(index, &no_dy, &hits, NULL),
                  TYPED(graze_scene_cast)(index, &usual.rays, NULL, NULL),
                  TYPED(graze_scene_cast_any)(index, &usual.rays, NULL, NULL));
    ASSERT_ERRORS(GRAZE_ERROR_MISSING_ARGUMENT, TYPED(graze_scene_find_pairs)(NULL, &pairs, &found, NULL),
                  TYPED(graze_scene_find_pairs)(index, NULL, &found, NULL),
                  TYPED(graze_scene_find_pairs)(index, &unindexed, &found, NULL),
                  TYPED(graze_scene_find_pairs)(index, &pairs, NULL, NULL),
                  TYPED(graze_scene_find_pairs_with)(index, NULL, &pairs, &found, NULL),
                  TYPED(graze_scene_find_pairs_with)(index, &no_radii, &pairs, &found, NULL));
    ASSERT_ERRORS(GRAZE_ERROR_COUNT_MISMATCH, TYPED(graze_scene_refit)(index, &fewer, NULL),
                  TYPED(graze_scene_cast)(index, &two, &hits, NULL),
                  TYPED(graze_scene_cast_any)(index, &two, &statuses, NULL));
    ASSERT_ERRORS(GRAZE_ERROR_TOO_MANY_ROWS, TYPED(graze_scene_create)(&countless, &made, NULL),
                  TYPED(graze_scene_find_pairs_with)(index, &countless, &pairs, &found, NULL));
    ASSERT_ERRORS(GRAZE_ERROR_NO_SUCH_BACKEND, TYPED(graze_scene_create)(&view, &made, &lacking),
                  TYPED(graze_scene_refit)(index, &view, &lacking),
                  TYPED(graze_scene_cast)(index, &usual.rays, &hits, &lacking),
                  TYPED(graze_scene_find_pairs)(index, &pairs, &found, &lacking));

    findings untouched = findings_create(RAYS);
    assert_int_equal(first_difference(&room, &untouched), RAYS);
    assert_null(made);
    TYPED(graze_scene_destroy)(made);
    assert_usual_answers(index, &defaults);
    findings_destroy(&untouched);
    findings_destroy(&room);
}

static void a_wrong_search_names_its_error_and_writes_nothing(void **state) {
    (void)state;
    findings room = findings_create(RAYS);
    TYPED(graze_scene_all_hits) hits = as_all_hits(&room);
    TYPED(graze_scene_all_hits) timeless = {room.i, room.j, .capacity = RAYS};
    TYPED(graze_scene_neighbours) neighbours = as_neighbours(&room, RAYS);
    TYPED(graze_scene_neighbours) indices_alone = {.index = room.j, .count = 1};
    TYPED(graze_probes) one = {usual.cast_rays.x, usual.cast_rays.y, .count = 1};
    TYPED(graze_probes) no_y = {usual.cast_rays.x, .count = 1};
    const scene *index = usual.index;
    size_t found = 0;

    ASSERT_ERRORS(GRAZE_ERROR_MISSING_ARGUMENT,
                  TYPED(graze_scene_cast_all)(NULL, &usual.rays, &hits, &found, NULL),
                  TYPED(graze_scene_cast_all)(index, NULL, &hits, &found, NULL),
                  TYPED(graze_scene_cast_all)(index, &usual.rays, NULL, &found, NULL),
                  TYPED(graze_scene_cast_all)(index, &usual.rays, &timeless, &found, NULL),
                  TYPED(graze_scene_cast_all)(index, &usual.rays, &hits, NULL, NULL),
                  TYPED(graze_scene_nearest)(NULL, &one, 1, &neighbours, NULL),
                  TYPED(graze_scene_nearest)(index, NULL, 1, &neighbours, NULL),
                  TYPED(graze_scene_nearest)(index, &no_y, 1, &neighbours, NULL),
                  TYPED(graze_scene_nearest)(index, &one, 1, NULL, NULL),
                  TYPED(graze_scene_nearest)(index, &one, 257, &indices_alone, NULL));
    ASSERT_ERRORS(GRAZE_ERROR_COUNT_MISMATCH,
                  TYPED(graze_scene_nearest)(index, &usual.probes, 1, &indices_alone, NULL));
    ASSERT_ERRORS(GRAZE_ERROR_TOO_MANY_ROWS,
                  TYPED(graze_scene_nearest)(index, &one, SIZE_MAX / 2, &neighbours, NULL));
    ASSERT_ERRORS(GRAZE_OK, TYPED(graze_scene_nearest)(index, &one, 0, &neighbours, NULL));

    findings untouched = findings_create(RAYS);
    assert_int_equal(first_difference(&room, &untouched), RAYS);
    findings_destroy(&untouched);
    findings_destroy(&room);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_thread_sets_its_own_mode), /* First: see float_modes. */
        cmocka_unit_test(no_mode_changes_a_bit),
        cmocka_unit_test(threads_change_no_bit_and_no_order),
        cmocka_unit_test(many_threads_may_query_one_scene),
        cmocka_unit_test(casts_take_any_count_and_any_columns_between_guard_pages),
        cmocka_unit_test(one_ray_is_broadcast),
        cmocka_unit_test(all_hits_take_any_room_and_any_columns_between_guard_pages),
        cmocka_unit_test(neighbours_take_any_count_and_any_columns_between_guard_pages),
        cmocka_unit_test(one_probe_is_broadcast),
        cmocka_unit_test(a_wrong_search_names_its_error_and_writes_nothing),
        cmocka_unit_test(too_little_room_says_how_much_is_needed),
        cmocka_unit_test(the_first_bad_circle_is_named_and_changes_nothing),
        cmocka_unit_test(a_wrong_call_names_its_error_and_writes_nothing),
    };
    return cmocka_run_group_tests(tests, build_usual, destroy_usual);
}

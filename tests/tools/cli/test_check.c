/* --check against a library that is made to go wrong: the linker sends the command's calls here. */
#include "cli/run.h"
#include "common/memory.h"
#include "common/notice.h"
#include "tools/run_command.h"

#include <math.h>
#include <unistd.h>

typedef enum fault {
    NO_FAULT,
    WRONG_STATUS,
    WRONG_VALUE,
    EMPTY_VALUE,
    WRONG_CIRCLE,
    LOST_PAIR,
    WRONG_ORDER
} fault;

static struct {
    fault kind;
    size_t column;
} injected;

static void spoil(const graze_options *options, uint8_t *status, double *value) {
    if (options->backend == GRAZE_BACKEND_REFERENCE)
        return;
    if (injected.kind == WRONG_STATUS)
        *status = GRAZE_INFINITE;
    if (injected.kind == WRONG_VALUE)
        *value += 1e-10 * fmax(1, fabs(*value));
    if (injected.kind == EMPTY_VALUE)
        *value = NAN;
}

#define REAL(name) __asm__("__real_" #name)
#define WRAP(name) __asm__("__wrap_" #name)
__typeof__(graze_query_run_f64) real_run REAL(graze_query_run_f64), faulty_run WRAP(graze_query_run_f64);
__typeof__(graze_scene_cast_f64) real_cast REAL(graze_scene_cast_f64), faulty_cast WRAP(graze_scene_cast_f64);
__typeof__(graze_scene_find_pairs_with_f64) real_pairs REAL(graze_scene_find_pairs_with_f64), faulty_pairs
    WRAP(graze_scene_find_pairs_with_f64);
__typeof__(graze_scene_cast_all_f64) real_all REAL(graze_scene_cast_all_f64), faulty_all
    WRAP(graze_scene_cast_all_f64);
__typeof__(graze_scene_nearest_f64) real_nearest REAL(graze_scene_nearest_f64), faulty_nearest
    WRAP(graze_scene_nearest_f64);

static bool is_injected(fault kind, const graze_options *options) {
    return injected.kind == kind && options->backend != GRAZE_BACKEND_REFERENCE;
}

graze_error faulty_run(const graze_query *query, const graze_column_f64 *inputs,
                       const graze_answers_f64 *answers, const graze_options *options) {
    graze_error error = real_run(query, inputs, answers, options);
    spoil(options, answers->status, answers->columns[injected.column]);
    return error;
}

graze_error faulty_cast(const graze_scene_f64 *scene, const graze_rays_f64 *rays,
                        const graze_scene_hits_f64 *hits, const graze_options *options) {
    static const uint32_t nearest_circle = 0;
    graze_rays_f64 asked = *rays;
    if (is_injected(WRONG_CIRCLE, options))
        asked.ignore = &nearest_circle;
    graze_error error = real_cast(scene, &asked, hits, options);
    spoil(options, hits->status, hits->t);
    return error;
}

graze_error faulty_pairs(const graze_scene_f64 *scene, const graze_circles_f64 *circles,
                         const graze_scene_pairs_f64 *pairs, size_t *found, const graze_options *options) {
    graze_error error = real_pairs(scene, circles, pairs, found, options);
    *found -= is_injected(LOST_PAIR, options);
    spoil(options, pairs->status, pairs->depth);
    return error;
}

graze_error faulty_all(const graze_scene_f64 *scene, const graze_rays_f64 *rays,
                       const graze_scene_all_hits_f64 *hits, size_t *found, const graze_options *options) {
    graze_error error = real_all(scene, rays, hits, found, options);
    *found -= is_injected(LOST_PAIR, options);
    spoil(options, hits->status, hits->t);
    return error;
}

/* For one point, whose nearest member is circle 0. */
graze_error faulty_nearest(const graze_scene_f64 *scene, const graze_probes_f64 *probes, size_t k,
                           const graze_scene_neighbours_f64 *found, const graze_options *options) {
    static const uint32_t nearest_circle = 0;
    graze_probes_f64 asked = *probes;
    if (is_injected(WRONG_CIRCLE, options))
        asked.ignore = &nearest_circle;
    graze_error error = real_nearest(scene, &asked, k, found, options);
    if (is_injected(LOST_PAIR, options))
        found->index[k - 1] = GRAZE_NO_INDEX;
    if (is_injected(WRONG_ORDER, options)) {
        double *columns[] = {found->distance, found->x, found->y};
        for (size_t i = 0; i < LENGTH_OF(columns); i++) {
            double first = columns[i][0];
            columns[i][0] = columns[i][1], columns[i][1] = first;
        }
        found->index[0] = found->index[1], found->index[1] = nearest_circle;
    }
    spoil(options, found->status + k - 1, found->distance + k - 1);
    return error;
}

/* Also holds that the output is kept only if the check passes. */
static void expect_verdict(request asked, fault kind, size_t column) {
    injected.kind = kind;
    injected.column = column;
    asked.check = true;
    asked.output_path = "out.csv";
    unlink(asked.output_path);
    if (run_request(&asked) != (kind == NO_FAULT ? EXIT_DONE : EXIT_FOUND))
        fail_msg("%s: wrong verdict on fault %d in output %zu", asked.command.query->name, kind, column);
    assert_int_equal(access(asked.output_path, F_OK) == 0, kind == NO_FAULT);
}

static void any_wrong_output_of_any_query_is_found(void **state) {
    (void)state;
    for (size_t i = 0; i < graze_query_count(); i++) {
        request asked = {.command = command_at(i), .files = {"row.csv"}, .file_count = 1};
        const graze_query *query = asked.command.query;
        run_command("graze %s --help | sed -n 's/^[$] \\(.*\\) |.*/\\1/p' | sh >row.csv", query->name);
        expect_verdict(asked, NO_FAULT, 0);
        expect_verdict(asked, WRONG_STATUS, 0);
        for (size_t k = 0; k < query->output_count; k++) {
            expect_verdict(asked, WRONG_VALUE, k);
            expect_verdict(asked, EMPTY_VALUE, k);
        }
        asked.all = true;
        expect_verdict(asked, WRONG_STATUS, 0);
    }
}

static void a_wrong_hit_or_pair_is_found(void **state) {
    (void)state;
    static const fault cast_faults[] = {NO_FAULT, WRONG_STATUS, WRONG_VALUE, WRONG_CIRCLE};
    static const fault pair_faults[] = {NO_FAULT, WRONG_STATUS, WRONG_VALUE, LOST_PAIR};
    write_file("ray.csv", "ox,oy,dx,dy\n-12,3,1,0\n");
    write_file("disc.csv", "cx,cy,r\n4,1,1\n");
    for (size_t i = 0; i < LENGTH_OF(cast_faults); i++) {
        expect_verdict(
            (request){.command = cast_command, .files = {"ray.csv", "examples/circles.csv"}, .file_count = 2},
            cast_faults[i], 0);
        expect_verdict((request){.command = pairs_command,
                                 .files = {"disc.csv", "examples/circles.csv"},
                                 .file_count = 2},
                       pair_faults[i], 0);
    }
}

static void a_wrong_list_of_hits_or_neighbours_is_found(void **state) {
    (void)state;
    static const fault faults[] = {NO_FAULT,  WRONG_STATUS, WRONG_VALUE, EMPTY_VALUE,
                                   LOST_PAIR, WRONG_CIRCLE, WRONG_ORDER};
    write_file("row.csv", "x,y,dx,dy\n-6,-1,0,-1\n");
    request asked = {.files = {"row.csv", "examples/circles.csv"},
                     .file_count = 2,
                     .edges_path = "examples/walls.csv",
                     .neighbours = 2};
    for (size_t i = 0; i < LENGTH_OF(faults); i++) {
        asked.command = nearest_command, asked.all = false;
        expect_verdict(asked, faults[i], 0);
        asked.command = cast_command, asked.all = true;
        if (faults[i] != WRONG_CIRCLE && faults[i] != WRONG_ORDER)
            expect_verdict(asked, faults[i], 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_wrong_output_of_any_query_is_found),
        cmocka_unit_test(a_wrong_hit_or_pair_is_found),
        cmocka_unit_test(a_wrong_list_of_hits_or_neighbours_is_found),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}

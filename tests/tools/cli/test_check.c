/* --check against a library that is made to go wrong: the linker sends the command's calls here. */
#include "cli/run.h"
#include "common/memory.h"
#include "tools/run_command.h"

#include <math.h>
#include <unistd.h>

typedef enum fault { NO_FAULT, WRONG_STATUS, WRONG_VALUE, EMPTY_VALUE, WRONG_CIRCLE, LOST_PAIR } fault;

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
    if (injected.kind == WRONG_CIRCLE && options->backend != GRAZE_BACKEND_REFERENCE)
        asked.ignore = &nearest_circle;
    graze_error error = real_cast(scene, &asked, hits, options);
    spoil(options, hits->status, hits->t);
    return error;
}

graze_error faulty_pairs(const graze_scene_f64 *scene, const graze_circles_f64 *circles,
                         const graze_scene_pairs_f64 *pairs, size_t *found, const graze_options *options) {
    graze_error error = real_pairs(scene, circles, pairs, found, options);
    *found -= injected.kind == LOST_PAIR && options->backend != GRAZE_BACKEND_REFERENCE;
    spoil(options, pairs->status, pairs->depth);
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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_wrong_output_of_any_query_is_found),
        cmocka_unit_test(a_wrong_hit_or_pair_is_found),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}

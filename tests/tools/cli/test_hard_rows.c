/* Every query, on the rows that are hardest for its kernels, through --check and --svg. */
#include "support/each_query.h"
#include "support/families.h"
#include "tools/run_command.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* GRAZE_HARD_ROWS asks for more than this from each family. */
enum { ROWS_PER_FAMILY = 6 };

static FILE *start_rows(const graze_query *query) {
    FILE *file = fopen("rows.csv", "w");
    assert_non_null(file);
    for (size_t k = 0; k < query->input_count; k++)
        fprintf(file, "%s%c", query->inputs[k].name, k + 1 < query->input_count ? ',' : '\n');
    return file;
}

static void write_rows(FILE *file, const source *from, size_t count) {
    row *rows = calloc(2 * count, sizeof *rows);
    assert_non_null(rows);
    draw_rows(from, rows, count);
    draw_grazing_rows(from, rows + count, count);
    size_t width = from->asked.query->input_count;
    for (size_t i = 0; i < 2 * count; i++)
        for (size_t k = 0; k < width; k++)
            fprintf(file, "%.17g%c", rows[i].values[k], k + 1 < width ? ',' : '\n');
    free(rows);
}

static void write_families(const question *asked, generator *random, size_t count) {
    FILE *file = start_rows(asked->query);
    for (size_t i = 0; i < family_count; i++) {
        source from = open_source(asked, &families[i], random);
        write_rows(file, &from, count);
    }
    assert_int_equal(fclose(file), 0);
}

static void expect_agreement(const question *asked, generator *random) {
    const char *wanted = getenv("GRAZE_HARD_ROWS");
    write_families(asked, random, wanted ? strtoul(wanted, NULL, 10) : ROWS_PER_FAMILY);
    command_result result =
        run_command("ask() { graze %s rows.csv --precision %s --check \"$@\" >/dev/null; }\n"
                    "ask && ask --tolerance 0.001 --all",
                    asked->query->name, asked->type->name);
    if (result.status != 0)
        fail_msg("%s %s: %s", asked->query->name, asked->type->name, result.err);
}

static void check_raises_no_false_alarm(void **state) {
    (void)state;
    for_each_query(expect_agreement);
}

/* The kernels' normals and points are far from the reference's here, and as right. */
static void a_disc_close_along_an_edge_raises_no_false_alarm(void **state) {
    (void)state;
    write_file("contact.csv",
               "cx,cy,r,sx,sy,ex,ey\n0,0,0.03125,196608,1.2621774483536189e-29,0,-4.8148248609680896e-35\n");
    write_file(
        "sweep.csv",
        "cx,cy,r,vx,vy,sx,sy,ex,ey,bulge\n1.7107495867535432,2.1021908923985162,4.5172111285186816,"
        "-1.2226520383261363,5.6541705011205936,-2.8029211898646884,2.2809994490047241,5.7846509363355842,"
        "-0.048328121391216804,0.79675601978086064\n");
    assert_int_equal(run_command("graze circle-edge-contact contact.csv --precision f32 --check && "
                                 "graze sweep-circle-edge sweep.csv --check")
                         .status,
                     0);
}

/* Every disc or point against every edge, so that many members tie. */
static void expect_agreement_in_scenes(const question *asked, generator *random) {
    if (strcmp(asked->query->name, "sweep-circle-edge") != 0)
        return;
    write_families(asked, random, 1);
    command_result result =
        run_command("graze sweep-circle-edge rows.csv --precision %s | paste -d, - rows.csv | grep -v "
                    "^invalid | cut -d, -f7- >valid.csv\n"
                    "ask() { graze \"$@\" --edges valid.csv --precision %s --check >/dev/null; }\n"
                    "cast() { ask cast valid.csv valid.csv --map ox=cx --map oy=cy --map dx=vx --map dy=vy "
                    "--map radius=r \"$@\"; }\n"
                    "near() { ask nearest valid.csv --map px=cx --map py=cy \"$@\"; }\n"
                    "ask pairs valid.csv && cast && cast --all --skip-leaving && near --k 3 && near --k inf "
                    "--map max_distance=r",
                    asked->type->name, asked->type->name);
    if (result.status != 0)
        fail_msg("%s: %s", asked->type->name, result.err);
}

static void check_raises_no_false_alarm_in_scenes(void **state) {
    (void)state;
    for_each_query(expect_agreement_in_scenes);
}

/* Every coordinate is a finite number, both in one shared frame and in a frame for each row. */
static void expect_sound_pictures(const question *asked, generator *random) {
    if (asked->type != F64)
        return;
    write_families(asked, random, 1);
    command_result result =
        run_command("ask() { graze %s -o /dev/null --svg -; }\n"
                    "{ ask <rows.csv && sed 2,14d rows.csv | ask; } >pictures &&\n"
                    "grep -c '<title>' pictures && ! grep -E '=\"[^\"]*(nan|inf)' pictures",
                    asked->query->name);
    if (result.status != 0 || strcmp(result.out, "2\n") != 0)
        fail_msg("%s: %s%s", asked->query->name, result.out, result.err);
}

static void pictures_hold_only_finite_numbers(void **state) {
    (void)state;
    for_each_query(expect_sound_pictures);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(check_raises_no_false_alarm),
        cmocka_unit_test(a_disc_close_along_an_edge_raises_no_false_alarm),
        cmocka_unit_test(check_raises_no_false_alarm_in_scenes),
        cmocka_unit_test(pictures_hold_only_finite_numbers),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}

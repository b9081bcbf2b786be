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
        run_command("sh '" SCRIPT "' agrees %s %s", asked->query->name, asked->type->name);
    if (result.status != 0)
        fail_msg("%s %s: %s", asked->query->name, asked->type->name, result.err);
}

static void check_raises_no_false_alarm(void **state) {
    (void)state;
    for_each_query(expect_agreement);
}

/* Every disc or point against every edge, so that many members tie. */
static void expect_agreement_in_scenes(const question *asked, generator *random) {
    if (strcmp(asked->query->name, "sweep-circle-edge") != 0)
        return;
    write_families(asked, random, 1);
    command_result result = run_command("sh '" SCRIPT "' agrees_in_scenes %s", asked->type->name);
    if (result.status != 0)
        fail_msg("%s: %s", asked->type->name, result.err);
}

static void check_raises_no_false_alarm_in_scenes(void **state) {
    (void)state;
    for_each_query(expect_agreement_in_scenes);
}

static void expect_sound_pictures(const question *asked, generator *random) {
    if (asked->type != F64)
        return;
    write_families(asked, random, 1);
    command_result result = run_command("sh '" SCRIPT "' draws_finite_numbers %s", asked->query->name);
    if (result.status != 0)
        fail_msg("%s: %s%s", asked->query->name, result.out, result.err);
}

static void pictures_hold_only_finite_numbers(void **state) {
    (void)state;
    for_each_query(expect_sound_pictures);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(check_raises_no_false_alarm),

        cmocka_unit_test(check_raises_no_false_alarm_in_scenes),
        cmocka_unit_test(pictures_hold_only_finite_numbers),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}

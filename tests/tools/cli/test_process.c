/* What a page of commands cannot show: memory, a terminal, and the library that the command is built on. */
#include "support/testing.h"
#include "tools/run_command.h"

#include <graze/graze.h>

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

static void write_rows(const char *path, int count) {
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs("ox,oy,dx,dy,cx,cy,r\n", file);
    while (count--)
        fputs("0,9.5,1,0,0,0,5\n", file);
    assert_int_equal(fclose(file), 0);
}

static long peak_kilobytes(void) {
    struct rusage usage;
    assert_int_equal(getrusage(RUSAGE_CHILDREN, &usage), 0);
    return usage.ru_maxrss;
}

/* It runs first, because the peak is that of all commands so far. */
static void memory_does_not_grow_with_the_rows(void **state) {
    (void)state;
    write_rows("few", 10000);
    write_rows("many", 500000);
    assert_string_equal(run_command("graze line-circle --keep oy <few | wc -l").out, "10001\n");
    long few = peak_kilobytes();
    assert_string_equal(run_command("cat many | graze line-circle --keep oy | wc -l").out, "500001\n");
    assert_in_range(peak_kilobytes(), few, few + 2000);
}

static void progress_shows_on_a_terminal_only(void **state) {
    (void)state;
    static const char slow[] = "{ cat rows; sleep 0.3; cat rows; } | graze line-circle >/dev/null";
    write_rows("rows", 20000);
    assert_string_equal(run_command("%s", slow).err, "");
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    assert_int_equal(run_command("%s 2>%s", slow, ptsname(terminal)).status, 0);
    char shown[256] = "";
    assert_true(read(terminal, shown, sizeof shown - 1) > 0);
    assert_contains(shown, " rows");
    close(terminal);
}

static void version_and_backends_are_the_librarys(void **state) {
    (void)state;
    assert_string_equal(run_command("graze --version").out, "graze " GRAZE_VERSION "\n");
    char expected[256] = "";
    for (size_t rank = 0, at = 0; rank < graze_backend_count(); rank++)
        at += (size_t)snprintf(expected + at, sizeof expected - at, "%s\n",
                               graze_backend_name(graze_backend_at(rank)));
    assert_string_equal(run_command("graze backends").out, expected);
}

static void the_help_lists_every_query(void **state) {
    (void)state;
    const char *help = run_command("graze --help").out;
    for (size_t i = 0; i < graze_query_count(); i++)
        assert_contains(help, graze_query_at(i)->name);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(memory_does_not_grow_with_the_rows),
        cmocka_unit_test(progress_shows_on_a_terminal_only),
        cmocka_unit_test(version_and_backends_are_the_librarys),
        cmocka_unit_test(the_help_lists_every_query),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}

/* How the command treats its files, pipes and terminal. */
#include "tools/expect.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#define ROWS(count) "(echo ox,oy,dx,dy,cx,cy,r; yes 0,9.5,1,0,0,0,5 | head -n " #count ")"
#define ASK "graze line-circle --columns status"
#define ONE_ROW ROWS(1) " | " ASK
#define ANSWER "status\nnone\n"

/* Shows the old file, and any temporary one that was left. */
#define IN_NEW_FOLDER(steps) "cd $(mktemp -d ./XXXXXX) && echo old >out && { " steps "; }; cat out; ls -A"
#define UNTOUCHED "old\nout\n"

/* Root gives up its right to write anywhere. */
#define READ_ONLY_FOLDER(name)                                                                               \
    "mkdir " name " && : >" name "/old && chmod 555 " name "; trap 'chmod 755 " name                         \
    "' EXIT; " ROWS(1) " | $([ $(id -u) = 0 ] && echo setpriv --bounding-set=-dac_override) " ASK

static long peak_kilobytes(void) {
    struct rusage usage;
    assert_int_equal(getrusage(RUSAGE_CHILDREN, &usage), 0);
    return usage.ru_maxrss;
}

/* It runs first, because the peak is that of all commands so far. */
static void memory_does_not_grow_with_the_rows(void **state) {
    (void)state;
    assert_string_equal(run_command(ROWS(10000) " | " ASK " --keep oy | wc -l").out, "10001\n");
    long few = peak_kilobytes();
    assert_string_equal(run_command(ROWS(500000) " | " ASK " --keep oy | wc -l").out, "500001\n");
    assert_in_range(peak_kilobytes(), few, few + 2000);
}

static void an_endless_line_is_refused(void **state) {
    (void)state;
    static const call endless = {"yes 1 | tr -d '\\n' | " ASK, "stdin:1: the line is longer than 1 MB"};
    expect_refusals(&endless, 1);
}

/* The writer holds the pipe open until it has read the answer. */
static void rows_are_answered_while_a_pipe_waits(void **state) {
    (void)state;
    command_result result =
        run_command("mkfifo back; { " ROWS(1) "; head -2 back >seen; } | timeout 20 " ASK " >back; cat seen");
    assert_string_equal(result.out, ANSWER);
}

static void progress_shows_on_a_terminal_only(void **state) {
    (void)state;
    static const char slow[] = "{ " ROWS(20000) "; sleep 0.3; " ROWS(5000) "; } | " ASK " >/dev/null";
    assert_string_equal(run_command("%s", slow).err, "");
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    assert_int_equal(run_command("%s 2>%s", slow, ptsname(terminal)).status, 0);
    char shown[256] = "";
    assert_true(read(terminal, shown, sizeof shown - 1) > 0);
    assert_contains(shown, " rows");
    close(terminal);
}

static void a_failure_leaves_the_old_file(void **state) {
    (void)state;
    static const call calls[] = {
        {IN_NEW_FOLDER("( " ROWS(9000) "; echo x) | " ASK " -o out --svg new.svg; echo $?"), "2\n" UNTOUCHED},
        {IN_NEW_FOLDER("( " ROWS(9000) "; echo x) | " ASK " -o out; echo $?"), "2\n" UNTOUCHED},
        {IN_NEW_FOLDER("(ulimit -f 4; " ROWS(9000) " | " ASK " -o out; echo $?)"), "2\n" UNTOUCHED},
        {IN_NEW_FOLDER(ONE_ROW " --svg out >&-; echo $?"), "2\n" UNTOUCHED},
        {IN_NEW_FOLDER(ONE_ROW " -o out --svg /dev/full; echo $?"), "2\n" UNTOUCHED},
        /* The rows overfill the pipe, so the command is at work when the signal comes. */
        {IN_NEW_FOLDER("mkfifo ../in; " ASK
                       " ../in -o out & { " ROWS(9000) "; kill $!; wait $!; } >../in; echo $?"),
         "143\n" UNTOUCHED},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

static void success_replaces_what_the_path_stands_for(void **state) {
    (void)state;
    static const call calls[] = {
        {IN_NEW_FOLDER(ROWS(1) " >out; " ASK " out -o out"), ANSWER "out\n"},
        {IN_NEW_FOLDER(ONE_ROW " --check -o out 2>&-"), ANSWER "out\n"},
        {IN_NEW_FOLDER("chmod 640 out; " ONE_ROW " -o out; stat -c %a out"), "640\n" ANSWER "out\n"},
        {IN_NEW_FOLDER("rm out; umask 027; " ONE_ROW " -o out; stat -c %a out"), "640\n" ANSWER "out\n"},
        {IN_NEW_FOLDER("ln -s out link; " ONE_ROW " -o link; readlink link"), "out\n" ANSWER "link\nout\n"},
        {IN_NEW_FOLDER("rm out; mkdir d; ln -s ../out d/link; " ONE_ROW " -o d/link"), ANSWER "d\nout\n"},
        {IN_NEW_FOLDER(ONE_ROW " -o /dev/stdout >>out"), "old\n" ANSWER "out\n"},
        {IN_NEW_FOLDER("mkfifo pipe; cat pipe >out & " ONE_ROW " -o pipe; wait"), ANSWER "out\npipe\n"},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

static void an_output_that_cannot_be_written_is_named(void **state) {
    (void)state;
    static const call calls[] = {
        {ONE_ROW " >/dev/full", "cannot write standard output: No space left"},
        {"graze --help >/dev/full", "No space left"},
        {ONE_ROW " -o nowhere/out", "cannot write nowhere/out: No such file"},
        {READ_ONLY_FOLDER("locked") " -o locked/old",
         "no file can be created in the folder locked/ (Permission"},
        {READ_ONLY_FOLDER("shut") " --svg shut/new",
         "no file can be created in the folder shut/ (Permission"},
        {ONE_ROW " -o .", "Is a directory"},
        {"ln -s loop loop; " ONE_ROW " -o loop", "cannot write loop"},
        {ONE_ROW " -o same --svg ./same", "--svg would replace same"},
        {ROWS(1) " >rows; " ASK " rows --svg rows", "--svg would replace rows"},
        {ROWS(100001) " | " ASK " --svg many.svg", "more than 100,000 rows"},
        {"(echo cx; yes 0 | head -n 50000) | graze pairs --set cy=0 --set r=1 --svg many.svg",
         "more than 100,000 pairs"},
    };
    expect_refusals(calls, LENGTH_OF(calls));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(memory_does_not_grow_with_the_rows),
        cmocka_unit_test(an_endless_line_is_refused),
        cmocka_unit_test(rows_are_answered_while_a_pipe_waits),
        cmocka_unit_test(progress_shows_on_a_terminal_only),
        cmocka_unit_test(a_failure_leaves_the_old_file),
        cmocka_unit_test(success_replaces_what_the_path_stands_for),
        cmocka_unit_test(an_output_that_cannot_be_written_is_named),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}

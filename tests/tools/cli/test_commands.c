#include "tools/expect.h"

#include <graze/graze.h>

#include <stdio.h>

#define LINES "graze line-circle examples/lines.csv"
#define CAST "graze cast examples/rays.csv examples/circles.csv"
#define UNIT_CIRCLE " --set cx=0 --set cy=0 --set r=1"

static void options_shape_the_answers(void **state) {
    (void)state;
    static const call calls[] = {
        {LINES, "status,t1,x1,y1,t2,x2,y2\ntwo,4,-4,3,12,4,3\none,8,0,5,8,0,5\nnone,,,,,,\none,1e+08,0,0.5,"
                "1e+08,0,0.5\n"},
        {LINES " --columns=discriminant,status --columns T1",
         "status,discriminant,t1\ntwo,16,4\none,0,8\nnone,-5.25,\none,0,1e+08\n"},
        {LINES " --columns status --tolerance 0.6 --backend reference", "status\ntwo\none\none\none\n"},
        {LINES " --columns status --set r=5.5 --keep r,ID",
         "status,r,ID\ntwo,5.5,crossing\ntwo,5.5,tangent\none,5.5,miss\ntwo,5.5,far away\n"},
        {"graze point-in-circle --set px=1 --set py=0" UNIT_CIRCLE, "status\non\n"},
        {"echo px,py | graze point-in-circle" UNIT_CIRCLE, "status\n"},
        {"printf 'px\\n1.00000001\\n' | graze point-in-circle --set py=0" UNIT_CIRCLE, "status\noutside\n"},
        {"printf 'px\\n1.00000001\\n' | graze point-in-circle --precision f32 --set py=0" UNIT_CIRCLE,
         "status\non\n"},
        {"graze point-in-circle --precision f32 --set px=1.00000005960464477539062500001 --set "
         "py=0" UNIT_CIRCLE,
         "status\noutside\n"},
        {"printf 'cx,cy,r,t\\n0.1,1e-45,0,0\\n' | graze circle-at-half-angle --precision f32",
         "status,x,y\none,0.1,1e-45\n"},
        {"printf 'ox,oy,dx,dy\\n-1025,0,1,0\\n' | graze ray-circle --columns t" UNIT_CIRCLE,
         "status,t\none,1024\n"},
        {"printf 'ox,oy,dx,dy\\n0.5,0,1,0\\n' | graze ray-circle --columns t --skip-leaving" UNIT_CIRCLE,
         "status,t\nnone,\n"},
        {"head -2 examples/corners.csv | graze fit-line-line --set radius=2 --columns sx,ey1",
         "status,sx,ey1\none,2,2\n"},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

static void all_prints_one_solution_a_row(void **state) {
    (void)state;
    static const call calls[] = {
        {"graze line-circle examples/lines.csv --all | head -5",
         "row,sign1,sign2,status,t,x,y\n0,1,1,two,4,-4,3\n0,1,1,two,12,4,3\n1,1,1,one,8,0,5\n2,1,1,none,,,"
         "\n"},
        {"graze tangents-between-circles examples/pulleys.csv --all --check --columns row --keep id | uniq",
         "row,sign1,sign2,status,id\n0,1,1,two,belt\n0,1,-1,two,belt\n"},
        {"graze fit-circle-circle examples/pulleys.csv --set radius=30 --all --check | sort -u | grep -c two",
         "8\n"},
        {"(echo px; seq 5000) | graze point-in-circle --all --set py=0" UNIT_CIRCLE " | tail -1",
         "4999,1,1,outside\n"},
        {"printf 'a,b,c\\n0,1,0\\n' | graze tangents-normal-to-line --all --columns a --keep a" UNIT_CIRCLE
         " | head -1",
         "row,sign1,sign2,status,a,input_a\n"},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

static void kept_text_stays_text(void **state) {
    (void)state;
    write_file("ids.csv", "id;px\n=1+1;0\n@SUM(A1);0\n-2+3;0\n+x;0\n\" =1\";0\n-1.5e-3;0\n\"a;=1\";0\n\"say "
                          "\"\"hi\"\"\";0,5\n");
    command_result result =
        run_command("graze point-in-circle ids.csv --keep id,px --set py=0" UNIT_CIRCLE " | cut -d, -f2-");
    assert_string_equal(result.out, "id,px\n'=1+1,0\n'@SUM(A1),0\n'-2+3,0\n'+x,0\n\"' "
                                    "=1\",0\n-1.5e-3,0\n\"a;=1\",0\n\"say \"\"hi\"\"\",0.5\n");

    write_file("legacy.csv", "id,px\nGr\xf6\xdf\x65,0\n");
    result = run_command("graze point-in-circle legacy.csv --keep id --set py=0" UNIT_CIRCLE);
    assert_string_equal(result.out, "status,id\ninside,Gr\xf6\xdf\x65\n");
    assert_contains(result.err, "legacy.csv:2: column id is not UTF-8");
}

static void invalid_rows_are_counted_and_harm_no_other(void **state) {
    (void)state;
    command_result result =
        run_command("printf 'px,py\\n0,0\\n,\\n,0\\nnan,0\\n2,0\\n' | graze point-in-circle" UNIT_CIRCLE);
    assert_int_equal(result.status, 0);
    assert_string_equal(result.out, "status\ninside\ninvalid\ninvalid\noutside\n");
    assert_string_equal(result.err, "graze: stdin: 2 of 4 rows are invalid, the first on line 4\n");
}

static void a_misspelt_optional_column_is_noticed(void **state) {
    (void)state;
    command_result result =
        run_command("printf 'ox,oy,dx,dy,tmx\\n-3,0,1,0,1\\n' | graze ray-circle" UNIT_CIRCLE);
    assert_contains(result.err, "column \"tmx\" is not used; did you mean tmax?");
}

static void a_bulge_may_be_left_out_set_or_mapped(void **state) {
    (void)state;
    write_file("edges.csv", "sx1,sy1,ex1,ey1,sx2,sy2,ex2,ey2,curve\n0,-9,0,9,5,0,-5,0,-1\n");
    static const call calls[] = {
        {"graze edge-edge edges.csv --columns y1 --check", "status,y1\none,0\n"},
        {"graze edge-edge edges.csv --columns y1 --set bulge2=1 --precision f32", "status,y1\none,5\n"},
        {"graze edge-edge edges.csv --columns y --map bulge2=curve --all --check",
         "row,sign1,sign2,status,y\n0,1,1,one,-5\n"},
        {"printf 'cx,cy,r,vx,vy,sx (mm),sy,ex,ey,bulge (-),tmax\\n0,9,1,0,-1,5,0,-5,0,1,9\\n' | graze "
         "sweep-circle-edge --columns t",
         "status,t\none,3\n"},
        {"printf 'cx,cy,r,vx,vy,sx,sy,ex,ey,tmax\\n0,9,1,0,-1,5,0,-5,0,8\\n0,9,1,0,-1,5,0,-5,0,7\\n' | graze "
         "sweep-circle-edge --columns t",
         "status,t\none,8\nnone,\n"},
    };
    expect_outputs(calls, LENGTH_OF(calls));
    static const call with_unit = {"echo 'px,py,sx,sy,ex,ey,bulge (mm)' | graze nearest-on-edge",
                                   "a number with no unit"};
    expect_refusals(&with_unit, 1);
}

static void wrong_calls_name_the_cause(void **state) {
    (void)state;
    static const call calls[] = {
        {"graze", "Usage"},
        {"graze line-cirlce", "did you mean line-circle?"},
        {"graze sweep-circle-seg", "did you mean sweep-circle-segment?"},
        {"graze backends x", "no arguments"},
        {LINES " --tolerence 1", "did you mean --tolerance?"},
        {LINES " --columns discriminent", "did you mean discriminant?"},
        {LINES " --columns t1,", "empty name"},
        {LINES " --all --columns x1", "did you mean x?"},
        {LINES " --keep idd", "\"id\": did you mean idd?"},
        {LINES " --set rr=1", "did you mean r?"},
        {LINES " --set r", "COLUMN=VALUE"},
        {LINES " --set r=1,5", "\"1,5\" is not a number"},
        {LINES " --set r=1 --set R=2", "twice"},
        {LINES " --tolerance -1", "0 or more"},
        {LINES " --tolerance inf", "finite"},
        {LINES " --threads 1.5", "whole number"},
        {LINES " --precision f16", "f32 or f64"},
        {LINES " --backend avx9", "reference"},
        {LINES " --svg --check", "--svg needs a value"},
        {LINES " --check=no", "takes no value"},
        {LINES " --skip-leaving", "line-circle does not take --skip-leaving"},
        {LINES " out.csv", "use -o"},
        {"graze line-circle missing.csv", "cannot read missing.csv: No such file"},
        {"graze line-circle examples", "cannot read examples: Is a directory"},
        {"graze fit-line-line examples/corners.csv",
         "no column radius; add it, or give an input one value with --set"},
        {"graze cast examples/rays.csv", "two files"},
        {"graze cast - -", "only one"},
        {"graze pairs examples/circles.csv --all", "does not take --all"},
        {CAST " --set ignore=0.5", "no circle's index"},
        {"printf 'cx,cy,r\\n0,0,1\\n\\n0,0,-1\\n' | graze cast examples/rays.csv -",
         "stdin:4: column r is negative, so circle 1 is invalid"},
        {"printf 'cx,cy,r\\n0,,1\\n' | graze pairs - examples/circles.csv", "stdin:2: column cy is empty"},
    };
    expect_refusals(calls, LENGTH_OF(calls));
}

static void casts_find_the_nearest_circle(void **state) {
    (void)state;
    static const call calls[] = {
        {CAST " --columns index,t --keep id --check",
         "status,index,t,id\none,0,8,east\none,3,3,south\nnone,,,short\ninside,1,0,within\n"},
        {CAST " --columns index,t --precision f32 --skip-leaving --set ignore=1 | tail -1", "one,3,11.5\n"},
        {CAST " --columns index,t --set radius=1 --check | grep ',4,'", "one,4,2\n"},
        {"printf 'ox,oy,dx,dy,ignore\\n0,0,1,0,0\\n0,0,1,0,\\n0,0,1,0,-1\\n' | graze cast - "
         "examples/circles.csv --columns index",
         "status,index\none,1\ninside,0\ninside,0\n"},
        {"echo cx,cy,r | graze cast examples/rays.csv - | uniq", "status,index,t,x,y,nx,ny\nnone,,,,,,\n"},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

static void pairs_come_sorted_and_once(void **state) {
    (void)state;
    static const call calls[] = {
        {"graze pairs examples/circles.csv --keep id --check",
         "i,j,depth,x,y,nx,ny,id_i,id_j\n0,1,1,4.5,0,1,0,table,stool\n1,2,0,8,4,0,1,stool,lamp\n"},
        {"printf 'cx,cy,r\\n99,0,1\\n15,0,3\\n' | graze pairs - examples/circles.csv --columns depth "
         "--precision f32",
         "i,j,depth\n1,1,0\n1,3,0.5\n"},
        {"echo cx,cy,r | graze pairs", "i,j,depth,x,y,nx,ny\n"},
        {"(echo cx; seq 5000) | graze pairs --set cy=0 --set r=0.5 --columns i | sed -n '$=;$p'",
         "5000\n4998,4999\n"},
        /* A sparse start lets the slices grow, and the crowd after it has more pairs than are held at once.
         */
        {"(echo cx; seq 9 9 18000; yes 0 | head -n 600) | graze pairs --set cy=0 --set r=1 --columns i | "
         "tail -n +2 >all.csv && sort "
         "-cu -t, -k1,1n -k2,2n all.csv && wc -l <all.csv",
         "179700\n"},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

static void threads_change_no_byte(void **state) {
    (void)state;
    command_result result = run_command(
        "(echo px; seq 40000) >many.csv; ask() { graze tangents-from-point many.csv --set py=3" UNIT_CIRCLE
        " \"$@\"; }\n"
        "ask -o one.csv && ask --threads 3 -o three.csv && cmp one.csv three.csv && wc -l <one.csv");
    assert_string_equal(result.out, "40001\n");
}

static void each_help_has_an_example_that_gives_what_it_shows(void **state) {
    (void)state;
    static const char *const others[] = {"cast", "pairs", "nearest"};
    for (size_t i = 0; i < graze_query_count() + LENGTH_OF(others); i++) {
        const char *name =
            i < graze_query_count() ? graze_query_at(i)->name : others[i - graze_query_count()];
        command_result result =
            run_command("graze %s --help | sed '1,/^Example/d; /^$/,$d' >example\n"
                        "sed -n 's/^[$] //p' example | sh >given\n"
                        "grep -v '^[$]' example | diff - given && grep -cE '^(one|two|on|0,)' given",
                        name);
        if (strcmp(result.out, "1\n") != 0)
            fail_msg("%s: %s%s", name, result.out, result.err);
        assert_contains(run_command("graze --help").out, name);
    }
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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(options_shape_the_answers),
        cmocka_unit_test(all_prints_one_solution_a_row),
        cmocka_unit_test(kept_text_stays_text),
        cmocka_unit_test(invalid_rows_are_counted_and_harm_no_other),
        cmocka_unit_test(a_misspelt_optional_column_is_noticed),
        cmocka_unit_test(a_bulge_may_be_left_out_set_or_mapped),
        cmocka_unit_test(wrong_calls_name_the_cause),
        cmocka_unit_test(casts_find_the_nearest_circle),
        cmocka_unit_test(pairs_come_sorted_and_once),
        cmocka_unit_test(threads_change_no_byte),
        cmocka_unit_test(each_help_has_an_example_that_gives_what_it_shows),
        cmocka_unit_test(version_and_backends_are_the_librarys),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}

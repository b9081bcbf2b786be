/* Other names for columns, units, and what the command says of the lines that it reads. */
#include "tools/expect.h"

#define ON(text) "printf '" text "' | graze "
#define ON_TWO(first, second) "printf '" second "' >b; " ON(first)
#define TOUCHING "\\n0,0,5\\n8,0,4\\n"
#define PAIRS "pairs --columns depth"
#define DEPTH "i,j,depth\n0,1,1\n"
#define RAYS "ox_m,oy_m,dx (m/s),dy_m_per_s"
#define TOLD " 2>&1 >/dev/null"

static void columns_go_by_other_names(void **state) {
    (void)state;
    static const call calls[] = {
        {ON("X,Y,Radius" TOUCHING) PAIRS, DEPTH},
        {ON("x_mm,y_mm,radius_mm" TOUCHING) PAIRS " --keep r", "i,j,depth,r_i,r_j\n0,1,1,5,4\n"},
        {ON("x,cx,cy,r\\n9,0,0,5\\n9,8,0,4\\n") PAIRS, DEPTH},
        {ON("x,y,cx,cy,radius\\n3,4,0,0,5\\n") "point-in-circle", "status\non\n"},
        {ON("x1,y1,r1,x2,y2,r2\\n0,0,5,8,0,4\\n") "circle-contact --columns depth", "status,depth\none,1\n"},
        {ON("E (m),N (m),Size (m)" TOUCHING) PAIRS " --map cx=e --map 'cy=N (m)' --map r=Size", DEPTH},
        {ON("r,cy,cx" TOUCHING) PAIRS " --map cx=r --map r=cx", DEPTH},
        {ON("0,1,2\\n\"0\",1,2\\n3,1,2\\n") PAIRS " --map cx=0 --map cy=1 --map r=2", DEPTH},
        {ON_TWO("E,cy,r,Tag\\n0,0,5,a\\n", "id,cx,cy,r\\nb,8,0,4\\n") PAIRS
         " - b --map cx=E --map id=Tag --keep id",
         "i,j,depth,id_i,id_j\n0,0,1,a,b\n"},
        {ON_TWO("E,oy,dx,dy\\n0,0,1,0\\n", "E,cy,r\\n8,0,4\\n") "cast - b --map ox=E --map cx=E --columns t",
         "status,t\none,4\n"},
        {ON("cx,cy,r,angle_rad\\n0,0,2,0\\n") "circle-at-angle", "status,x,y\none,2,0\n"},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

static void doubtful_names_and_units_are_refused(void **state) {
    (void)state;
    static const call calls[] = {
        {ON("a,b,c" TOUCHING) PAIRS, "--map COLUMN=NAME; its names are \"a\", \"b\", \"c\""},
        {ON("x,y,r" TOUCHING) "point-in-circle", "no column px, py, cx, cy;"},
        {ON("px,py,cx,cy,radius\\n") "fit-point-circle --set radius=1", "no column r;"},
        {ON("cx,cy,r" TOUCHING) PAIRS " --map r=Size", "no column \"Size\" to read r from, in stdin"},
        {ON("cx,cy,r" TOUCHING) PAIRS " --map cx=r --map cy=r", "no column r"},
        {ON("E,r\\n") PAIRS " --map cx=E --map cy=E", "to both cx and cy"},
        {"graze pairs --map rr=Size", "--map: pairs has no input rr; did you mean r?"},
        {"graze pairs --map r", "COLUMN=NAME"},
        {"graze pairs --map r=Size --set r=1", "both give r"},
        {ON("cx_m,cy_m,Size (ft)\\n") PAIRS " --map 'r=Size (ft)'",
         "column r is in ft, but column cx is in m"},
        {ON("cx,cy,r,angle_deg\\n") "circle-at-angle",
         "column angle is in deg, but angles are read in radians"},
        {ON("cx,cy,r,Degrees\\n") "circle-at-angle --map angle=Degrees", "radians"},
        {ON("cx,cy,r,angle\\nm,m,m,deg\\n") "circle-at-angle", "stdin:2: column angle is in deg"},
        {ON("cx,cy,r,t (deg)\\n") "circle-at-half-angle", "a number with no unit"},
        {ON_TWO(RAYS "\\n", "cx_mm,cy_mm,r_mm\\n") "cast - b",
         "b:1: column cx is in mm, but column ox of stdin is in m"},
        {ON_TWO(RAYS ",tmax_ms\\n", "cx,cy,r\\n") "cast - b", "column tmax is in ms, but column dx is in s"},
    };
    expect_refusals(calls, LENGTH_OF(calls));
}

static void what_is_skipped_or_assumed_is_told(void **state) {
    (void)state;
    static const call calls[] = {
        {ON("id,cx,cy,r\\n#12,0,0,1\\n# old,0,0,1\\n# older,0,0,1\\n") PAIRS TOLD,
         "graze: stdin: skipped 2 comment lines, the first on line 3\n"},
        {ON("x,y,r\\n# 0,0,1\\n0,0,1\\n#0,0,1\\n") PAIRS TOLD,
         "graze: stdin: skipped 2 comment lines, the first on line 2\n"},
        {ON("id,cx,cy,r\\n#old,0,0,1\\n") PAIRS TOLD,
         "graze: stdin: read 1 row with a leading # as data, the first on line 2; a comment needs a space "
         "after the #\n"},
        {ON("cx,cy,r_mm" TOUCHING) PAIRS TOLD,
         "graze: stdin: column cx has no unit, and is taken to be in mm, like column r of stdin\n"},
        {ON("cx cy r\\n1 0 0 1\\n") PAIRS TOLD,
         "graze: stdin: each row has one cell more than the header, so its first is taken for a row name\n"},
        {ON("cx,cy,r,angle\\nNA,NA,NA,NA\\n") "circle-at-angle" TOLD,
         "graze: stdin: 1 of 1 row is invalid, the first on line 2\n"},
        {ON("ignore\\n4\\n5\\n-1\\n9\\n") "cast - examples/circles.csv --set ox=0 --set oy=0 --set dx=1 "
                                          "--set dy=0" TOLD,
         "graze: stdin: in 2 of 4 rows, ignore is no index of examples/circles.csv, the first on line 3; "
         "that file has 5 circles, counted from 0\n"},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(columns_go_by_other_names),
        cmocka_unit_test(doubtful_names_and_units_are_refused),
        cmocka_unit_test(what_is_skipped_or_assumed_is_told),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}

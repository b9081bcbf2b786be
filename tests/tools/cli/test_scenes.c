/* Edges, filters, all hits and neighbours, in cast, pairs and nearest. */
#include "tools/expect.h"

#define WALLS " --edges examples/walls.csv"
#define CAST "graze cast examples/rays.csv examples/circles.csv"
#define PAIRS "graze pairs examples/circles.csv"
#define NEAREST "graze nearest examples/points.csv examples/circles.csv"

static void edges_are_numbered_after_the_circles(void **state) {
    (void)state;
    write_file("down.csv", "ox,oy,dx,dy,ignore\n-8,0,0,-1,\n-8,0,0,-1,5\n");
    static const call calls[] = {
        {"graze cast down.csv examples/circles.csv --columns index,t" WALLS,
         "status,index,t\none,5,4.5\nnone,,\n"},
        {"graze cast down.csv --columns index,t --set radius=1 --set ignore=1" WALLS,
         "status,index,t\none,0,3.5\none,0,3.5\n"},
        {PAIRS WALLS " --columns depth --keep id --check",
         "i,j,depth,id_i,id_j\n0,1,1,table,stool\n0,5,0.5,table,floor\n1,2,0,stool,lamp\n"},
        {"printf 'cx,cy,r\\n17,3,3\\n' | graze pairs - examples/circles.csv --columns j" WALLS,
         "i,j\n0,3\n0,9\n"},
        {"printf 'sx,sy,ex,ey\\n-9,5,0,5\\n' | " PAIRS " --edges - --columns j --keep id 2>&1 | head -4",
         "graze: stdin has no column id, so its cells are empty for "
         "edges\ni,j,id_i,id_j\n0,1,table,stool\n0,5,table,\n"},
        {"printf 'a,b,ex,ey\\n5,0,-5,0\\n' >arc.csv; graze nearest --edges arc.csv --map sx=a --map sy=b "
         "--set bulge=1 "
         "--set px=0 --set py=8",
         "row,index,distance,x,y\n0,0,3,0,5\n"},
        {"echo sx,sy,ex,ey | graze nearest examples/points.csv --edges - --k 3",
         "row,index,distance,x,y\n0,,,,\n1,,,,\n2,,,,\n"},
        {CAST WALLS " --set ignore=10 2>&1 >/dev/null | cut -d';' -f2",
         " it has 5 circles and 5 edges, counted from 0\n"},
        {CAST WALLS " --set ignore=9 2>&1 >/dev/null", ""},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

static void all_hits_come_in_order_and_no_ray_is_dropped(void **state) {
    (void)state;
    static const call calls[] = {
        {CAST WALLS " --all --columns index --keep id --check | grep -v within",
         "row,status,index,id\n0,one,0,east\n0,one,1,east\n0,one,9,east\n0,one,6,east\n1,one,3,south\n1,one,"
         "5,south\n2,none,,short\n"},
        {"printf 'ox,oy,dx,dy\\n9,9,0,1\\n,0,1,0\\n-9,0,-1,0\\n' | graze cast - examples/circles.csv --all "
         "2>&1",
         "row,status,index,t,x,y,nx,ny\n0,none,,,,,,\n1,invalid,,,,,,\n2,none,,,,,,\n"
         "graze: stdin: 1 of 3 rows is invalid, the first on line 3\n"},
        /* More hits than are held at once. */
        {"(echo cx; seq 600) >row.csv; (echo oy; yes 0 | head -n 600) | graze cast - row.csv --all --columns "
         "index "
         "--set ox=0 --set dx=1 --set dy=0 --set cy=0 --set r=0.25 | awk -F, 'NR > 1 { n += $1 * 600 + $3 == "
         "NR - 2 } END { print n }'",
         "360000\n"},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

static void neighbours_come_in_order_and_no_point_is_dropped(void **state) {
    (void)state;
    static const call calls[] = {
        {NEAREST WALLS " --keep id --check | tail -2", "1,9,2,14,7,mouse\n2,0,0,1,-2,fly\n"},
        {NEAREST WALLS " --k 2 --columns index --precision f32", "row,index\n0,4\n0,0\n1,9\n1,3\n2,0\n2,5\n"},
        {NEAREST WALLS " --k 3 --max-distance 2 --columns status --check",
         "row,index,status\n0,,none\n1,9,one\n2,0,one\n"},
        {NEAREST " --k 1e30 | wc -l", "16\n"},
        {"printf 'x,y,max_distance,ignore\\n0,0,4,0\\n0,0,3.9,0\\n0,,1,\\n0,0,-1,\\n' | graze nearest - "
         "examples/circles.csv "
         "--k 2 --columns distance,status 2>&1",
         "row,index,distance,status\n0,1,4,one\n1,,,none\n2,,,invalid\n3,,,invalid\n"
         "graze: stdin: 2 of 4 rows are invalid, the first on line 4\n"},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

/* Room for every member at every point would be 10^10 answers. */
static void a_huge_k_costs_only_what_is_in_reach(void **state) {
    (void)state;
    static const call calls[] = {
        {"(echo x; seq 100000) >line.csv; ask() { graze nearest \"$1\" line.csv --set py=0 --set cy=0 --set "
         "r=0 --k inf; }\n"
         "awk 'NR == 1 { print \"x,max_distance\"; next } { print $1 \",\" ($1 == 5000 ? 3000 : 1) }' "
         "line.csv >reach.csv\n"
         "ulimit -t 60; ask reach.csv | wc -l",
         "305997\n"},
        {"printf 'x\\n0\\n' | graze nearest - line.csv --set py=0 --set cy=0 --set r=0 --k 300 --columns x | "
         "sed -n '$=;$p'",
         "301\n0,299,300\n"},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

static void layers_and_masks_count_only_with_filter(void **state) {
    (void)state;
    /* As floats, the first two layers would be equal. */
    write_file("teams.csv",
               "cx,cy,r,layers,mask\n0,0,1,0x80000000,\n1,0,1,2147483649,0X2\n2,0,1,2,-1\n0,1,2,,1\n");
    write_file("words.csv", "cx,cy,r,layers,mask\n0,0,1,top,yes\n1,0,1,bottom,no\n");
    static const call calls[] = {
        {"graze pairs words.csv --columns j --keep mask", "i,j,mask_i,mask_j\n0,1,yes,no\n"},
        {"graze pairs teams.csv | wc -l", "7\n"},
        {"graze pairs teams.csv --filter --columns j --precision f32 --check", "i,j\n0,2\n1,2\n1,3\n"},
        {"head -3 teams.csv | graze pairs - teams.csv --filter --columns j", "i,j\n0,0\n0,2\n1,2\n1,3\n"},
        {PAIRS WALLS " --filter --set mask=2 --columns j", "i,j\n0,1\n1,2\n"},
        {"printf 'px,py,mask\\n-9,0,1\\n-9,0,0\\n' | graze nearest - teams.csv --filter --k 9 --precision "
         "f32 --columns index",
         "row,index\n0,3\n0,1\n1,\n"},
        {"head -2 examples/rays.csv | graze cast - --all --filter --set mask=0x2 --columns index" WALLS,
         "row,status,index\n0,one,4\n"},
        {"head -2 examples/rays.csv | graze cast - --filter --set mask=1 --columns index" WALLS,
         "status,index\none,1\n"},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

/* The pair queries answer for every member, and sort does the rest. */
static void lists_are_those_of_the_pair_queries(void **state) {
    (void)state;
    command_result result =
        run_command("scatter() { awk -v head=$1 -v rows=$2 'BEGIN { srand(rows); print head; n = split(head, "
                    "names, \",\")\n"
                    "  while (rows--) for (k = 1; k <= n; k++) printf \"%%.3f%%s\", names[k] ~ /^(r|bulge)$/ "
                    "? 2 * rand() : 20 * rand() - 10, k < n ? \",\" : \"\\n\" }'; }\n"
                    "scatter sx,sy,ex,ey,bulge 70 >edges.csv; scatter x,y,r,dx,dy 30 >rows.csv\n"
                    "every() { awk -F, -v head=$2 'NR == FNR { edge[n++] = $0; next } FNR == 1 { print "
                    "\"row,member,\" head \",\" edge[0]; next }\n"
                    "  { for (i = 1; i < n; i++) print FNR - 2 \",\" i - 1 \",\" $0 \",\" edge[i] }' "
                    "edges.csv rows.csv |\n"
                    "  graze $1 --keep row,member --columns $3,x,y | awk -F, -v OFS=, '/^(one|inside)/ { "
                    "print $5, $6, $2, $3, $4 }' | sort -t, -s -k1,1n $4; }\n"
                    "same() { tail -n +2 | grep -v ,, | cmp - expected && test $(wc -l <expected) -gt 70 && "
                    "echo same; }\n"
                    "every nearest-on-edge px,py,r,dx,dy distance -k3,3g >expected\n"
                    "graze nearest rows.csv --edges edges.csv --k 70 --threads 2 --check | same\n"
                    "every circle-edge-contact cx,cy,r,dx,dy depth >expected\n"
                    "graze pairs rows.csv --edges edges.csv --columns depth,x,y --check | awk -F, -v OFS=, "
                    "'NR == 1 || ($2 -= 30) >= 0' | same\n"
                    "every sweep-circle-edge cx,cy,r,vx,vy t -k3,3g >expected\n"
                    "graze cast rows.csv --edges edges.csv --all --map radius=r --columns index,t,x,y "
                    "--check | cut -d, -f1,3- | same");
    if (strcmp(result.out, "same\nsame\nsame\n") != 0)
        fail_msg("%s%s", result.out, result.err);
}

static void wrong_calls_and_files_name_the_cause(void **state) {
    (void)state;
    write_file("mm.csv", "px (mm),py (mm)\n0,0\n");
    static const call calls[] = {
        {"graze nearest examples/points.csv", "graze nearest POINTS CIRCLES, or --edges"},
        {"graze pairs --edges -", "only one"},
        {"graze line-circle" WALLS, "does not take --edges"},
        {PAIRS WALLS WALLS, "--edges is given twice"},
        {PAIRS " --k 2", "does not take --k"},
        {NEAREST " --all", "does not take --all"},
        {NEAREST " --skip-leaving", "does not take --skip-leaving"},
        {NEAREST " --k 0", "1 or more"},
        {NEAREST " --k 1.5", "whole number"},
        {NEAREST " --max-distance nan", "0 or more"},
        {NEAREST " --set mask=1", "mask counts only with --filter"},
        {NEAREST " --map sx=x1", "sx counts only with --edges"},
        {NEAREST WALLS " --map sx=x1", "examples/circles.csv or examples/walls.csv"},
        {NEAREST " --filter --set mask=0x100000000", "--set mask: 0x100000000 is no whole number"},
        {NEAREST " --set px=0x1", "is not a number"},
        {"cp examples/walls.csv w.csv; " NEAREST " --edges w.csv --svg w.csv", "would replace w.csv"},
        {"printf 'sx,sy,ex,ey\\n0,0,1,1\\n0,0,inf,1\\n' | " CAST " --edges -",
         "stdin:3: column ex is empty or not finite, so edge 6 is invalid"},
        {"printf 'sx,sy,ex,ey,bulge\\n0,0,1,1,\\n' | " PAIRS " --edges -", "stdin:2: column bulge is empty"},
        {"printf 'cx,cy,r\\n0,0,1\\n0,0,-1\\n' | graze pairs --filter" WALLS,
         "stdin:3: column r is negative, so circle 1"},
        {"printf 'sx,sy,ex (cm),ey\\n' | graze nearest mm.csv --edges -",
         "column ex is in cm, but column px of mm.csv"},
        {"printf 'cx,cy,r,mask\\n0,0,1,1.5\\n' | graze pairs --filter",
         "stdin:2: column mask: 1.5 is no whole number"},
        {"printf 'cx,cy,r,layers\\n0,0,1,4294967296\\n' | graze pairs --filter",
         "4294967296 is no whole number"},
        {"printf 'cx,cy,r,layers\\n0,0,1,0xFG\\n' | graze pairs --filter", "\"0xFG\" is not a number"},
        {"(echo x; seq 400) >many.csv; graze nearest many.csv many.csv --set py=0 --set cy=0 --set r=0 --k "
         "400 --svg many.svg",
         "more than 100,000 answers"},
    };
    expect_refusals(calls, LENGTH_OF(calls));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(edges_are_numbered_after_the_circles),
        cmocka_unit_test(all_hits_come_in_order_and_no_ray_is_dropped),
        cmocka_unit_test(neighbours_come_in_order_and_no_point_is_dropped),
        cmocka_unit_test(a_huge_k_costs_only_what_is_in_reach),
        cmocka_unit_test(layers_and_masks_count_only_with_filter),
        cmocka_unit_test(lists_are_those_of_the_pair_queries),
        cmocka_unit_test(wrong_calls_and_files_name_the_cause),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}

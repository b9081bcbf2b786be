/* graze path, and files of paths as --edges. */
#include "tools/expect.h"

#define SQUARE "printf 'path,x,y\\na,0,0\\na,4,0\\na,4,4\\na,0,4\\na,0,0\\n' | graze path "
#define DISC(header) "printf '" header "\\no,1,0,1\\no,-1,0,1\\no,1,0,\\n' | graze path "
#define PAGE " --format svg | grep -o 'width.*viewBox=\"[^\"]*\"'"
#define MOUNT " examples/mount.dxf "
#define MESSAGES " 2>&1 >/dev/null"

static void offsets_keep_their_arcs_and_their_units(void **state) {
    (void)state;
    static const call calls[] = {
        {SQUARE "offset - --by -1 | sort -u", "0,1,1,0\n0,1,3,0\n0,3,1,0\n0,3,3,0\npath,x,y,bulge\n"},
        {SQUARE "offset - --by 1 | grep -c ',0.41421356237'", "4\n"},
        {SQUARE "offset - --by -0.75 --steps 9 2>&1 | cut -d, -f1 | uniq",
         "graze: stdin: nothing is left after 2 of the 9 steps\npath\n0\n1\n"},
        {SQUARE "offset - --by=-2.5 2>&1", "graze: stdin: nothing is left\npath,x,y,bulge\n"},
        {DISC("path,x,y,bulge") "offset - --by 0.1cm" PAGE,
         "width=\"4mm\" height=\"4mm\" viewBox=\"0 0 4 4\"\n"},
        {DISC("path,x (in),y (in),bulge") "offset - --by '12.7 mm'" PAGE,
         "width=\"76.2mm\" height=\"76.2mm\" viewBox=\"0 0 3 3\"\n"},
        {DISC("path,x,y,bulge") "offset - --by 1 --units cm -o o.DXF && graze path convert o.DXF" PAGE,
         "width=\"40mm\" height=\"40mm\" viewBox=\"0 0 4 4\"\n"},
        {SQUARE "offset - --by 1mm" MESSAGES,
         "graze: stdin names no unit, and is taken to be in mm; --units can say otherwise\n"},
        {SQUARE "convert - --format dxf | grep -A2 INSUNITS", "$INSUNITS\n70\n0\n"},
        {"graze path offset" MOUNT "--layer cut --by 3 2>&1 >/dev/null | tail -1",
         "graze: examples/mount.dxf: 8 outlines became 3\n"},
        {"sed '/^INSERT/,/^CUT/s/^CUT/HOLES/'" MOUNT
         "| graze path offset - --by 1 --format dxf | grep -A8 LWPOLY | "
         "grep -E 'CUT|HOLES' | sort | uniq -c | tr -d ' '",
         "4CUT\n4HOLES\n"},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

static void fillets_name_the_corners_that_got_less(void **state) {
    (void)state;
    static const call calls[] = {
        {SQUARE "fillet - --radius 1 2>&1 | grep -c -e '^a,.*,0.41421356237' -e graze", "4\n"},
        {SQUARE "fillet - --radius 3" MESSAGES " | tail -2",
         "graze: stdin:5: the corner at (0, 4) has room for a radius of only 2\n"
         "graze: stdin: 4 of 4 corners got less than the radius\n"},
        /* A tangent that was rounded is no corner. */
        {DISC("path,x,y,bulge") "convert - --format dxf | sed '/^42$/{n;s/.*/0.9999/}' | graze path fillet - "
                                "--radius 5 2>&1",
         "path,x,y,bulge\n0,1,0,0.9999\n0,-1,0,0.9999\n0,1,0,0\n"},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

static void check_lists_its_findings_by_place(void **state) {
    (void)state;
    static const call calls[] = {
        {SQUARE "check -; echo $?", "0\n"},
        {"printf 'path,x,y\\nz,0,0\\nz,2,2\\nz,2,0\\nz,0,2\\n' | graze path check -; echo $?",
         "stdin:2: open end at (0, 0) on path \"z\", 2 from the nearest other\n"
         "stdin:5: open end at (0, 2) on path \"z\", 2 from the nearest other\n"
         "stdin:4: crossing at (1, 1) on path \"z\", with line 2 on path \"z\"\n1\n"},
        {"(" SQUARE "convert -; printf 'b,%s,0\\n' 4,0 8,0 4,4 4,0) | graze path check - | cut -d' ' -f1-3",
         "stdin:9: doubled edge\n"},
        {"sed '/^45$/{n;s/.*/0/}'" MOUNT
         "| graze path check - --layer CUT -o list; echo $?; cut -d' ' -f2-9 list",
         "1\ndoubled edge at (69, 13.5) on layer \"CUT\",\ndoubled edge at (91, 13.5) on layer \"CUT\",\n"},
        {"graze path check" MOUNT
         "--layer CUT --join 0 --svg found.svg | cut -d' ' -f2-; grep -c 'circle class' found.svg",
         "open end at (0, 24) on layer \"CUT\", 0.004 from the nearest other\n"
         "open end at (0, 24.004) on layer \"CUT\", 0.004 from the nearest other\n2\n"},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

static void convert_loses_nothing(void **state) {
    (void)state;
    static const call calls[] = {
        {"graze path convert" MOUNT
         "-o a.csv && graze path convert a.csv -o a.dxf && graze path convert - <a.dxf | cmp - a.csv",
         ""},
        {"printf 'Title\\r\\nId;X;Y\\r\\n\"=a;b\";0,5;1\\r\\n\"=a;b\";2;3\\r\\ndot;1;1\\r\\n' | graze path "
         "convert - --map path=id",
         "path,x,y,bulge\n\"'=a;b\",0.5,1,0\n\"'=a;b\",2,3,0\ndot,1,1,0\n"},
        {"printf 'path,x,y\\nb,1,0\\nb,2,0\\na,1,0\\na,0,0\\n' | graze path convert - --join 0",
         "path,x,y,bulge\nb,0,0,0\nb,1,0,0\nb,2,0,0\n"},
        {"printf 'path,x,y,bulge\\na,5,1,0.5\\na,9,1,0\\na,9,4,0\\n' | graze path convert - --format svg | "
         "grep '<path'",
         "<path d=\"M 0 3 A 2.5 2.5 0 0 0 4 3 L 4 0\"/>\n"},
        {"sed 's/^CUT/a|b/; s/^BEND/a;b/'" MOUNT "| graze path convert - --format dxf | grep -c '^a_b$'",
         "10\n"},
        {"cp" MOUNT "own.dxf; graze path offset own.dxf --by 1 --layer none -o own.dxf; cmp own.dxf" MOUNT,
         ""},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

static void scenes_take_paths_as_edges(void **state) {
    (void)state;
    static const call calls[] = {
        {"graze nearest --edges" MOUNT "--set px=110 --set py=22 --precision f32",
         "row,index,distance,x,y\n0,1,8,102,22\n"},
        {"printf 'cx,cy,r,layer\\n24,12,1,probe\\n' | graze pairs - --edges" MOUNT
         "--keep layer --columns depth | cut -d, -f3-",
         "depth,layer_i,layer_j\n1,probe,BEND\n"},
        {"printf 'path,x,y\\ndot,9,9\\nw,3,-1\\nw,3,1\\nv,5,-1\\nv,5,1\\n' >w.csv; "
         "printf 'ox,oy,dx,dy\\n0,0,1,0\\n' | graze cast - --edges w.csv --all --columns index,t --check",
         "row,status,index,t\n0,one,0,3\n0,one,1,5\n"},
        /* A file of edges stays one, whatever else it has. */
        {"printf 'path,x,y,ex,ey\\nw,3,-1,3,1\\n' >e.csv; graze nearest --edges e.csv --set px=0 --set py=0",
         "row,index,distance,x,y\n0,0,3,3,0\n"},
    };
    expect_outputs(calls, LENGTH_OF(calls));
}

static void wrong_calls_and_files_are_refused(void **state) {
    (void)state;
    static const call calls[] = {
        {"graze path", "needs a command"},
        {"graze path ofset", "did you mean offset?"},
        {"graze path check", "needs a FILE"},
        {"graze path offset" MOUNT, "path offset needs --by LENGTH"},
        {"graze path offset" MOUNT "--by 1 --by 2", "--by is given twice"},
        {"graze path offset" MOUNT "--by 1px", "\"1px\" is not a length"},
        {"graze path offset" MOUNT "--by nan", "is not a length"},
        {"graze path offset" MOUNT "--by 1 --steps 0", "--steps takes a whole number"},
        {"graze path fillet" MOUNT "--radius -1", "--radius must be more than 0"},
        {"graze path fillet" MOUNT "--radius 1 --by 1", "path fillet does not take --by"},
        {"graze path convert" MOUNT "--format pdf", "csv, dxf or svg"},
        {"graze path convert" MOUNT "-o a.svg --svg a.svg", "--svg would replace a.svg"},
        {"cp" MOUNT "m; graze path check m -o m", "would replace the drawing"},
        {"graze path convert" MOUNT ">/dev/full", "No space left"},
        {SQUARE "offset - --by 1e60 --format svg", "stdin is too large for SVG"},
        {SQUARE "check - --layer a", "stdin is not DXF"},
        {"printf 'x,y\\n0,0\\n' | graze path check -", "stdin:1: the header has no column path"},
        {"printf 'path,x,y\\na,0,\\n' | graze path check -", "stdin:2: column y is empty"},
        {"printf 'path,x,y\\n,0,0\\n' | graze path check -", "stdin:2: column path is empty"},
        {"printf 'path,x,y\\na,0,0\\nb,0,0\\na,1,1\\n' | graze path check -",
         "stdin:4: path \"a\" ended on line 2"},
        {"printf 'px (in),py (in)\\n0,0\\n' | graze nearest - --edges" MOUNT, "convert them to one unit"},
    };
    expect_refusals(calls, LENGTH_OF(calls));
    assert_contains(run_command("graze help path").out, "graze path offset FILE --by LENGTH");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(offsets_keep_their_arcs_and_their_units),
        cmocka_unit_test(fillets_name_the_corners_that_got_less),
        cmocka_unit_test(check_lists_its_findings_by_place),
        cmocka_unit_test(convert_loses_nothing),
        cmocka_unit_test(scenes_take_paths_as_edges),
        cmocka_unit_test(wrong_calls_and_files_are_refused),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}

#include "tools/gcode/grammar.h"

#include "support/random.h"

#include <complex.h>
#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RAPID, FEED, CLOCKWISE, COUNTER_CLOCKWISE, NO_MOTION };

static const double safe_height = 5;

/* Lengths are in millimetres. */
typedef struct author {
    FILE *file;
    generator random;
    double tool_diameter, unit;
    bool is_incremental, has_numbers, is_line_begun, is_compensated;
    int line, motion, tool;
    double complex at; /* As printed. */
    double height;
} author;

static bool chance(author *pen, size_t count) { return one_in(&pen->random, count); }
static double between(author *pen, double low, double high) {
    return random_between(&pen->random, low, high);
}

/* Adds to the line, and ends it if the text ends in a line feed. */
__attribute__((format(printf, 2, 3))) static void say(author *pen, const char *format, ...) {
    if (pen->is_line_begun && *format != '\n')
        fputc(' ', pen->file);
    else if (!pen->is_line_begun && pen->has_numbers && *format != '/')
        fprintf(pen->file, "N%d ", 10 * ++pen->line);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(pen->file, format, arguments);
    va_end(arguments);
    pen->is_line_begun = format[strlen(format) - 1] != '\n';
}

/* Returns the length as it is printed. */
static double say_length(author *pen, char letter, double length) {
    double scale = pen->unit == 1 ? 1e4 : 1e5, value = round(length / pen->unit * scale) / scale;
    say(pen, "%c%.*f", letter, pen->unit == 1 ? 4 : 5, value + 0.0);
    return value * pen->unit;
}

static double say_axis(author *pen, char letter, double from, double to) {
    return pen->is_incremental ? from + say_length(pen, letter, to - from) : say_length(pen, letter, to);
}

static void say_place(author *pen, double complex to) {
    double x = creal(pen->at), y = cimag(pen->at);
    bool has_x = creal(to) != x || cimag(to) == y || chance(pen, 2), has_y = cimag(to) != y || chance(pen, 2);
    x = has_x ? say_axis(pen, 'X', x, creal(to)) : x;
    y = has_y ? say_axis(pen, 'Y', y, cimag(to)) : y;
    pen->at = x + I * y;
}

static void say_motion(author *pen, int motion) {
    if (motion != pen->motion || chance(pen, 4))
        say(pen, "G%d", motion);
    pen->motion = motion;
}

static void say_feed(author *pen) {
    say(pen, "F%d", random_int(&pen->random, 1, 9) * (pen->unit == 1 ? 100 : 5));
}

static void go_to_height(author *pen, int motion, double height) {
    say_motion(pen, motion);
    pen->height = say_axis(pen, 'Z', pen->height, height);
    if (motion == FEED)
        say_feed(pen);
    say(pen, "\n");
}

/* These two leave the line open. */
static void line_to(author *pen, int motion, double complex end) {
    say_motion(pen, motion);
    say_place(pen, end);
}

static void arc_to(author *pen, double complex end, double turning) {
    double complex start = pen->at;
    line_to(pen, turning < 0 ? CLOCKWISE : COUNTER_CLOCKWISE, end);
    double complex chord = pen->at - start, radial = chord / 2 * (1 + I / tan(turning / 2));
    if (fabs(turning) < 3 && chance(pen, 3)) {
        say_length(pen, 'R', cabs(radial));
    } else {
        say_length(pen, 'I', creal(radial));
        say_length(pen, 'J', cimag(radial));
    }
}

/* From wherever the tool is. */
static void approach(author *pen, double complex place) {
    bool was_incremental = pen->is_incremental;
    pen->is_incremental = false;
    if (was_incremental)
        say(pen, "G90");
    go_to_height(pen, RAPID, safe_height);
    pen->at = NAN + I * NAN;
    line_to(pen, RAPID, place);
    say(pen, "\n");
    if (was_incremental)
        say(pen, "G91\n");
    pen->is_incremental = was_incremental;
}

static double complex any_place(author *pen) {
    double x = between(pen, -200, 200);
    return x + I * between(pen, -200, 200);
}

/* Ends a cut's line, now and then with something that happens on it or after it. */
static void end_cut(author *pen) {
    static const char *const beside[] = {"S0", "S800", "S12000", "M8",     "M9",
                                         "M3", "M5",   "M1",     "(wall)", "; edge"};
    static const char *const after[] = {"S0", "S800", "G4 P0.5", "M8",       "M9",  "M0",    "M4",
                                        "M5", "F250", "(pass)",  "/G4 P0.2", "/M8", "/S400", "/M1"};
    if (chance(pen, 8))
        say_feed(pen);
    if (chance(pen, 8))
        say(pen, "%s", RANDOM_ITEM(&pen->random, beside));
    say(pen, "\n");
    const char *extra = RANDOM_ITEM(&pen->random, after);
    if (!chance(pen, 7) || (*extra == '/' && pen->is_compensated))
        return;
    if (!pen->is_compensated && chance(pen, 6))
        say(pen, "G30.1\n");
    else if (!pen->is_compensated && pen->motion == FEED && chance(pen, 3))
        say(pen, pen->is_incremental ? "/Z-0.01\n/Z0.01\n" : "/Z-0.25\n");
    else
        say(pen, *extra == '/' ? "/%s\n" : "%s\n", extra + (*extra == '/'));
}

static void begin_compensation(author *pen) {
    pen->is_compensated = true;
    say(pen, "G4%d.1 D%.6f", random_int(&pen->random, 1, 2), pen->tool_diameter / pen->unit);
    if (chance(pen, 3))
        say(pen, "\n");
}

/* A polygon whose corners lie around a circle, and whose edges may bulge. */
static void cut_contour(author *pen) {
    double complex middle = any_place(pen);
    int corners = random_int(&pen->random, 4, 7), sense = random_sign(&pen->random);
    double size = between(pen, 40, 70);
    approach(pen, middle + size - 25 * sense * I);
    go_to_height(pen, FEED, -between(pen, 0.5, 3));
    if (pen->tool_diameter > 0 && !chance(pen, 4))
        begin_compensation(pen);
    line_to(pen, FEED, middle + size);
    end_cut(pen);
    double complex first = pen->at;
    for (int i = 1; i <= corners; i++) {
        double reach = size * between(pen, 0.85, 1.15);
        double complex corner =
            i == corners ? first : middle + reach * cexp(2 * M_PI * I * sense * i / corners);
        double turning = between(pen, 0.2, 0.7);
        if (chance(pen, 3))
            arc_to(pen, corner, random_sign(&pen->random) * turning);
        else
            line_to(pen, FEED, corner);
        end_cut(pen);
    }
    if (pen->is_compensated && chance(pen, 3))
        go_to_height(pen, RAPID, safe_height);
    if (pen->is_compensated)
        say(pen, chance(pen, 2) ? "G40\n" : "G40");
    pen->is_compensated = false;
    line_to(pen, FEED, middle + size + 25 * sense * I);
    say(pen, "\n");
}

static void cut_bore(author *pen) {
    double radius = between(pen, 2, 20), angle = chance(pen, 2) ? 0 : between(pen, 0, 2 * M_PI);
    double complex radial = radius * cexp(I * angle);
    approach(pen, any_place(pen));
    go_to_height(pen, FEED, 0);
    for (int turn = random_int(&pen->random, 1, 3); turn > 0; turn--) {
        bool is_absolute = !pen->is_incremental && chance(pen, 6);
        if (is_absolute)
            say(pen, "G90.1");
        say_motion(pen, COUNTER_CLOCKWISE);
        if (!chance(pen, 3))
            say_place(pen, pen->at);
        pen->height = say_axis(pen, 'Z', pen->height, pen->height - 1);
        say_length(pen, 'I', creal(radial + is_absolute * pen->at));
        say_length(pen, 'J', cimag(radial + is_absolute * pen->at));
        say(pen, chance(pen, 5) ? "P2\n" : "\n");
        if (is_absolute)
            say(pen, "G91.1\n");
    }
    arc_to(pen, pen->at + radial, M_PI);
    end_cut(pen);
}

static void burn_rows(author *pen) {
    approach(pen, any_place(pen));
    say(pen, "M4 S0");
    say_feed(pen);
    say(pen, "\n");
    for (int dash = 0; dash < 8; dash++) {
        line_to(pen, FEED, pen->at + (dash % 4 == 3 ? 5 * I : between(pen, 3, 12) * (dash < 4 ? 1 : -1)));
        say(pen, "S%d\n", 500 * random_int(&pen->random, 0, 2));
    }
    say(pen, "M5\n");
}

static void drill_holes(author *pen) {
    static const char *const cycles[] = {"G81", "G81", "G82 P0.3", "G83 Q0.5", "G73 Q0.5",
                                         "G84", "G85", "G86 P1",   "G89 P1"};
    approach(pen, any_place(pen));
    say(pen, "M3 S900\n");
    say(pen, "G9%d", random_int(&pen->random, 8, 9));
    say(pen, "%s", RANDOM_ITEM(&pen->random, cycles));
    say_feed(pen);
    say_length(pen, 'Z', -4);
    for (int hole = 0, holes = random_int(&pen->random, 1, 4); hole < holes; hole++) {
        if (hole && chance(pen, 4))
            say(pen, "G9%d", random_int(&pen->random, 8, 9));
        say_place(pen, pen->at + any_place(pen) / 10);
        if (!hole || chance(pen, 3))
            say_length(pen, 'R', between(pen, 1, 7) - pen->is_incremental * safe_height);
        say(pen, pen->is_incremental && chance(pen, 3) ? "L4\n" : "\n");
    }
    say(pen, "G80\n");
    pen->motion = NO_MOTION;
}

/* A ramp in another plane, and moves that give their time. */
static void cut_in_space(author *pen) {
    approach(pen, any_place(pen));
    go_to_height(pen, FEED, 2);
    say(pen, "G18");
    line_to(pen, CLOCKWISE, pen->at + 2.54);
    say_axis(pen, 'Z', pen->height, pen->height - 2.54);
    say_length(pen, 'I', 2.54);
    say(pen, "\n");
    say(pen, "G17 G93\n");
    for (int i = 0; i < 3; i++) {
        line_to(pen, FEED, pen->at + any_place(pen) / 10);
        say(pen, "A%d F%d\n", 10 * i, 20 + i);
    }
    say(pen, "G94\n");
}

static void change_tool(author *pen) {
    static const char *const retreats[] = {"G91 G28 Z0", "G90 G53 G0 Z0", "G30", "G90 G28 X0 Y0",
                                           "G90 G0 Z2"};
    say(pen, "M5 M9\n");
    say(pen, "%s\n", RANDOM_ITEM(&pen->random, retreats));
    if (!pen->tool || pen->tool_diameter == 0)
        pen->tool = random_int(&pen->random, 1, GRAMMAR_TOOLS);
    say(pen, "T%d M6\n", pen->tool);
    say(pen, chance(pen, 2) ? "G43 H%d\n" : "(tool %d)\n", pen->tool);
    say(pen, "S12000 M3\n");
    say(pen, "G9%d\n", pen->is_incremental);
    pen->motion = NO_MOTION;
}

static void change_modes(author *pen) {
    static const char *const settings[] = {
        "G55", "G54",       "G92 X1 Y2",       "G92 Z1",           "G92.1",        "G52 X2", "G49",
        "G61", "G64 P0.01", "G10 L2 P2 X3 Y1", "G10 L2 P1 X-2 Y1", "G10 L20 P0 X0"};
    if (chance(pen, 4))
        pen->unit = pen->unit == 1 ? 25.4 : 1;
    pen->is_incremental ^= chance(pen, 3);
    say(pen, "G2%d G9%d\n", pen->unit == 1, pen->is_incremental);
    say(pen, "%s\n", RANDOM_ITEM(&pen->random, settings));
}

char *grammar_program(uint64_t seed, double tool_diameter) {
    static void (*const operations[])(author *) = {cut_contour,  cut_contour, cut_contour,  cut_bore,
                                                   burn_rows,    drill_holes, cut_in_space, change_tool,
                                                   change_modes, change_modes};
    char *text;
    size_t size;
    author pen = {open_memstream(&text, &size), {seed}, tool_diameter, .motion = NO_MOTION};
    pen.unit = chance(&pen, 3) ? 25.4 : 1;
    pen.is_incremental = chance(&pen, 3);
    pen.has_numbers = chance(&pen, 3);
    bool has_markers = chance(&pen, 3);
    fputs(has_markers ? "%\nO1001 (part)\n" : "(part)\n", pen.file);
    say(&pen, "G17 G2%d G40 G49 G80 G9%d G94\n", pen.unit == 1, pen.is_incremental);
    if (tool_diameter > 0 || chance(&pen, 2))
        change_tool(&pen);
    cut_contour(&pen);
    for (int i = random_int(&pen.random, 2, 6); i > 0; i--)
        RANDOM_ITEM(&pen.random, operations)(&pen);
    approach(&pen, 0);
    say(&pen, chance(&pen, 2) ? "M2\n" : "M30\n");
    fputs(has_markers ? "%\n" : "", pen.file);
    fclose(pen.file);
    return text;
}

static bool starts_word(const char *program, size_t at) {
    return isupper((unsigned char)program[at]) && (at == 0 || strchr(" \n/", program[at - 1]));
}

/* Numbers of tools stay among those that exist. */
static void write_spoiled(FILE *file, const char *word, int length, generator *random) {
    static const char *const strangers[] = {
        "G0",  "G1",  "G2",  "G3",  "G4",    "G4 P1",    "G9",    "G10",   "G18", "G19", "G20",
        "G21", "G28", "G30", "G40", "G41",   "G43",      "G44",   "G49",   "G53", "G55", "G64",
        "G80", "G81", "G83", "G90", "G90.1", "G42.1 D5", "G38.2", "G33",   "G91", "G92", "G93",
        "G94", "G95", "G96", "G98", "M2",    "M3",       "M4",    "M5",    "M6",  "M7",  "M10",
        "M48", "M61", "M62", "F0",  "F-1",   "S-1",      "T1.5",  "A1",    "D2",  "E1",  "H1",
        "I1",  "J1",  "K0",  "L0",  "L2",    "N5",       "P1",    "P.5",   "Q0",  "Q1",  "R1",
        "R-9", "U1",  "X1",  "Z1",  "(a",    "(a(b))",   "%",     "G92.1", "G52"};
    static const char letters[] = "AEFIJKLPQRSXYZ";
    static const double factors[] = {0, -1, 0.5, 1.001, 0.05, 3};
    double value = strtod(word + 1, NULL);
    int way = random_int(random, 0, 9);
    if (way == 0)
        return;
    if (way == 1)
        fprintf(file, "%.*s %.*s", length, word, length, word);
    else if (way == 2)
        fprintf(file, "%c%.*s", letters[random_below(random, strlen(letters))], length - 1, word + 1);
    else if (way <= 4 && !strchr("GMTH", *word))
        fprintf(file, "%c%.4f", *word, value * RANDOM_ITEM(random, factors));
    else
        fprintf(file, "%.*s %s", way <= 6 ? 0 : length, word, RANDOM_ITEM(random, strangers));
}

char *grammar_spoil(const char *program, uint64_t seed) {
    generator random = {seed};
    size_t at, size = strlen(program);
    do
        at = random_below(&random, size);
    while (!starts_word(program, at));
    size_t length = strcspn(program + at, " \n");
    char *text;
    FILE *file = open_memstream(&text, &size);
    fwrite(program, 1, at, file);
    write_spoiled(file, program + at, (int)length, &random);
    fputs(program + at + length, file);
    fclose(file);
    return text;
}

#include "tools/gcode/contours.h"

#include "support/random.h"
#include "support/testing.h"

#include <complex.h>
#include <math.h>
#include <stdio.h>

enum { MOST_CORNERS = 10, SPACING = 150, CONTOURS_A_ROW = 5 };

const dialect dialects[DIALECT_COUNT] = {
    {"G21 G90", false, false}, {"G21 G91", false, true}, {"G20 G90", true, false}, {"G20 G91", true, true}};

typedef struct author {
    FILE *file;
    contour_plan plan;
    generator random;
    double unit;
    double complex at; /* As printed. */
    int motion;
} author;

static double complex printed(const author *pen, double complex point) {
    double step = pen->unit * (pen->plan.speech->is_in_inches ? 1e-5 : 1e-4);
    return step * (round(creal(point) / step) + I * round(cimag(point) / step));
}

static void write_pair(const author *pen, const char *letters, double complex pair) {
    fprintf(pen->file, "%c%.5f %c%.5f ", letters[0], creal(pair) / pen->unit, letters[1],
            cimag(pair) / pen->unit);
}

/* An arc through the angle, or a line if that is 0. Returns the direction at its end. */
static double complex move_to(author *pen, double complex end, double turning, int feed) {
    int motion = turning == 0 ? feed > 0 : 2 + (turning > 0);
    end = printed(pen, end);
    double complex chord = end - pen->at;
    if (motion != pen->motion)
        fprintf(pen->file, "G%d ", motion);
    write_pair(pen, "XY", pen->plan.speech->is_incremental ? chord : end);
    if (turning != 0 && fabs(turning) < 2 && one_in(&pen->random, 3))
        fprintf(pen->file, "R%.5f ", cabs(chord) / 2 / sin(fabs(turning) / 2) / pen->unit);
    else if (turning != 0)
        write_pair(pen, "IJ", printed(pen, chord / 2 * (1 + I / tan(turning / 2))));
    fprintf(pen->file, feed ? "F%d\n" : "\n", feed);
    pen->motion = motion;
    pen->at = end;
    return chord / cabs(chord) * cexp(I * turning / 2);
}

static void move_in_z(author *pen, int motion, double from, double to) {
    fprintf(pen->file, "G%d Z%.4f F%d\n", motion, pen->plan.speech->is_incremental ? to - from : to,
            LEAD_FEED);
    pen->motion = motion;
}

/* A line, an arc, or two moves that are tangent or nearly so. */
static void write_edge(author *pen, double complex end) {
    double complex chord = end - pen->at;
    double bend =
        random_sign(&pen->random) * random_between(&pen->random, 0.1, pen->plan.is_cramped ? 2 : 0.6);
    size_t kind = random_below(&pen->random, 5);
    if (kind < 3) {
        move_to(pen, end, kind ? bend : 0, CONTOUR_FEED);
        return;
    }
    double kink = random_between(&pen->random, -0.04, 0.04);
    double complex middle = pen->at + chord / 2 * cexp(I * (kind == 3 ? kink : bend / 4));
    double complex heading = move_to(pen, middle, 0, CONTOUR_FEED);
    double tangent_turning = 2 * carg((end - middle) / heading);
    move_to(pen, end, kind == 3 ? 0 : tangent_turning + (one_in(&pen->random, 2) ? kink : 0), CONTOUR_FEED);
}

static int place_corners(author *pen, double complex centre, double complex *corners) {
    bool is_cramped = pen->plan.is_cramped;
    int count = random_int(&pen->random, 4, is_cramped ? MOST_CORNERS : 6);
    double sense = random_sign(&pen->random), first = random_between(&pen->random, 0, 7);
    for (int i = 0; i < count; i++) {
        double angle = first + sense * 2 * M_PI * (i + random_between(&pen->random, -0.1, 0.1)) / count;
        bool is_neck = is_cramped && i > 1 && one_in(&pen->random, 3);
        corners[i] = centre + cexp(I * angle) * (is_neck ? random_between(&pen->random, 1, 6)
                                                         : random_between(&pen->random, 32, 50));
    }
    return count;
}

/* It starts and ends in the middle of a straight edge, with leads on the tool's side. */
static void write_contour(author *pen, double complex centre) {
    double complex corners[MOST_CORNERS];
    int count = place_corners(pen, centre, corners);
    double side = random_sign(&pen->random);
    double complex start = (corners[0] + corners[1]) / 2;
    double complex ahead = (corners[1] - start) / cabs(corners[1] - start), away = I * side * ahead;
    size_t lead = random_below(&pen->random, 4);
    double complex homes[] = {9 * away - 2 * ahead, 12 * away, 6 * away - 6 * ahead,
                              -9 * ahead + random_between(&pen->random, -0.6, 0.6) * away};
    move_to(pen, start + homes[lead], 0, 0);
    move_in_z(pen, 1, 0.25, -0.125);
    if (pen->plan.tool_diameter > 0)
        fprintf(pen->file, "G%s D%.8f\n", side > 0 ? "41.1" : "42.1", pen->plan.tool_diameter / pen->unit);
    if (lead == 1)
        move_to(pen, start + 6 * away - 6 * ahead, 0, LEAD_FEED);
    move_to(pen, start, lead == 1 || lead == 2 ? side * M_PI / 2 : 0, LEAD_FEED);
    move_to(pen, corners[1], 0, CONTOUR_FEED);
    for (int i = 2; i <= count; i++)
        write_edge(pen, corners[i % count]);
    move_to(pen, start, 0, CONTOUR_FEED);
    if (one_in(&pen->random, 2))
        move_to(pen, start + 6 * away + 6 * ahead, side * M_PI / 2, LEAD_FEED);
    fputs("G40\n", pen->file);
    move_to(pen, start + 10 * away + ahead, 0, LEAD_FEED);
    move_in_z(pen, 0, -0.125, 0.25);
}

void write_contours(const char *path, contour_plan plan) {
    author pen = {fopen(path, "w"), plan, {plan.seed}, plan.speech->is_in_inches ? 25.4 : 1, 0, 0};
    assert_non_null(pen.file);
    fprintf(pen.file, "G17 %s\nG0 X0 Y0 Z0.25\n", plan.speech->name);
    for (size_t i = 0; i < plan.count; i++) {
        size_t row = i / CONTOURS_A_ROW, column = i % CONTOURS_A_ROW;
        write_contour(&pen, SPACING * ((double)column - 1 + I * (double)row));
    }
    fputs("M2\n", pen.file);
    assert_int_equal(fclose(pen.file), 0);
}

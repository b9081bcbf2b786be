/* A model of how grbl 1.1 reads an arc: in f32, and in machine coordinates. No arc that a command writes may
 * depend on the work offset. The model shares no code with the tool. An argument multiplies the programs. */
#include "support/random.h"
#include "support/testing.h"
#include "tools/gcode/grammar.h"
#include "tools/run_command.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { OFFSETS = 40, MOST_ARCS = 4096 };

static uint64_t rounds = 1;

typedef struct model {
    float offset[3], position[3];
    int motion, plane;
    bool is_in_inches, is_incremental, has_absolute_centres;
    float *sweeps; /* NaN for an arc that is refused for its numbers. */
    size_t count;
} model;

/* Up to eight digits make a whole number, which is then scaled down by hundreds and tens. */
static float read_number(const char **text) {
    bool is_negative = **text == '-', has_point = false;
    uint32_t whole = 0;
    int digits = 0, exponent = 0;
    for (*text += is_negative; isdigit((unsigned char)**text) || **text == '.'; ++*text) {
        has_point |= **text == '.';
        if (**text != '.' && ++digits <= 8) {
            whole = 10 * whole + (uint32_t)(**text - '0');
            exponent -= has_point;
        }
    }
    float value = (float)whole;
    for (; exponent < 0; exponent += 2)
        value *= exponent < -1 ? 0.01F : 0.1F;
    return is_negative ? -value : value;
}

/* NaN stands for a word that is not there. */
static float sweep_of(const model *grbl, const float *words, const float *target) {
    int first = (3 - grbl->plane) % 3, second = (first + 1) % 3;
    float x = target[first] - grbl->position[first], y = target[second] - grbl->position[second];
    float i = words['I' - 'A' + first], j = words['I' - 'A' + second], radius = words['R' - 'A'];
    i = isnan(i) ? 0 : i;
    j = isnan(j) ? 0 : j;
    if (!isnan(radius)) {
        float rise = -sqrtf(4 * radius * radius - x * x - y * y) / sqrtf(x * x + y * y);
        rise = (grbl->motion == 3) != (radius < 0) ? -rise : rise;
        i = 0.5F * (x - y * rise);
        j = 0.5F * (y + x * rise);
    }
    float u = target[first] - (grbl->position[first] + i), v = target[second] - (grbl->position[second] + j);
    float angle = atan2f(-i * v + j * u, -i * u - j * v) * (grbl->motion == 2 ? -1.0F : 1.0F);
    return angle <= 5e-7F ? angle + 2 * (float)M_PI : angle;
}

/* Gives false for a code that takes the line's axis words for itself. */
static bool set_mode(model *grbl, int tenths) {
    if (tenths <= 30 || (tenths >= 730 && tenths <= 890))
        grbl->motion = tenths / 10;
    if (tenths >= 170 && tenths <= 190)
        grbl->plane = tenths / 10 - 17;
    if (tenths == 200 || tenths == 210)
        grbl->is_in_inches = tenths == 200;
    if (tenths == 900 || tenths == 910)
        grbl->is_incremental = tenths == 910;
    if (tenths == 901 || tenths == 911)
        grbl->has_absolute_centres = tenths == 901;
    return tenths != 100 && tenths != 280 && tenths != 300 && tenths != 520 && tenths != 530 && tenths != 920;
}

static void run_line(model *grbl, const char *text) {
    float words[26];
    for (size_t i = 0; i < LENGTH_OF(words); i++)
        words[i] = NAN;
    bool moves = true;
    while (!strchr("\n(;", *text)) {
        char letter = *text++;
        if (isupper((unsigned char)letter))
            words[letter - 'A'] = read_number(&text);
        if (letter == 'G')
            moves &= set_mode(grbl, (int)lroundf(10 * words['G' - 'A']));
    }
    for (const char *letter = "XYZIJKR"; *letter && grbl->is_in_inches; letter++)
        words[*letter - 'A'] *= 25.4F;
    float target[3];
    bool has_axis = false;
    for (int axis = 0; axis < 3; axis++) {
        float given = words['X' - 'A' + axis];
        has_axis |= !isnan(given) && axis != (5 - grbl->plane) % 3;
        target[axis] = given + (grbl->is_incremental ? grbl->position[axis] : grbl->offset[axis]);
        target[axis] = isnan(given) || !moves ? grbl->position[axis] : target[axis];
    }
    if (moves && has_axis && (grbl->motion == 2 || grbl->motion == 3) && !grbl->has_absolute_centres) {
        assert_true(grbl->count < MOST_ARCS);
        grbl->sweeps[grbl->count++] = sweep_of(grbl, words, target);
    }
    memcpy(grbl->position, target, sizeof target);
}

/* The arcs that are lost, refused or turned into circles at some offset within 2 m. */
static size_t count_unsteady_arcs(const char *program) {
    static float sweeps[OFFSETS][MOST_ARCS];
    generator random = {1};
    size_t count = 0, unsteady = 0;
    for (size_t k = 0; k < OFFSETS; k++) {
        model grbl = {.sweeps = sweeps[k]};
        for (size_t axis = 0; axis < 3 && k > 0; axis++)
            grbl.offset[axis] = (float)random_between(&random, k % 2 ? -2000 : -300, 0);
        for (const char *line = program; *line; line = strchr(line, '\n') + 1)
            run_line(&grbl, line);
        count = grbl.count;
    }
    for (size_t i = 0; i < count; i++) {
        size_t k = 1;
        while (k < OFFSETS && fabsf(sweeps[k][i] - sweeps[0][i]) < 0.5F)
            k++;
        unsteady += k < OFFSETS;
    }
    return unsteady;
}

/* Circles, half circles by R, and arcs that end a hair before or after their start, with leads. */
static char *hard_program(uint64_t seed) {
    generator random = {seed};
    char *text;
    size_t size;
    FILE *file = open_memstream(&text, &size);
    fputs("G21 G90 F300\n", file);
    for (int i = 0; i < 100; i++) {
        double x = random_int(&random, -3000, 3000) / 10.0, y = random_int(&random, -3000, 3000) / 10.0;
        double r = random_int(&random, 80, 300) / 10.0,
               angle = one_in(&random, 3) ? 0 : random_between(&random, 0, 7);
        double u = r * cos(angle), v = r * sin(angle), hair = random_int(&random, -2, 2) * 1e-5;
        bool is_half = one_in(&random, 4), is_offset = !is_half && one_in(&random, 2);
        fprintf(file, "G0 X%.4f Y%.4f Z0\n%sG1 X%.1f Y%.1f\n", x + v, y - u, is_offset ? "G42 " : "", x, y);
        if (is_half)
            fprintf(file, "G3 X%.1f Y%.1f R10\n", x - 12, y - 16);
        else
            fprintf(file, "G3 X%.*f Y%.*f Z%d I%.4f J%.4f\n", hair != 0 ? 5 : 1, x + hair * sin(angle),
                    hair != 0 ? 5 : random_int(&random, 1, 3), y - hair * cos(angle),
                    -random_int(&random, 0, 1), -u, -v);
        fputs("G0 Z5\nG40 G91 X1\nG90\n", file);
    }
    fclose(file);
    return text;
}

static void no_arc_that_is_written_depends_on_the_work_offset(void **state) {
    (void)state;
    static const char *const commands[] = {"repair", "fillet --radius 2mm",
                                           "compensate --tool-diameter 3.175mm"};
    size_t before = 0;
    for (uint64_t seed = 0; seed < 20 * rounds; seed++) {
        char *text = seed % 2 ? grammar_program(seed, 3.175) : hard_program(seed);
        before += count_unsteady_arcs(text);
        write_file("p", text);
        free(text);
        for (size_t i = 0; i < LENGTH_OF(commands); i++) {
            command_result result = run_command("graze gcode %s p", commands[i]);
            if (seed % 2 && result.status == 1 && strstr(result.err, " gouge: "))
                continue;
            if (result.status != 0 || count_unsteady_arcs(result.out) > 0)
                fail_msg("%s, seed %u: exit %d\n%s", commands[i], (unsigned)seed, result.status, result.err);
        }
    }
    assert_true(before > 300);
}

int main(int argc, char **argv) {
    rounds = argc > 1 ? strtoul(argv[1], NULL, 10) : 1;
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_arc_that_is_written_depends_on_the_work_offset)};
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}

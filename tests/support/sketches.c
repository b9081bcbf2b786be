#include "support/sketches.h"

#include <math.h>
#include <string.h>

#define FULL_TURN 6.283185307179586

/* Columns that belong together: a point, a direction, a velocity, a line or a lone number. */
typedef struct operand {
    graze_kind kind; /* That of the first column. */
    double *values;
    size_t width;
} operand;

typedef struct operands {
    operand items[GRAZE_MAX_INPUTS];
    size_t count;
} operands;

static size_t width_of(graze_kind kind) {
    switch (kind) {
    case GRAZE_KIND_X:
    case GRAZE_KIND_DIRECTION_X:
    case GRAZE_KIND_VELOCITY_X: return 2;
    case GRAZE_KIND_LINE_A: return 3;
    default: return 1;
    }
}

static operands operands_of(const graze_query *query, row *inputs) {
    operands all = {.count = 0};
    for (size_t k = 0; k < query->input_count; k += width_of(query->inputs[k].kind)) {
        graze_kind kind = query->inputs[k].kind;
        all.items[all.count++] = (operand){kind, &inputs->values[k], width_of(kind)};
    }
    return all;
}

static bool is_radius(graze_kind kind) {
    return kind == GRAZE_KIND_LENGTH || kind == GRAZE_KIND_SIGNED_RADIUS;
}
static bool is_heading(graze_kind kind) {
    return kind == GRAZE_KIND_DIRECTION_X || kind == GRAZE_KIND_VELOCITY_X;
}
static bool is_never_zero(graze_kind kind) {
    return kind == GRAZE_KIND_DIRECTION_X || kind == GRAZE_KIND_LINE_A;
}

/* Stays finite where the value was, so that a row is invalid only by intent. */
static double times(double value, double factor) {
    return isfinite(value) ? nearest_finite(F64, value * factor) : value;
}

static void multiply(operand target, double factor) {
    for (size_t k = 0; k < target.width; k++) {
        target.values[k] = times(target.values[k], factor);
    }
}

/* A random one of the first `count` operands that has this kind, or NULL. */
static const operand *pick(const operands *all, size_t count, graze_kind kind, generator *random) {
    const operand *picked = NULL;
    size_t seen = 0;
    for (size_t k = 0; k < count && k < all->count; k++) {
        if (all->items[k].kind == kind && one_in(random, ++seen)) {
            picked = &all->items[k];
        }
    }
    return picked;
}

/* Makes a row of arbitrary numbers valid, lifts half of the time limits, and gives edges all sorts of bulge.
 */
static row tidied(const graze_query *query, row inputs, generator *random) {
    operands all = operands_of(query, &inputs);
    for (size_t k = 0; k < all.count; k++) {
        double *values = all.items[k].values;
        graze_kind kind = all.items[k].kind;
        if (kind == GRAZE_KIND_LENGTH) {
            values[0] = fabs(values[0]);
        } else if (kind == GRAZE_KIND_TMAX) {
            values[0] = one_in(random, 2) ? INFINITY : fabs(values[0]);
        } else if (kind == GRAZE_KIND_BULGE) {
            static const double factors[] = {0, 0, 0, 1, 1, 0.5, 0.25, 0.125, 8, 0x1p-12, 0x1p-30};
            values[0] *= RANDOM_ITEM(random, factors);
        } else if (is_never_zero(kind) && values[0] == 0 && values[1] == 0) {
            values[random_below(random, 2)] = 1;
        }
    }
    return inputs;
}

void move_scene(const graze_query *query, row *inputs, double scale, double x, double y) {
    operands all = operands_of(query, inputs);
    for (size_t k = 0; k < all.count; k++) {
        double *values = all.items[k].values;
        graze_kind kind = all.items[k].kind;
        if (kind == GRAZE_KIND_X || kind == GRAZE_KIND_VELOCITY_X || is_radius(kind)) {
            multiply(all.items[k], scale);
        }
        if (kind == GRAZE_KIND_LINE_A) {
            values[2] = times(values[2], scale);
        }
        if (x == 0 && y == 0) {
            continue; /* Adding 0 would lose the sign of -0. */
        }
        if (kind == GRAZE_KIND_X) {
            values[0] += x;
            values[1] += y;
        } else if (kind == GRAZE_KIND_LINE_A) {
            values[2] -= values[0] * x + values[1] * y;
        }
    }
}

void stretch_directions(const graze_query *query, row *inputs, generator *random, int reach) {
    operands all = operands_of(query, inputs);
    for (size_t k = 0; k < all.count; k++) {
        if (is_heading(all.items[k].kind) || all.items[k].kind == GRAZE_KIND_LINE_A) {
            multiply(all.items[k], ldexp(1, random_int(random, -reach, reach)));
        }
    }
}

double special_value(const precision *type, size_t index) {
    double smallest = ldexp(1, type->least_exponent);
    double least_normal = ldexp(smallest, type->digits - 1);
    const double values[SPECIAL_VALUE_COUNT] = {
        NAN,          -nan("0x5555555555555"), INFINITY,       -INFINITY, 0, -0.0, -1, smallest, -smallest,
        least_normal, type->largest,           -type->largest,
    };
    return values[index];
}

row sketch_scattered(const question *asked, generator *random) {
    row inputs = {{0}};
    for (size_t k = 0; k < asked->query->input_count; k++) {
        bool is_offset = asked->query->inputs[k].kind == GRAZE_KIND_LINE_C;
        inputs.values[k] = random_between(random, -8, 8) * (is_offset ? 5 : 1);
    }
    return tidied(asked->query, inputs, random);
}

row sketch_integers(const question *asked, generator *random) {
    static const double pools[][8] = {
        {-1, -1, -0.0, 0, 0, 1, 1, 2}, {-2, -1, 0, 0, 1, 2, 3, 4}, {-5, -4, -3, 0, 0, 3, 4, 5}};
    const double *pool = RANDOM_ITEM(random, pools);
    row inputs = {{0}};
    for (size_t k = 0; k < asked->query->input_count; k++) {
        inputs.values[k] = pool[random_below(random, 8)];
    }
    /* Chance alone seldom gives one circle twice. */
    operands all = operands_of(asked->query, &inputs);
    bool repeats = one_in(random, 4);
    for (size_t k = 0; repeats && k < all.count; k++) {
        operand copy = all.items[k];
        const operand *original = pick(&all, k, copy.kind, random);
        if (original && !is_heading(copy.kind)) {
            memcpy(copy.values, original->values, copy.width * sizeof(double));
        }
    }
    return tidied(asked->query, inputs, random);
}

row sketch_turned_integers(const question *asked, generator *random) {
    row inputs = sketch_integers(asked, random);
    operands all = operands_of(asked->query, &inputs);
    double angle = random_between(random, 0, FULL_TURN);
    for (size_t k = 0; k < all.count; k++) {
        double *values = all.items[k].values;
        if (all.items[k].width > 1) {
            double x = values[0] * cos(angle) - values[1] * sin(angle);
            values[1] = values[0] * sin(angle) + values[1] * cos(angle);
            values[0] = x;
        } else if (all.items[k].kind == GRAZE_KIND_ANGLE) {
            values[0] *= random_int(random, 1, 1 << random_int(random, 0, 30)) * FULL_TURN / 8;
        }
    }
    double shift = one_in(random, 2) ? 0 : random_between(random, -4, 4);
    move_scene(asked->query, &inputs, random_between(random, 0.5, 2), shift, shift / 3);
    return inputs;
}

row sketch_nudged_integers(const question *asked, generator *random) {
    const precision *type = asked->type;
    row inputs = sketch_integers(asked, random);
    for (int nudges = random_int(random, 1, 3); nudges > 0; nudges--) {
        double *value = &inputs.values[random_below(random, asked->query->input_count)];
        if (*value == 0) {
            int least = one_in(random, 2) ? type->least_exponent : -2 * type->digits;
            *value = ldexp(1, random_int(random, least, -type->digits / 2));
            *value *= random_sign(random);
        } else {
            *value = value_at_rank(type, rank_of(type, *value) + random_int(random, -3, 3));
        }
    }
    return tidied(asked->query, inputs, random);
}

row sketch_axis_tangents(const question *asked, generator *random) {
    /* Two lengths on one grid, so that their sum and difference are exact. */
    double grid = ldexp(1, 3 - asked->type->digits);
    double p = grid * round(random_between(random, 0, 4) / grid);
    double q = grid * round(random_between(random, 0, 4) / grid);
    const double lengths[] = {0, 0, p, p, -p, q, -q, p + q, p - q};
    size_t across = random_below(random, 2);
    size_t along = 1 - across;
    bool in_one_file = one_in(random, 2);
    row inputs = sketch_scattered(asked, random);
    operands all = operands_of(asked->query, &inputs);
    for (size_t k = 0; k < all.count; k++) {
        double *values = all.items[k].values;
        graze_kind kind = all.items[k].kind;
        if (kind == GRAZE_KIND_X) {
            values[across] = RANDOM_ITEM(random, lengths);
            values[along] = in_one_file ? q : values[along];
        } else if (is_radius(kind)) {
            values[0] = RANDOM_ITEM(random, lengths);
        } else if (is_heading(kind)) {
            values[one_in(random, 4) ? along : across] = 0;
        } else if (kind == GRAZE_KIND_LINE_A) {
            bool through_origin = one_in(random, 2);
            values[along] = 0;
            values[across] = through_origin ? values[across] : 2 * random_sign(random);
            values[2] = through_origin ? 0 : 2 * RANDOM_ITEM(random, lengths);
        }
    }
    return tidied(asked->query, inputs, random);
}

static row on_decimal_grid(const question *asked, generator *random, int reach, bool is_turned) {
    static const double steps[] = {0.1, 0.1, 0.3, 1.0 / 3, 25.4, 0.001, 0.1F};
    double step = RANDOM_ITEM(random, steps);
    row inputs = {{0}};
    for (size_t k = 0; k < asked->query->input_count; k++) {
        inputs.values[k] = random_int(random, -reach, reach);
    }
    inputs = tidied(asked->query, inputs, random);
    operands all = operands_of(asked->query, &inputs);
    for (size_t k = 0; k < all.count; k++) {
        double *values = all.items[k].values;
        if (is_turned && all.items[k].width > 1) {
            double x = 4 * values[0] - 3 * values[1];
            values[1] = 3 * values[0] + 4 * values[1];
            values[0] = x;
        } else if (is_turned && is_radius(all.items[k].kind)) {
            values[0] *= 5;
        }
        multiply(all.items[k], all.items[k].kind == GRAZE_KIND_BULGE ? 1 : step);
    }
    return inputs;
}

row sketch_decimals(const question *asked, generator *random) {
    return on_decimal_grid(asked, random, random_int(random, 2, 6), false);
}

row sketch_turned_decimals(const question *asked, generator *random) {
    return on_decimal_grid(asked, random, 3, true);
}

static void disturb(operand target, generator *random, int closeness) {
    for (size_t k = 0; k < target.width; k++) {
        target.values[k] += ldexp(random_between(random, -1, 1), -closeness);
    }
}

/* Points the heading along the step between two of the row's points, if it has them. */
static void aim(const operands *all, operand heading, generator *random) {
    const operand *from = pick(all, all->count, GRAZE_KIND_X, random);
    const operand *to = pick(all, all->count, GRAZE_KIND_X, random);
    for (size_t k = 0; from != to && k < 2; k++) {
        heading.values[k] = to->values[k] - from->values[k];
    }
}

row sketch_twins(const question *asked, generator *random) {
    row inputs = sketch_scattered(asked, random);
    operands all = operands_of(asked->query, &inputs);
    int closeness = random_int(random, 0, one_in(random, 3) ? 12 : asked->type->digits + 2);
    for (size_t k = 0; k < all.count; k++) {
        operand twin = all.items[k];
        const operand *original = pick(&all, k, twin.kind, random);
        if (original && !one_in(random, 6)) {
            size_t width = twin.kind == GRAZE_KIND_LINE_A && one_in(random, 2) ? 2 : twin.width;
            memcpy(twin.values, original->values, width * sizeof(double));
            multiply(twin, twin.kind != GRAZE_KIND_X && one_in(random, 4) ? -1 : 1);
        } else if (is_heading(twin.kind) && one_in(random, 2)) {
            aim(&all, twin, random);
        }
        if (!one_in(random, 4)) {
            disturb(twin, random, closeness);
        }
    }
    return tidied(asked->query, inputs, random);
}

row sketch_zeros(const question *asked, generator *random) {
    row inputs = sketch_scattered(asked, random);
    operands all = operands_of(asked->query, &inputs);
    for (size_t k = 0; k < all.count; k++) {
        operand target = all.items[k];
        const operand *earlier = pick(&all, k, target.kind, random);
        if (target.kind == GRAZE_KIND_X && earlier && one_in(random, 3)) {
            memcpy(target.values, earlier->values, 2 * sizeof(double));
        } else if (target.kind == GRAZE_KIND_SIGNED_RADIUS && one_in(random, 4)) {
            target.values[0] = -inputs.values[asked->query->input_count - 1]; /* In a fit, R + r = 0. */
        } else if (!is_never_zero(target.kind) && one_in(random, is_radius(target.kind) ? 2 : 4)) {
            memset(target.values, 0, target.width * sizeof(double));
            multiply(target, random_sign(random));
        }
    }
    return inputs;
}

row sketch_speck_and_planet(const question *asked, generator *random) {
    row inputs = sketch_scattered(asked, random);
    operands all = operands_of(asked->query, &inputs);
    double ratio = ldexp(1, random_int(random, 4, asked->type->digits + 8));
    for (size_t k = 1; k < all.count; k++) {
        if (!is_radius(all.items[k].kind) || one_in(random, 3)) {
            continue;
        }
        double *radius = all.items[k].values;
        bool is_planet = !one_in(random, 3);
        *radius *= is_planet ? ratio : 1 / ratio;
        if (is_planet && all.items[k - 1].kind == GRAZE_KIND_X) {
            double angle = one_in(random, 3) ? 0 : random_between(random, 0, FULL_TURN);
            all.items[k - 1].values[0] += *radius * cos(angle);
            all.items[k - 1].values[1] += *radius * sin(angle);
        }
    }
    return inputs;
}

row sketch_long_shot(const question *asked, generator *random) {
    row inputs = sketch_scattered(asked, random);
    operands all = operands_of(asked->query, &inputs);
    double distance = ldexp(1, random_int(random, 3, asked->type->digits));
    const operand *start = pick(&all, 2, GRAZE_KIND_X, random);
    const double *step = inputs.values;
    for (size_t k = all.count; k-- > 0;) {
        step = is_heading(all.items[k].kind) && k < 3 ? all.items[k].values : step;
        if (all.items[k].kind == GRAZE_KIND_TMAX) {
            multiply(all.items[k], distance);
        }
    }
    for (size_t k = 0; start && k < 2; k++) {
        start->values[k] -= distance * step[k];
    }
    return inputs;
}

row sketch_skims(const question *asked, generator *random) {
    const graze_operand *shapes = asked->query->operands;
    row inputs = sketch_scattered(asked, random);
    if (shapes[1].shape != GRAZE_SHAPE_EDGE || shapes[0].input_count != 5) {
        return inputs;
    }
    int digits = asked->type->digits;
    double *first = inputs.values, *wall = first + 5;
    wall[4] = ldexp(random_between(random, -1, 1), -random_int(random, 0, digits));
    double heading = atan2(wall[3] - wall[1], wall[2] - wall[0]) - 2 * atan(wall[4]) +
                     ldexp(random_between(random, -1, 1), -random_int(random, 4, digits));
    double back = random_between(random, -8, 8), ahead = copysign(random_between(random, 1, 8), back);
    bool is_mover = shapes[0].shape == GRAZE_SHAPE_MOVING_CIRCLE;
    double r = is_mover ? ldexp(first[2], -random_int(random, 0, digits + 8)) : 0,
           aside = r * random_sign(random);
    first[0] = wall[0] - back * cos(heading) - aside * sin(heading);
    first[1] = wall[1] - back * sin(heading) + aside * cos(heading);
    if (is_mover) {
        first[2] = r;
        first[3] = ahead * cos(heading);
        first[4] = ahead * sin(heading);
    } else {
        first[2] = wall[0] + ahead * cos(heading);
        first[3] = wall[1] + ahead * sin(heading);
        first[4] = one_in(random, 2)
                       ? 0
                       : ldexp(random_between(random, -1, 1), -random_int(random, digits / 2, digits));
    }
    return inputs;
}

/* Exponents from a window of any width, since rows that span the whole range all look alike. */
typedef struct window {
    int least, greatest;
} window;

static window random_window(const precision *type, generator *random) {
    int least = type->least_exponent;
    int greatest = type->greatest_exponent;
    int width = (greatest - least) >> random_int(random, 0, 4);
    int start = one_in(random, 3) ? -width / 2 : random_int(random, least, greatest - width);
    return (window){start, start + width < greatest ? start + width : greatest};
}

static double random_power(window exponents, generator *random) {
    return ldexp(1, random_int(random, exponents.least, exponents.greatest));
}

row sketch_dusty_integers(const question *asked, generator *random) {
    row inputs = sketch_integers(asked, random);
    double dust = ldexp(1, -random_int(random, asked->type->digits / 2, 3 * asked->type->digits));
    for (size_t k = 0; k < asked->query->input_count; k++) {
        if (inputs.values[k] == 0 && one_in(random, 2)) {
            inputs.values[k] =
                dust * random_int(random, asked->query->inputs[k].kind == GRAZE_KIND_X ? -3 : 1, 3);
        }
    }
    return inputs;
}

row sketch_wild_values(const question *asked, generator *random) {
    row inputs = one_in(random, 4) ? sketch_integers(asked, random) : sketch_scattered(asked, random);
    window exponents = random_window(asked->type, random);
    for (size_t k = 0; k < asked->query->input_count; k++) {
        inputs.values[k] = times(inputs.values[k], random_power(exponents, random));
    }
    return inputs;
}

row sketch_wild_operands(const question *asked, generator *random) {
    row inputs = one_in(random, 4) ? sketch_integers(asked, random) : sketch_scattered(asked, random);
    operands all = operands_of(asked->query, &inputs);
    window exponents = random_window(asked->type, random);
    double power = random_power(exponents, random);
    for (size_t k = 0; k < all.count; k++) {
        power = is_radius(all.items[k].kind) && one_in(random, 2) ? power : random_power(exponents, random);
        multiply(all.items[k], power);
    }
    return inputs;
}

row sketch_spoiled(const question *asked, generator *random) {
    row inputs = sketch_scattered(asked, random);
    operands all = operands_of(asked->query, &inputs);
    operand target = all.items[random_below(random, all.count)];
    if (is_never_zero(target.kind) && one_in(random, 4)) {
        target.values[0] = 0;
        target.values[1] = -0.0;
    } else {
        double value = special_value(asked->type, random_below(random, SPECIAL_VALUE_COUNT));
        inputs.values[random_below(random, asked->query->input_count)] = value;
    }
    return inputs;
}

#include "support/families.h"

#include <math.h>

#include "support/batch.h"
#include "support/testing.h"

const family families[] = {
    {"scattered", sketch_scattered, AS_DRAWN},
    {"integers", sketch_integers, AS_DRAWN},
    {"turned integers", sketch_turned_integers, AS_DRAWN},
    {"nudged integers", sketch_nudged_integers, AS_DRAWN},
    {"dusty integers", sketch_dusty_integers, AS_DRAWN},
    {"axis tangents", sketch_axis_tangents, AS_DRAWN},
    {"decimals", sketch_decimals, AS_DRAWN},
    {"turned decimals", sketch_turned_decimals, AS_DRAWN},
    {"twins", sketch_twins, AS_DRAWN},
    {"zeros", sketch_zeros, AS_DRAWN},
    {"speck and planet", sketch_speck_and_planet, AS_DRAWN},
    {"long shots", sketch_long_shot, AS_DRAWN},
    {"skims", sketch_skims, AS_DRAWN},
    {"wild values", sketch_wild_values, AS_DRAWN},
    {"wild operands", sketch_wild_operands, AS_DRAWN},
    {"spoiled", sketch_spoiled, AS_DRAWN},
    {"far away", NULL, FAR_AWAY},
    {"rescaled", NULL, AT_ANY_SCALE},
    {"subnormal", NULL, SUBNORMAL},
    {"powers out of range", NULL, WHERE_POWERS_LEAVE_THE_RANGE},
    {"near the largest", NULL, NEAR_THE_LARGEST},
    {"stretched directions", NULL, WITH_ANY_DIRECTION_LENGTH},
};
const size_t family_count = LENGTH_OF(families);

static int scale_exponent(const precision *type, placement place, generator *random) {
    int least = type->least_exponent;
    int greatest = type->greatest_exponent;
    switch (place) {
    case AT_ANY_SCALE: return random_int(random, least, greatest - 3);
    case SUBNORMAL: return least + random_int(random, 0, type->digits + 2);
    case NEAR_THE_LARGEST: return greatest - random_int(random, 2, 6);
    case WHERE_POWERS_LEAVE_THE_RANGE: {
        static const int powers[] = {2, 2, 3, 4, 4, 6};
        int limit = one_in(random, 2) ? greatest : least + random_int(random, 0, 2 * type->digits);
        int root = limit / RANDOM_ITEM(random, powers);
        return root + random_int(random, -5, 1);
    }
    default: return 0;
    }
}

source open_source(const question *asked, const family *kind, generator *random) {
    return (source){*asked, kind, random, ldexp(1, scale_exponent(asked->type, kind->place, random))};
}

void choose_options(source *from) {
    int digits = from->asked.type->digits;
    const int ranges[][2] = {{-digits - 8, -digits + 10}, {-digits + 10, -8}, {-10, -2}, {-10, -2}, {-2, 2}};
    const int *range = RANDOM_ITEM(from->random, ranges);
    double mantissa = one_in(from->random, 3) ? 1 : random_between(from->random, 0.5, 1);
    from->asked.options.tolerance =
        ldexp(mantissa, random_int(from->random, range[0], range[1])) * from->scale;
    from->asked.options.skip_leaving = true;
}

static row draw_row(const source *from) {
    static sketch *const ordinary[] = {
        sketch_scattered,       sketch_scattered,       sketch_integers,
        sketch_turned_integers, sketch_nudged_integers, sketch_axis_tangents,
        sketch_twins,           sketch_zeros,           sketch_speck_and_planet};
    const question *asked = &from->asked;
    generator *random = from->random;
    row inputs = (from->kind->draw ? from->kind->draw : RANDOM_ITEM(random, ordinary))(asked, random);
    move_scene(asked->query, &inputs, from->scale, 0, 0);
    if (from->kind->place == FAR_AWAY) {
        double far = ldexp(1, random_int(random, 6, asked->type->digits));
        double x = round(random_between(random, -far, far));
        move_scene(asked->query, &inputs, 1, x, round(random_between(random, -far, far)));
    } else if (from->kind->place == WITH_ANY_DIRECTION_LENGTH) {
        stretch_directions(asked->query, &inputs, random, asked->type->greatest_exponent);
    } else if (from->scale != 1 && one_in(random, 3)) {
        stretch_directions(asked->query, &inputs, random, asked->type->greatest_exponent / 2);
    }
    for (size_t k = 0; k < asked->query->input_count; k++) {
        double value = inputs.values[k];
        inputs.values[k] = isfinite(value) ? nearest_finite(asked->type, value) : value;
    }
    return inputs;
}

void draw_rows(const source *from, row *rows, size_t count) {
    for (size_t i = 0; i < count; i++) {
        rows[i] = draw_row(from);
    }
}

/* The library's own status leads the search. If it changes in the wrong place, one of the two
 * neighbours there is wrong; and within a tolerance's margin only it knows where it changes. */
static graze_status status_with(const source *from, row inputs, size_t column, int64_t rank) {
    inputs.values[column] = value_at_rank(from->asked.type, rank);
    return answer_row(&from->asked, &inputs).status;
}

/* Moves one value to the last float before the status changes on the way to `goal`, if it does. */
static bool move_to_edge(const source *from, row *inputs, size_t column, double goal) {
    const precision *type = from->asked.type;
    if (!isfinite(inputs->values[column]) || !isfinite(goal)) {
        return false;
    }
    int64_t near = rank_of(type, inputs->values[column]);
    int64_t far = rank_of(type, goal);
    graze_status status = status_with(from, *inputs, column, near);
    if (status_with(from, *inputs, column, far) == status) {
        return false;
    }
    while (near + 1 != far && near - 1 != far) {
        int64_t middle = near / 2 + far / 2 + (near % 2 + far % 2) / 2;
        middle = middle == near || middle == far ? near + (far > near ? 1 : -1) : middle;
        *(status_with(from, *inputs, column, middle) == status ? &near : &far) = middle;
    }
    inputs->values[column] = value_at_rank(type, near);
    return true;
}

/* Returns the column that was moved. Some queries have one status only, so it gives up in time. */
static size_t find_edge(const source *from, row *inputs) {
    size_t column = 0;
    for (int attempt = 0; attempt < 24; attempt++) {
        *inputs = attempt % 4 ? *inputs : draw_row(from);
        column = random_below(from->random, from->asked.query->input_count);
        if (move_to_edge(from, inputs, column, draw_row(from).values[column])) {
            break;
        }
    }
    return column;
}

void draw_grazing_rows(const source *from, row *rows, size_t count) {
    enum { NEIGHBOURS = 3, ROWS_PER_EDGE = 6 };
    const precision *type = from->asked.type;
    row edge = {{0}};
    size_t column = 0;
    for (size_t i = 0; i < count; i++) {
        int place = (int)(i % ROWS_PER_EDGE);
        column = place ? column : find_edge(from, &edge);
        int reach = 2 << random_int(from->random, 0, 14);
        int step = place < NEIGHBOURS ? place - 1 : random_int(from->random, -reach, reach);
        rows[i] = edge;
        if (isfinite(edge.values[column])) {
            rows[i].values[column] = value_at_rank(type, rank_of(type, edge.values[column]) + step);
        }
    }
}

row *mixed_rows(const question *asked, generator *random, size_t count) {
    row *rows = allocate(count, sizeof *rows);
    for (size_t i = 0; i < count; i++) {
        source from = open_source(asked, i % 2 ? &families[i / 2 % family_count] : &families[0], random);
        rows[i] = draw_row(&from);
    }
    return rows;
}

row *scattered_rows(const question *asked, generator *random, size_t count) {
    row *rows = allocate(count, sizeof *rows);
    source from = open_source(asked, &families[0], random);
    draw_rows(&from, rows, count);
    return rows;
}

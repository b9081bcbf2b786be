/* Hashes the statuses and the values of each query, of a scene and of offsets, on each back end, and compares
 * them with the stored ones. It needs nothing but graze, and makes its rows with integer arithmetic alone, so
 * it can be built for any processor and with any floating-point flags.
 *
 * After a deliberate change to a formula:
 *
 *     build/tests/kernel/pinned_bits --print > tests/kernel/pinned_hashes.h */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <graze/graze.h>

#include "../support/random.h"

enum { ROWS = 1021, PAIR_ROOM = 40 * ROWS };

typedef struct pin {
    const char *name;
    uint64_t statuses; /* The same on every back end. */
    uint64_t vector_values, reference_values;
} pin;

static const pin pins[] = {
#include "pinned_hashes.h"
};

typedef struct format {
    size_t size;
    int fraction_bits, bias;
} format;

static const format format_f32 = {4, 23, 127};
static const format format_f64 = {8, 52, 1023};

typedef union column {
    uint32_t narrow[PAIR_ROOM];
    uint64_t wide[PAIR_ROOM];
    float f32[PAIR_ROOM];
    double f64[PAIR_ROOM];
} column;

static column inputs[GRAZE_MAX_INPUTS], outputs[GRAZE_MAX_OUTPUTS];
static uint8_t statuses[PAIR_ROOM];
static uint32_t firsts[PAIR_ROOM], seconds[PAIR_ROOM];

typedef struct hashes {
    generator statuses, values;
} hashes;

static void absorb(generator *digest, uint64_t value) { digest->state = random_bits(digest) ^ value; }

static void absorb_outputs(hashes *into, const format *type, size_t column_count, size_t count) {
    for (size_t i = 0; i < count; i++) {
        absorb(&into->statuses, statuses[i]);
        for (size_t k = 0; k < column_count; k++) {
            absorb(&into->values, type->size == 4 ? outputs[k].narrow[i] : outputs[k].wide[i]);
        }
    }
}

static void absorb_indices(generator *digest, const uint32_t *indices, size_t count) {
    for (size_t i = 0; i < count; i++) {
        absorb(digest, indices[i]);
    }
}

static void insist(graze_error error) {
    if (error != GRAZE_OK) {
        (void)fprintf(stderr, "pinned_bits: %s\n", graze_error_message(error));
        exit(2);
    }
}

/* The bits of 2^exponent times 1.fraction. Below the normal range, some subnormal. */
static uint64_t encode(const format *type, int exponent, uint64_t fraction) {
    int field = exponent + type->bias;
    field = field < 0 ? 0 : field;
    field = field > 2 * type->bias ? 2 * type->bias : field;
    return (uint64_t)field << type->fraction_bits | fraction >> (64 - type->fraction_bits);
}

/* From 0 to 5, times 2^scale. */
static uint64_t small_integer(const format *type, generator *random, int scale) {
    static const int exponents[] = {0, 1, 1, 2, 2};
    static const uint64_t quarters[] = {0, 0, 2, 0, 1};
    size_t n = random_below(random, 7);
    return n < 5 ? encode(type, exponents[n] + scale, quarters[n] << 62) : 0;
}

typedef enum style {
    SCATTERED,
    INTEGER,
    NUDGED,
    RESCALED,
    RESCALED_INTEGER,
    WILD,
    SPOILED,
    STYLE_COUNT
} style;

static uint64_t magnitude_in_style(const format *type, generator *random, style kind, int scale) {
    uint64_t fraction = random_bits(random);
    int exponent = random_int(random, -1, 2);
    uint64_t infinity = (uint64_t)(2 * type->bias + 1) << type->fraction_bits;
    switch (kind) {
    case INTEGER: return small_integer(type, random, 0);
    case NUDGED: return small_integer(type, random, 0) + (fraction % 8 == 0);
    case RESCALED: return encode(type, exponent + scale, fraction);
    case RESCALED_INTEGER: return small_integer(type, random, scale);
    case WILD: return encode(type, random_int(random, -type->bias, type->bias), fraction);
    case SPOILED: return fraction % 16 < 2 ? infinity + fraction % 16 : encode(type, exponent, fraction);
    default: return encode(type, exponent, fraction);
    }
}

static void store(const format *type, size_t k, size_t i, bool is_negative, uint64_t magnitude) {
    uint64_t bits = (uint64_t)is_negative << (8 * type->size - 1) | magnitude;
    if (type->size == 4) {
        inputs[k].narrow[i] = (uint32_t)bits;
    } else {
        inputs[k].wide[i] = bits;
    }
}

static void draw_query_rows(const format *type, generator *random, const graze_query *query) {
    for (size_t i = 0; i < ROWS; i++) {
        int scale = random_int(random, -type->bias, type->bias);
        for (size_t k = 0; k < query->input_count; k++) {
            graze_kind kind = query->inputs[k].kind;
            bool is_negative = kind != GRAZE_KIND_LENGTH && kind != GRAZE_KIND_TMAX && one_in(random, 2);
            store(type, k, i, is_negative, magnitude_in_style(type, random, (style)(i % STYLE_COUNT), scale));
        }
    }
}

enum { CX, CY, R, OX, OY, DX, DY, RADIUS, SCENE_COLUMNS };

static void draw_scene_rows(const format *type, generator *random) {
    static const int scales[SCENE_COLUMNS] = {3, 3, -4, 3, 3, 0, 0, -4};
    for (size_t i = 0; i < ROWS; i++) {
        for (size_t k = 0; k < SCENE_COLUMNS; k++) {
            bool is_negative = k != R && k != RADIUS && one_in(random, 2);
            store(type, k, i, is_negative,
                  magnitude_in_style(type, random, i % 8 ? RESCALED : RESCALED_INTEGER, scales[k]));
        }
    }
}

#define DEFINE_HASHING(f)                                                                                    \
    static void hash_query_##f(hashes *into, const graze_query *query, generator *random,                    \
                               const graze_options *options) {                                               \
        graze_column_##f columns[GRAZE_MAX_INPUTS];                                                          \
        graze_answers_##f answers = {.status = statuses, .count = ROWS};                                     \
        for (size_t k = 0; k < query->input_count; k++) {                                                    \
            columns[k] = (graze_column_##f){inputs[k].f, ROWS};                                              \
        }                                                                                                    \
        for (size_t k = 0; k < query->output_count; k++) {                                                   \
            answers.columns[k] = outputs[k].f;                                                               \
        }                                                                                                    \
        draw_query_rows(&format_##f, random, query);                                                         \
        insist(graze_query_run_##f(query, columns, &answers, options));                                      \
        absorb_outputs(into, &format_##f, query->output_count, ROWS);                                        \
    }                                                                                                        \
                                                                                                             \
    static void hash_scene_##f(hashes *into, generator *random, const graze_options *options) {              \
        graze_circles_##f circles = {inputs[CX].f, inputs[CY].f, inputs[R].f, ROWS};                         \
        graze_rays_##f rays = {inputs[OX].f, inputs[OY].f, inputs[DX].f, inputs[DY].f, .count = ROWS / 8};   \
        graze_scene_hits_##f hits = {statuses,     firsts,       outputs[0].f, outputs[1].f,                 \
                                     outputs[2].f, outputs[3].f, outputs[4].f, rays.count};                  \
        graze_scene_pairs_##f pairs = {firsts, seconds, statuses, hits.t,   hits.x,                          \
                                       hits.y, hits.nx, hits.ny,  PAIR_ROOM};                                \
        graze_scene_##f *scene = NULL;                                                                       \
        size_t found = 0;                                                                                    \
        draw_scene_rows(&format_##f, random);                                                                \
        rays.radius = options->skip_leaving ? inputs[RADIUS].f : NULL;                                       \
        insist(graze_scene_create_##f(&circles, &scene, options));                                           \
        insist(graze_scene_cast_##f(scene, &rays, &hits, options));                                          \
        absorb_outputs(into, &format_##f, 5, rays.count);                                                    \
        absorb_indices(&into->values, firsts, rays.count);                                                   \
        insist(graze_scene_find_pairs_##f(scene, &pairs, &found, options));                                  \
        absorb_outputs(into, &format_##f, 5, found);                                                         \
        absorb_indices(&into->statuses, firsts, found);                                                      \
        absorb_indices(&into->statuses, seconds, found);                                                     \
        graze_scene_destroy_##f(scene);                                                                      \
    }
DEFINE_HASHING(f32)
DEFINE_HASHING(f64)

/* The scene comes after the queries. */
/* Closed paths on a grid, with bulges and distances of the same kind. */
static void hash_offsets(hashes *into, generator *random, const graze_options *options) {
    enum { POINTS = 9, DRAWINGS = 40 };
    for (int drawing = 0; drawing < DRAWINGS; drawing++) {
        for (size_t k = 0; k < 3 * (size_t)POINTS; k++) {
            const uint64_t value = small_integer(&format_f64, random, k % 3 == 2 ? -2 : 0);
            inputs[k % 3].wide[k / 3] = k / 3 + 1 < POINTS ? value : inputs[k % 3].wide[0];
        }
        const graze_paths_f64 paths = {inputs[0].f64, inputs[1].f64, inputs[2].f64, (size_t[]){0, POINTS}, 1};
        graze_path_set_f64 *set = NULL;
        const graze_offset_settings_f64 joins = {.join_style = (graze_join_style)(drawing % 3)};
        insist(graze_paths_offset_with_f64(&paths, (drawing % 5 - 2) / 4.0, &joins, &set, options));
        const graze_paths_f64 made = graze_path_set_view_f64(set);
        const size_t count = made.starts[made.count];
        absorb(&into->statuses, made.count);
        const double *columns[] = {made.x, made.y, made.bulge};
        for (size_t k = 0; k < 3 * count; k++) {
            memcpy(outputs[0].wide, &columns[k % 3][k / 3], sizeof(double));
            absorb(&into->values, outputs[0].wide[0]);
        }
        graze_path_set_destroy_f64(set);
    }
}

/* After the queries come these. */
enum { SCENE, OFFSET, OTHER_COUNT };

static const char *name_at(size_t index) {
    if (graze_query_at(index)) {
        return graze_query_at(index)->name;
    }
    return index - graze_query_count() == SCENE ? "scene" : "offset";
}

/* Rows are seeded by the name, so a new query moves no other's hashes. */
static hashes hashes_of(size_t index, graze_backend backend) {
    const graze_options option_sets[] = {{.backend = backend},
                                         {.backend = backend, .tolerance = 0x1.8p-4, .skip_leaving = true}};
    const graze_query *query = graze_query_at(index);
    generator random = {1};
    stir(&random, name_at(index));
    hashes found = {{0}, {0}};
    for (size_t n = 0; n < 2; n++) {
        if (query) {
            hash_query_f32(&found, query, &random, &option_sets[n]);
            hash_query_f64(&found, query, &random, &option_sets[n]);
        } else if (index - graze_query_count() == OFFSET) {
            hash_offsets(&found, &random, &option_sets[n]);
        } else {
            hash_scene_f32(&found, &random, &option_sets[n]);
            hash_scene_f64(&found, &random, &option_sets[n]);
        }
    }
    return found;
}

static void print_pins(void) {
    printf(
        "/* Written by `pinned_bits --print`: statuses, the vector back ends' values, the reference's. */\n"
        "// clang-format off\n");
    for (size_t index = 0; index < graze_query_count() + OTHER_COUNT; index++) {
        hashes vector = hashes_of(index, GRAZE_BACKEND_BEST);
        printf("{\"%s\", 0x%016" PRIx64 ", 0x%016" PRIx64 ", 0x%016" PRIx64 "},\n", name_at(index),
               vector.statuses.state, vector.values.state,
               hashes_of(index, GRAZE_BACKEND_REFERENCE).values.state);
    }
}

/* What is wrong, or NULL. */
static const char *fault_of(size_t index, graze_backend backend) {
    for (const pin *stored = pins; stored < pins + sizeof pins / sizeof *pins; stored++) {
        if (strcmp(stored->name, name_at(index)) != 0) {
            continue;
        }
        hashes found = hashes_of(index, backend);
        if (found.statuses.state != stored->statuses) {
            return "the STATUSES differ";
        }
        bool is_reference = backend == GRAZE_BACKEND_REFERENCE;
        return found.values.state == (is_reference ? stored->reference_values : stored->vector_values)
                   ? NULL
                   : "the values differ";
    }
    return "it has no pin";
}

int main(int argc, char **argv) {
    if (argc == 2 && strcmp(argv[1], "--print") == 0) {
        print_pins();
        return 0;
    }
    if (argc > 1) {
        (void)fprintf(stderr, "usage: pinned_bits [--print]\n");
        return 2;
    }
    size_t faults = 0;
    for (size_t rank = 0; rank < graze_backend_count(); rank++) {
        graze_backend backend = graze_backend_at(rank);
        size_t faults_before = faults;
        for (size_t index = 0; index < graze_query_count() + OTHER_COUNT; index++) {
            const char *fault = fault_of(index, backend);
            if (fault) {
                printf("%s on %s: %s\n", name_at(index), graze_backend_name(backend), fault);
                faults++;
            }
        }
        if (faults == faults_before) {
            printf("%s has the pinned bits\n", graze_backend_name(backend));
        }
    }
    if (faults) {
        printf("If values were meant to change: pinned_bits --print > tests/kernel/pinned_hashes.h\n");
    }
    return faults ? 1 : 0;
}

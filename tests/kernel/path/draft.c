#include "kernel/path/draft.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/testing.h"

#define QUARTER_TURN 0.41421356237309503

/* Doubles the room at each power of two. */
static void *with_room(void *items, size_t count, size_t size) {
    if (count & (count - 1))
        return items;
    void *grown = realloc(items, (2 * count + 2) * size);
    if (!grown)
        abort();
    return grown;
}

void draft_add(draft *drawn, double x, double y, double bulge) {
    double **columns[] = {&drawn->x, &drawn->y, &drawn->bulge};
    const double values[] = {x, y, bulge};
    for (int k = 0; k < 3; k++) {
        *columns[k] = with_room(*columns[k], drawn->points, sizeof(double));
        (*columns[k])[drawn->points] = values[k];
    }
    drawn->points++;
}

void draft_end(draft *drawn) {
    drawn->starts = with_room(drawn->starts, drawn->paths, sizeof(size_t));
    drawn->starts[0] = 0;
    drawn->starts[++drawn->paths] = drawn->points;
}

void draft_close(draft *drawn) {
    const size_t first = drawn->paths ? drawn->starts[drawn->paths] : 0;
    if (first < drawn->points)
        draft_add(drawn, drawn->x[first], drawn->y[first], 0);
    draft_end(drawn);
}

void draft_box(draft *drawn, double x, double y, double width, double height, double radius) {
    const double corners[4][2] = {{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}};
    const double ways[5][2] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    for (int k = 0; k < 4; k++) {
        if (radius > 0)
            draft_add(drawn, corners[k][0] - radius * ways[k][0], corners[k][1] - radius * ways[k][1],
                      QUARTER_TURN);
        draft_add(drawn, corners[k][0] + radius * ways[k + 1][0], corners[k][1] + radius * ways[k + 1][1], 0);
    }
    draft_close(drawn);
}

void draft_circle(draft *drawn, double x, double y, double radius) {
    draft_add(drawn, x + radius, y, 1);
    draft_add(drawn, x - radius, y, 1);
    draft_close(drawn);
}

void draft_tracing(draft *drawn, generator *random, size_t edges, double radius) {
    const int waves = random_int(random, 2, 9), ripples = random_int(random, 10, 40);
    const double depth = random_between(random, 0, 0.4);
    for (size_t k = 0; k < edges; k++) {
        const double angle = 2 * M_PI * (double)k / (double)edges;
        const double far = radius * (1 + depth * sin(waves * angle) + depth / 8 * cos(ripples * angle));
        draft_add(drawn, round(1000 * far * cos(angle)) / 1000, round(1000 * far * sin(angle)) / 1000, 0);
    }
    draft_close(drawn);
}

graze_paths_f64 draft_view(const draft *drawn) {
    return (graze_paths_f64){drawn->x, drawn->y, drawn->bulge, drawn->starts, drawn->paths};
}

void draft_print(const draft *drawn) {
    printf("by %.17g\npath,x,y,bulge\n", drawn->distance);
    for (size_t path = 0; path < drawn->paths; path++)
        for (size_t at = drawn->starts[path]; at < drawn->starts[path + 1] && at < drawn->points && at < 200;
             at++)
            printf("%zu,%.17g,%.17g,%.17g\n", path, drawn->x[at], drawn->y[at], drawn->bulge[at]);
}

void draft_destroy(draft *drawn) {
    free(drawn->x);
    free(drawn->y);
    free(drawn->bulge);
    free(drawn->starts);
}

draft scribbles(generator *random) {
    draft drawn = {.distance = random_sign(random) * pow(10, random_between(random, -2, 1))};
    for (int paths = random_int(random, 1, 3); paths > 0; paths--) {
        for (int points = random_int(random, 1, 8); points > 0; points--) {
            const double x = random_between(random, 0, 10), y = random_between(random, 0, 10);
            draft_add(&drawn, x, y, one_in(random, 2) ? 0 : random_between(random, -1.5, 1.5));
        }
        (one_in(random, 4) ? draft_end : draft_close)(&drawn);
    }
    return drawn;
}

draft grid_scribbles(generator *random) {
    static const double bulges[] = {0,   0, 0,    0, 0, 0, 0, 0, 1, 1, 1, QUARTER_TURN, QUARTER_TURN,
                                    0.5, 2, 1e-9, 50};
    draft drawn = {.distance = random_int(random, -4, 4) / 2.0};
    const int size = random_int(random, 2, 6);
    for (int paths = random_int(random, 1, 3); paths > 0; paths--) {
        double x = random_int(random, 0, size), y = random_int(random, 0, size);
        for (int points = random_int(random, 1, 9); points > 0; points--) {
            const double bulge = RANDOM_ITEM(random, bulges);
            draft_add(&drawn, x, y, random_sign(random) * bulge);
            if (one_in(random, 8)) {
                draft_add(&drawn, random_int(random, 0, size), y + 1, -drawn.bulge[drawn.points - 1]);
                draft_add(&drawn, x, y, 0);
            }
            x = one_in(random, 3) ? x : random_int(random, 0, size);
            y = one_in(random, 3) ? y : random_int(random, 0, size);
        }
        (one_in(random, 5) ? draft_end : draft_close)(&drawn);
    }
    return drawn;
}

draft plates(generator *random) {
    draft drawn = {.distance = random_int(random, -4, 4) / 2.0};
    if (one_in(random, 2))
        draft_box(&drawn, -2, -2, 14, 14, random_int(random, 0, 2));
    for (int parts = random_int(random, 1, 6); parts > 0; parts--) {
        const int x = random_int(random, 0, 6), y = random_int(random, 0, 6);
        const int width = random_int(random, 1, 4), height = random_int(random, 1, 4);
        const int kind = random_int(random, 0, 3), most = width < height ? width : height;
        for (int copies = one_in(random, 6) ? random_int(random, 2, 3) : 1; copies > 0; copies--)
            if (kind == 0)
                draft_circle(&drawn, x, y, width / 2.0);
            else
                draft_box(&drawn, x, y, width, height, kind == 1 ? random_int(random, 1, most) / 2.0 : 0);
    }
    return drawn;
}

draft nested_stars(generator *random) {
    draft drawn = {.distance = random_sign(random) * pow(10, random_between(random, -2.5, 1))};
    double radius = 30;
    for (int rings = random_int(random, 1, 4); rings > 0; rings--) {
        radius /= 3;
        const int points = random_int(random, 5, 24), way = random_sign(random);
        for (int k = 0; k < points; k++) {
            const double angle = way * 2 * M_PI * k / points, far = radius * random_between(random, 0.5, 1);
            draft_add(&drawn, far * cos(angle), far * sin(angle),
                      one_in(random, 2) ? 0 : random_between(random, -0.15, 0.15));
        }
        draft_close(&drawn);
    }
    return drawn;
}

draft rosettes(generator *random) {
    const int points = random_int(random, 2, one_in(random, 8) ? 200 : 12), kind = random_int(random, 0, 2);
    const double half = M_PI / points, distances[] = {cos(half), 1, sin(half), 0.999 * cos(half), 1.5};
    draft drawn = {.distance = RANDOM_ITEM(random, distances)};
    drawn.distance *= random_sign(random);
    for (int k = 0; k < points; k++) {
        draft_add(&drawn, cos(2 * half * k), sin(2 * half * k), kind == 1 ? tan(half / 2) : 0);
        if (kind == 2)
            draft_end(&drawn);
    }
    draft_close(&drawn);
    return drawn;
}

void roughen(draft *drawn, generator *random, double noise) {
    const double angle = one_in(random, 2) ? 0 : random_between(random, 0, 7), c = cos(angle), s = sin(angle);
    const size_t rarity = (size_t)random_int(random, 1, 4);
    draft rough = {.distance = drawn->distance, .is_rough = true};
    if (rough.distance != 0 && one_in(random, 2))
        rough.distance += random_between(random, -noise, noise);
    for (size_t path = 0; path < drawn->paths; path++) {
        const size_t first = drawn->starts[path], end = drawn->starts[path + 1];
        const bool is_closed =
            end - first > 1 && drawn->x[first] == drawn->x[end - 1] && drawn->y[first] == drawn->y[end - 1];
        for (size_t at = first; at < end - is_closed; at++)
            for (int copies = one_in(random, 5) ? random_int(random, 2, 4) : 1; copies > 0; copies--) {
                const double amount = one_in(random, rarity) ? noise : 0;
                const double x = drawn->x[at] + random_between(random, -amount, amount);
                const double y = drawn->y[at] + random_between(random, -amount, amount);
                const double bulge = copies == 1 || one_in(random, 4) ? drawn->bulge[at] : 0;
                draft_add(&rough, c * x - s * y, s * x + c * y, bulge);
            }
        (is_closed ? draft_close : draft_end)(&rough);
    }
    draft_destroy(drawn);
    *drawn = rough;
}

void displace(draft *drawn, double scale, double x, double y) {
    drawn->distance *= scale;
    for (size_t at = 0; at < drawn->points; at++) {
        drawn->x[at] = drawn->x[at] * scale + x;
        drawn->y[at] = drawn->y[at] * scale + y;
    }
}

draft draft_of(const char *text, double distance) {
    draft drawn = {.distance = distance};
    for (char *at = (char *)text; *at;) {
        if (*at == ' ') {
            at++;
        } else if (*at == 'z' || *at == ';') {
            (*at++ == 'z' ? draft_close : draft_end)(&drawn);
        } else {
            const double x = strtod(at, &at), y = strtod(at, &at);
            draft_add(&drawn, x, y, strtod(at, &at));
        }
    }
    return drawn;
}

/* Whether some path of the result is this one, from any start, with the same bits in its points. */
static bool has_path(const graze_paths_f64 *result, const draft *expected, size_t path) {
    const size_t first = expected->starts[path], edges = expected->starts[path + 1] - first - 1;
    for (size_t own = 0; own < result->count; own++)
        for (size_t turn = 0; turn < edges && result->starts[own + 1] - result->starts[own] == edges + 1;
             turn++) {
            size_t same = 0;
            for (size_t k = 0; k < edges && first + k < expected->points; k++) {
                const size_t a = result->starts[own] + (k + turn) % edges, b = first + k;
                same += result->x[a] == expected->x[b] && result->y[a] == expected->y[b] &&
                        result->x[a + 1] == expected->x[b + 1] && result->y[a + 1] == expected->y[b + 1] &&
                        fabs(result->bulge[a] - expected->bulge[b]) <= 1e-14 * fabs(expected->bulge[b]);
            }
            if (same == edges)
                return true;
        }
    return false;
}

void assert_same_paths(const graze_path_set_f64 *set, const char *text) {
    const graze_paths_f64 result = graze_path_set_view_f64(set);
    draft expected = draft_of(text, 0), got = draft_from(&result);
    bool is_same = result.count == expected.paths;
    for (size_t path = 0; path < expected.paths; path++)
        is_same &= has_path(&result, &expected, path);
    if (!is_same) {
        draft_print(&got);
        fail_msg("these are not %s", text);
    }
    draft_destroy(&expected);
    draft_destroy(&got);
}

void draft_append(draft *drawn, const graze_paths_f64 *paths) {
    for (size_t path = 0; path < paths->count; path++) {
        for (size_t at = paths->starts[path]; at < paths->starts[path + 1]; at++)
            draft_add(drawn, paths->x[at], paths->y[at], paths->bulge[at]);
        draft_end(drawn);
    }
}

draft draft_from(const graze_paths_f64 *paths) {
    draft drawn = {0};
    draft_append(&drawn, paths);
    return drawn;
}

draft any_kind(generator *random) {
    static drafter *const kinds[] = {scribbles, grid_scribbles, grid_scribbles, plates,
                                     plates,    nested_stars,   rosettes};
    return RANDOM_ITEM(random, kinds)(random);
}

void add_tiny_edges(draft *drawn, generator *random) {
    draft split = {.distance = drawn->distance, .is_rough = true};
    for (size_t path = 0; path < drawn->paths; path++) {
        for (size_t at = drawn->starts[path]; at < drawn->starts[path + 1]; at++) {
            double x = drawn->x[at], y = drawn->y[at];
            while (at + 1 < drawn->starts[path + 1] && one_in(random, 2)) {
                const double length = pow(10, random_between(random, -15, -3));
                const double along =
                    atan2(drawn->y[at + 1] - y, drawn->x[at + 1] - x) - 2 * atan(drawn->bulge[at]);
                const double heading = one_in(random, 2) ? along : random_between(random, 0, 7);
                const double bulges[] = {0, random_between(random, -2, 2),
                                         tan(asin(fmin(1, length / 2 / fabs(drawn->distance))) / 2)};
                draft_add(&split, x, y, random_sign(random) * RANDOM_ITEM(random, bulges));
                x += length * cos(heading), y += length * sin(heading);
            }
            draft_add(&split, x, y, drawn->bulge[at]);
        }
        draft_end(&split);
    }
    draft_destroy(drawn);
    *drawn = split;
}

/* Discs bounce in a box, with a lidar among them. Writes a picture, and checks that no disc escaped
 * or stuck to a wall:  bouncing_discs [PICTURE.svg] */
#include <graze/graze.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    ACROSS = 50,
    DISCS = ACROSS * ACROSS,
    BEAMS = 720,
    FRAMES = 300,
    PAIR_ROOM = 8 * DISCS,
    PATIENCE = 10
};
static const float side = 400, frame_time = 1.0F / 60;

static float x[DISCS], y[DISCS], r[DISCS], vx[DISCS], vy[DISCS];
static int frames_at_rest[DISCS];
static const graze_circles_f32 discs = {.x = x, .y = y, .r = r, .count = DISCS};

static void check(graze_error error) {
    if (error != GRAZE_OK) {
        fprintf(stderr, "bouncing_discs: %s\n", graze_error_message(error));
        exit(2);
    }
}

static float random_between(float low, float high) {
    static uint32_t state = 1;
    state = state * 1664525U + 1013904223U;
    return low + (high - low) * (float)(state >> 8) * 0x1p-24F;
}

/* Discs that touch and are closing swap their speeds along the normal. */
static void collide_discs(const graze_scene_f32 *scene) {
    static uint32_t i[PAIR_ROOM], j[PAIR_ROOM];
    static float nx[PAIR_ROOM], ny[PAIR_ROOM];
    graze_scene_pairs_f32 pairs = {.i = i, .j = j, .nx = nx, .ny = ny, .capacity = PAIR_ROOM};
    size_t found = 0;
    check(graze_scene_find_pairs_f32(scene, &pairs, &found, NULL));
    for (size_t k = 0; k < found; k++) {
        float closing = fmaxf((vx[i[k]] - vx[j[k]]) * nx[k] + (vy[i[k]] - vy[j[k]]) * ny[k], 0);
        vx[i[k]] -= closing * nx[k], vy[i[k]] -= closing * ny[k];
        vx[j[k]] += closing * nx[k], vy[j[k]] += closing * ny[k];
    }
}

/* Each disc moves for the frame, or up to the first wall and turns there. A sweep cannot tunnel at any
 * speed, and skip_leaving lets go of a disc that rounding has left just inside a wall. */
static void move_discs(void) {
    static uint8_t status[4][DISCS];
    static float t[4][DISCS], nx[4][DISCS], ny[4][DISCS];
    const float corner_x[] = {0, side, side, 0, 0}, corner_y[] = {0, 0, side, side, 0};
    graze_moving_circles_f32 movers = {.x = x, .y = y, .r = r, .vx = vx, .vy = vy, .count = DISCS};
    graze_column_f32 tmax = {.values = &frame_time, .count = 1};
    for (int w = 0; w < 4; w++) {
        graze_segments_f32 wall = {&corner_x[w], &corner_y[w], &corner_x[w + 1], &corner_y[w + 1],
                                   .count = 1};
        graze_hits_f32 hits = {.status = status[w], .t = t[w], .nx = nx[w], .ny = ny[w], .count = DISCS};
        check(graze_sweep_circle_segment_f32(&movers, &wall, &tmax, &hits,
                                             &(graze_options){.skip_leaving = true}));
    }
    for (int d = 0; d < DISCS; d++) {
        float time = frame_time, normal_x = 0, normal_y = 0;
        for (int w = 0; w < 4; w++)
            if (status[w][d] != GRAZE_NONE && t[w][d] <= time)
                time = t[w][d], normal_x = nx[w][d], normal_y = ny[w][d];
        x[d] += time * vx[d], y[d] += time * vy[d];
        float into_wall = vx[d] * normal_x + vy[d] * normal_y;
        vx[d] -= 2 * into_wall * normal_x, vy[d] -= 2 * into_wall * normal_y;
        frames_at_rest[d] = time == 0 ? frames_at_rest[d] + 1 : 0;
    }
}

/* The lidar rides on one disc, and looks through it. */
static void draw_lidar(FILE *svg, const graze_scene_f32 *scene, uint32_t carrier) {
    static float ox[BEAMS], oy[BEAMS], dx[BEAMS], dy[BEAMS], range[BEAMS], t[BEAMS];
    static uint32_t ignore[BEAMS];
    static uint8_t status[BEAMS];
    for (int b = 0; b < BEAMS; b++) {
        float angle = 6.2831853F * (float)b / BEAMS;
        ox[b] = x[carrier], oy[b] = y[carrier], dx[b] = cosf(angle), dy[b] = sinf(angle);
        range[b] = side / 3, ignore[b] = carrier;
    }
    graze_rays_f32 beams = {
        .x = ox, .y = oy, .dx = dx, .dy = dy, .tmax = range, .ignore = ignore, .count = BEAMS};
    check(graze_scene_cast_f32(scene, &beams,
                               &(graze_scene_hits_f32){.status = status, .t = t, .count = BEAMS}, NULL));
    for (int b = 0; b < BEAMS; b++) {
        float length = status[b] == GRAZE_NONE ? range[b] : t[b];
        fprintf(svg, "<path d='M%g %gl%g %g' stroke='#e4572e' stroke-width='.2'/>\n", ox[b], oy[b],
                length * dx[b], length * dy[b]);
    }
}

static bool draw(const char *path, const graze_scene_f32 *scene) {
    FILE *svg = fopen(path, "wb");
    if (!svg)
        return false;
    fprintf(svg, "<svg xmlns='http://www.w3.org/2000/svg' width='800' height='800' viewBox='0 0 %g %g'>\n",
            side, side);
    fprintf(svg, "<rect width='%g' height='%g' fill='white' stroke='black'/>\n", side, side);
    uint32_t central = 0;
    for (uint32_t d = 0; d < DISCS; d++) {
        fprintf(svg, "<circle cx='%g' cy='%g' r='%g' fill='#4c78a8'/>\n", x[d], y[d], r[d]);
        if (hypotf(x[d] - side / 2, y[d] - side / 2) < hypotf(x[central] - side / 2, y[central] - side / 2))
            central = d;
    }
    draw_lidar(svg, scene, central);
    fputs("</svg>\n", svg);
    return fclose(svg) == 0;
}

int main(int argc, char **argv) {
    for (int d = 0; d < DISCS; d++) {
        int row = d / ACROSS, column = d % ACROSS;
        x[d] = side * ((float)column + 0.5F) / ACROSS, y[d] = side * ((float)row + 0.5F) / ACROSS;
        r[d] = random_between(0.5F, 1.5F), vx[d] = random_between(-90, 90), vy[d] = random_between(-90, 90);
    }

    graze_scene_f32 *scene = NULL;
    int escaped = 0, stuck = 0;
    for (int frame = 0; frame < FRAMES; frame++) {
        move_discs();
        /* A refit is quick, but the index grows slow as neighbours part, so it is rebuilt now and then. */
        if (frame % 10 == 0) {
            graze_scene_destroy_f32(scene);
            check(graze_scene_create_f32(&discs, &scene, NULL));
        } else {
            check(graze_scene_refit_f32(scene, &discs, NULL));
        }
        collide_discs(scene);
        for (int d = 0; d < DISCS; d++) {
            escaped += !(fmaxf(fabsf(x[d] - side / 2), fabsf(y[d] - side / 2)) + r[d] < side / 2 + 0.01F);
            stuck += frames_at_rest[d] == PATIENCE;
        }
    }

    const char *path = argc > 1 ? argv[1] : "bouncing_discs.svg";
    bool drawn = draw(path, scene);
    graze_scene_destroy_f32(scene);
    if (!drawn) {
        perror(path);
        return 2;
    }
    printf("%d discs, %d frames: %d escaped, %d stuck\n", DISCS, FRAMES, escaped, stuck);
    return escaped || stuck;
}

/* Discs bounce in a room with straight and curved walls, with a lidar among them. Writes a picture, and
 * checks that no disc escaped or stuck to a wall:  bouncing_discs [PICTURE.svg] */
#include <graze/graze.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    ACROSS = 50,
    DISCS = ACROSS * ACROSS,
    WALLS = 7,
    BEAMS = 720,
    FRAMES = 300,
    PAIR_ROOM = 8 * DISCS,
    FRAMES_UNTIL_STUCK = 10
};
static const float frame_time = 1.0F / 60;
static const uint32_t disc_layer = 1, wall_layer = 2;

/* Each wall ends where the next starts, so the room has no cracks. It runs counter-clockwise, so a
 * positive bulge makes a hollow, and a negative one curves into the room. */
static const float corner_x[WALLS + 1] = {10, 130, 270, 310, 310, 90, 10, 10};
static const float corner_y[WALLS + 1] = {10, 10, 10, 10, 390, 390, 310, 10};
static const float bulge[WALLS] = {0, -0.9F, 0, 0.42F, 0, 0.4F, -0.25F};
static const graze_edges_f32 walls = {
    .sx = corner_x, .sy = corner_y, .ex = corner_x + 1, .ey = corner_y + 1, .bulge = bulge, .count = WALLS};

static float x[DISCS], y[DISCS], r[DISCS], vx[DISCS], vy[DISCS];
static int frames_at_rest[DISCS];
static uint32_t sees_walls[DISCS];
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
static void move_discs(const graze_scene_f32 *scene) {
    static uint8_t status[DISCS];
    static float tmax[DISCS], t[DISCS], nx[DISCS], ny[DISCS];
    for (int d = 0; d < DISCS; d++)
        tmax[d] = frame_time;
    graze_rays_f32 paths = {
        .x = x, .y = y, .dx = vx, .dy = vy, .tmax = tmax, .radius = r, .mask = sees_walls, .count = DISCS};
    graze_scene_hits_f32 hits = {.status = status, .t = t, .nx = nx, .ny = ny, .count = DISCS};
    check(graze_scene_cast_f32(scene, &paths, &hits, &(graze_options){.skip_leaving = true}));
    for (int d = 0; d < DISCS; d++) {
        float time = status[d] == GRAZE_NONE ? frame_time : t[d];
        x[d] += time * vx[d], y[d] += time * vy[d];
        frames_at_rest[d] = time == 0 ? frames_at_rest[d] + 1 : 0;
        if (status[d] == GRAZE_NONE)
            continue;
        /* Without a least bounce, a disc that grazes a hollow would touch it again at once, for ever. */
        float into_wall = fminf(vx[d] * nx[d] + vy[d] * ny[d], -1);
        vx[d] -= 2 * into_wall * nx[d], vy[d] -= 2 * into_wall * ny[d];
    }
}

/* In a closed room, there is always a wall ahead. */
static int count_escaped(const graze_scene_f32 *scene) {
    static uint8_t status[DISCS];
    graze_rays_f32 ahead = {.x = x, .y = y, .dx = vx, .dy = vy, .mask = sees_walls, .count = DISCS};
    check(graze_scene_cast_any_f32(scene, &ahead, &(graze_statuses){.status = status, .count = DISCS}, NULL));
    int escaped = 0;
    for (int d = 0; d < DISCS; d++)
        escaped += status[d] != GRAZE_ONE;
    return escaped;
}

/* The lidar rides on the disc that is nearest to a spot, and looks through it. */
static void draw_lidar(FILE *svg, const graze_scene_f32 *scene, float spot_x, float spot_y) {
    static float ox[BEAMS], oy[BEAMS], dx[BEAMS], dy[BEAMS], t[BEAMS];
    static uint32_t ignore[BEAMS], seen[BEAMS];
    uint32_t carrier = 0;
    graze_probes_f32 spot = {.x = &spot_x, .y = &spot_y, .mask = &disc_layer, .count = 1};
    check(graze_scene_nearest_f32(scene, &spot, 1,
                                  &(graze_scene_neighbours_f32){.index = &carrier, .count = 1}, NULL));
    for (int b = 0; b < BEAMS; b++) {
        float angle = 6.2831853F * (float)b / BEAMS;
        ox[b] = x[carrier], oy[b] = y[carrier], dx[b] = cosf(angle), dy[b] = sinf(angle), ignore[b] = carrier;
    }
    graze_rays_f32 beams = {.x = ox, .y = oy, .dx = dx, .dy = dy, .ignore = ignore, .count = BEAMS};
    check(graze_scene_cast_f32(scene, &beams, &(graze_scene_hits_f32){.index = seen, .t = t, .count = BEAMS},
                               NULL));
    for (int b = 0; b < BEAMS; b++)
        fprintf(svg, "<path d='M%g %gl%g %g' stroke='%s' stroke-width='.2'/>\n", ox[b], oy[b], t[b] * dx[b],
                t[b] * dy[b], seen[b] < DISCS ? "#e4572e" : "#009e73");
}

static bool draw(const char *path, const graze_scene_f32 *scene) {
    FILE *svg = fopen(path, "wb");
    if (!svg)
        return false;
    fputs("<svg xmlns='http://www.w3.org/2000/svg' width='800' height='800' viewBox='0 0 400 400'>\n", svg);
    fputs("<rect width='400' height='400' fill='#ddd'/>\n", svg);
    fprintf(svg, "<path fill='white' stroke='black' d='M%g %g", corner_x[0], corner_y[0]);
    for (int w = 0; w < WALLS; w++) {
        /* SVG draws an arc of radius 0 as a straight line. */
        float chord = hypotf(walls.ex[w] - walls.sx[w], walls.ey[w] - walls.sy[w]);
        float radius = bulge[w] == 0 ? 0 : chord * fabsf(bulge[w] + 1 / bulge[w]) / 4;
        fprintf(svg, "A%g %g 0 %d %d %g %g", radius, radius, fabsf(bulge[w]) > 1, bulge[w] > 0, walls.ex[w],
                walls.ey[w]);
    }
    fputs("'/>\n", svg);
    for (int d = 0; d < DISCS; d++)
        fprintf(svg, "<circle cx='%g' cy='%g' r='%g' fill='#4c78a8'/>\n", x[d], y[d], r[d]);
    draw_lidar(svg, scene, 305, 60);
    fputs("</svg>\n", svg);
    return fclose(svg) == 0;
}

int main(int argc, char **argv) {
    for (int d = 0; d < DISCS; d++) {
        int row = d / ACROSS, column = d % ACROSS;
        x[d] = 70 + 5 * (float)column, y[d] = 100 + 5 * (float)row, sees_walls[d] = wall_layer;
        r[d] = random_between(0.5F, 1.5F), vx[d] = random_between(-90, 90), vy[d] = random_between(-90, 90);
    }

    /* The discs get the first indices. Walls see nothing, so they are in no pair. */
    graze_scene_f32 *scene = NULL;
    graze_filters disc_filter = {.layers = &disc_layer, .count = 1};
    graze_filters wall_filter = {.layers = &wall_layer, .mask = &(uint32_t){0}, .count = 1};
    check(graze_scene_create_f32(&(graze_circles_f32){0}, &scene, NULL));
    check(graze_scene_add_circles_f32(scene, &discs, &disc_filter, NULL, NULL));
    check(graze_scene_add_edges_f32(scene, &walls, &wall_filter, NULL, NULL));

    int stuck = 0;
    for (int frame = 0; frame < FRAMES; frame++) {
        move_discs(scene);
        check(graze_scene_refit_f32(scene, &discs, NULL));
        collide_discs(scene);
        for (int d = 0; d < DISCS; d++)
            stuck += frames_at_rest[d] == FRAMES_UNTIL_STUCK;
    }
    int escaped = count_escaped(scene);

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

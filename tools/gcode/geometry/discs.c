#include "gcode/geometry/discs.h"

#include "common/memory.h"
#include "common/progress.h"
#include "gcode/geometry/batch.h"

#include <string.h>

enum { ROWS_A_CALL = 1024, ROOM_A_ROW = 16 };

void discs_add(discs *cover, vec2 centre, double radius, uint32_t owner) {
    if (cover->count == cover->capacity) {
        double **columns[] = {&cover->x, &cover->y, &cover->r};
        for (size_t i = 0; i < LENGTH_OF(columns); i++)
            *columns[i] = reserve(*columns[i], &(size_t){cover->capacity}, cover->count + 1, sizeof(double));
        cover->owners = reserve(cover->owners, &cover->capacity, cover->count + 1, sizeof owner);
    }
    cover->x[cover->count] = centre.x;
    cover->y[cover->count] = centre.y;
    cover->r[cover->count] = radius;
    cover->owners[cover->count++] = owner;
}

double discs_piece_length(double total_length, size_t count, double margin) {
    return fmax(total_length / fmax((double)count, 1), 2 * margin);
}

void discs_cover(discs *cover, const curve *path, double piece_length, double margin, uint32_t owner) {
    if (curve_is_arc(path))
        margin += fabs(vec2_distance(path->start, path->centre) - vec2_distance(path->end, path->centre));
    double length = curve_length(path);
    size_t pieces = length > 1.5 * piece_length ? (size_t)ceil(length / piece_length) : 1;
    for (size_t i = 0; i < pieces; i++)
        discs_add(cover, curve_point(path, ((double)i + 0.5) / (double)pieces),
                  length / (double)pieces / 2 + margin, owner);
}

typedef struct pair_room {
    uint32_t *i, *j;
    size_t capacity;
} pair_room;

static void make_room(pair_room *room, size_t needed) {
    room->i = reserve(room->i, &(size_t){room->capacity}, needed, sizeof *room->i);
    room->j = reserve(room->j, &room->capacity, needed, sizeof *room->j);
}

static size_t find_pairs(const graze_scene_f64 *scene, const graze_circles_f64 *circles, pair_room *room) {
    make_room(room, ROOM_A_ROW * circles->count);
    for (;;) {
        size_t found = 0;
        graze_scene_pairs_f64 pairs = {.i = room->i, .j = room->j, .capacity = room->capacity};
        graze_error error = graze_scene_find_pairs_with_f64(scene, circles, &pairs, &found, NULL);
        if (error != GRAZE_ERROR_NO_ROOM) {
            batch_require(error);
            return found;
        }
        make_room(room, found);
    }
}

static void prepare_index(discs *indexed) {
    size_t owner_count = (size_t)indexed->owners[indexed->count - 1] + 1;
    if (!indexed->scene) {
        graze_circles_f64 circles = {indexed->x, indexed->y, indexed->r, indexed->count};
        batch_require(graze_scene_create_f64(&circles, &indexed->scene, NULL));
        indexed->last_met = allocate(owner_count, sizeof *indexed->last_met);
    }
    memset(indexed->last_met, 0, owner_count * sizeof *indexed->last_met);
}

void discs_visit_pairs(const discs *asking, discs *indexed, pair_visitor *visit, void *context) {
    if (!asking->count || !indexed->count)
        return;
    prepare_index(indexed);
    pair_room room = {0};
    for (size_t first = 0; first < asking->count; first += ROWS_A_CALL) {
        size_t rows = asking->count - first < ROWS_A_CALL ? asking->count - first : ROWS_A_CALL;
        graze_circles_f64 circles = {asking->x + first, asking->y + first, asking->r + first, rows};
        size_t found = find_pairs(indexed->scene, &circles, &room);
        for (size_t k = 0; k < found; k++) {
            pair_tag owners = {asking->owners[first + room.i[k]], indexed->owners[room.j[k]]};
            if (indexed->last_met[owners.second] != owners.first + 1)
                visit(context, owners);
            indexed->last_met[owners.second] = owners.first + 1;
        }
        progress_step(first, asking->count, "pieces of path compared");
    }
    free(room.i);
    free(room.j);
}

void discs_free(discs *cover) {
    free(cover->x);
    free(cover->y);
    free(cover->r);
    free(cover->owners);
    free(cover->last_met);
    graze_scene_destroy_f64(cover->scene);
    *cover = (discs){0};
}

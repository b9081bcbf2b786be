#include "gcode/geometry/edges.h"

#include "common/memory.h"
#include "common/progress.h"
#include "gcode/geometry/batch.h"
#include "gcode/geometry/gaps.h"

enum { MOST_EDGES_PER_TURN = 64 };

/* In millimetres: how far an edge should stray from its chord. */
static const double usual_sagitta = 0.25;

static void add_edge(edge_list *list, vec2 start, vec2 end, double bulge, edge_tag tag) {
    double **columns[] = {&list->sx, &list->sy, &list->ex, &list->ey, &list->bulge};
    const double values[] = {start.x, start.y, end.x, end.y, bulge};
    for (size_t i = 0; i < LENGTH_OF(columns); i++) {
        *columns[i] = reserve(*columns[i], &(size_t){list->capacity}, list->count + 1, sizeof(double));
        (*columns[i])[list->count] = values[i];
    }
    list->tags = reserve(list->tags, &list->capacity, list->count + 1, sizeof tag);
    list->tags[list->count++] = tag;
}

/* Seen from above, one turn of a helix covers the others. */
void edges_add(edge_list *list, const curve *path, uint32_t owner) {
    double sweep = fmin(fabs(path->turning), 2 * PI), whole = 1;
    int count = 1;
    if (curve_is_arc(path)) {
        double most = fmin(sqrt(8 * usual_sagitta / curve_radius(path)), 1.6);
        count = (int)ceil(sweep / fmax(most, 2 * PI / MOST_EDGES_PER_TURN));
        whole = sweep / fabs(path->turning);
    }
    double bulge = tan(curve_sense(path) * sweep / count / 4);
    vec2 start = path->start;
    for (int i = 1; i <= count; i++) {
        double from = whole * (i - 1) / count, to = whole * i / count;
        vec2 end = curve_point(path, to);
        add_edge(list, start, end, bulge, (edge_tag){owner, (float)from, (float)to});
        start = end;
    }
}

void edges_free(edge_list *list) {
    void *owned[] = {list->sx, list->sy, list->ex, list->ey, list->bulge, list->tags};
    for (size_t i = 0; i < LENGTH_OF(owned); i++)
        free(owned[i]);
    graze_scene_destroy_f64(list->scene);
    *list = (edge_list){0};
}

static vec2 start_of(const edge_list *list, size_t i) { return (vec2){list->sx[i], list->sy[i]}; }
static vec2 end_of(const edge_list *list, size_t i) { return (vec2){list->ex[i], list->ey[i]}; }

static vec2 rotate_back(vec2 point, vec2 by) { return vec2_rotate(point, vec2_conjugate(by)); }

static void turn_to(edge_list *list, vec2 heading) {
    list->heading = heading;
    for (size_t i = 0; i < list->count; i++) {
        vec2 start = rotate_back(start_of(list, i), heading), end = rotate_back(end_of(list, i), heading);
        list->sx[i] = start.x;
        list->sy[i] = start.y;
        list->ex[i] = end.x;
        list->ey[i] = end.y;
    }
}

/* The library's BVH has axis-aligned boxes, which all overlap for long diagonal edges side by side. So the
 * edges are rotated to put the dominant direction on an axis. Directions are averaged at four times their
 * angle, which makes both axes and both senses count alike. */
static void align(edge_list *list) {
    if (vec2_length(list->heading) > 0)
        return;
    vec2 sum = {0, 0};
    for (size_t i = 0; i < list->count; i++) {
        vec2 chord = vec2_sub(end_of(list, i), start_of(list, i)), twice = vec2_rotate(chord, chord);
        if (vec2_length(twice) > 0)
            sum = vec2_along(sum, vec2_rotate(twice, twice), 1 / vec2_length(twice));
    }
    double angle = atan2(sum.y, sum.x) / 4;
    turn_to(list, (vec2){cos(angle), sin(angle)});
}

static const graze_scene_f64 *scene_of(edge_list *list) {
    align(list);
    if (!list->scene) {
        graze_edges_f64 edges = {list->sx, list->sy, list->ex, list->ey, list->bulge, list->count};
        batch_require(graze_scene_create_f64(&(graze_circles_f64){0}, &list->scene, NULL));
        batch_require(graze_scene_add_edges_f64(list->scene, &edges, NULL, NULL, NULL));
    }
    return list->scene;
}

/* Output columns for a call that reports how much room it needs. */
typedef struct pair_room {
    uint32_t *first, *second;
    double *x, *y;
    size_t capacity, found;
} pair_room;

static void free_room(pair_room *room) {
    free(room->first);
    free(room->second);
    free(room->x);
    free(room->y);
}

static pair_room room_for(size_t count) {
    return (pair_room){allocate(count, sizeof(uint32_t)),
                       allocate(count, sizeof(uint32_t)),
                       allocate(count, sizeof(double)),
                       allocate(count, sizeof(double)),
                       count,
                       0};
}

static bool must_ask_again(pair_room *room, graze_error error) {
    if (error != GRAZE_ERROR_NO_ROOM) {
        batch_require(error);
        return false;
    }
    free_room(room);
    *room = room_for(room->found + room->found / 2);
    return true;
}

void edges_visit_crossings(edge_list *list, contact_visitor *visit, void *context) {
    align(list);
    size_t most = 2 * list->count, points = 0, *starts = allocate(list->count + 1, sizeof *starts);
    double *x = allocate(3 * most, sizeof *x), *y = x + most, *bulge = y + most;
    uint32_t *edge_at = allocate(most, sizeof *edge_at);
    graze_paths_f64 chains = {x, y, bulge, starts, 0};
    for (uint32_t i = 0; i < list->count; i++) {
        edge_at[points] = i;
        bulge[points] = list->bulge[i];
        x[points] = list->sx[i];
        y[points++] = list->sy[i];
        if (i + 1 < list->count && vec2_equal(end_of(list, i), start_of(list, i + 1)))
            continue;
        x[points] = list->ex[i];
        y[points++] = list->ey[i];
        starts[++chains.count] = points;
    }
    pair_room room = room_for(BATCH_ROWS + list->count / 4);
    graze_path_crossings_f64 out;
    do
        out = (graze_path_crossings_f64){
            .edge1 = room.first, .edge2 = room.second, .x = room.x, .y = room.y, .capacity = room.capacity};
    while (must_ask_again(&room, graze_paths_find_crossings_f64(&chains, &out, &room.found, NULL)));
    for (size_t k = 0; k < room.found; k++)
        visit(context,
              &(edge_contact){list->tags[edge_at[room.first[k]]], list->tags[edge_at[room.second[k]]], 0,
                              vec2_rotate((vec2){room.x[k], room.y[k]}, list->heading)});
    free_room(&room);
    free(starts);
    free(x);
    free(edge_at);
}

static size_t rows_from(size_t first, size_t count) {
    return count - first < BATCH_ROWS ? count - first : BATCH_ROWS;
}

void edges_visit_touches(const graze_circles_f64 *circles, edge_list *list, contact_visitor *visit,
                         void *context) {
    const graze_scene_f64 *scene = scene_of(list);
    pair_room room = room_for(4 * (size_t)BATCH_ROWS);
    for (size_t first = 0; first < circles->count; first += BATCH_ROWS) {
        batch_column x, y;
        graze_circles_f64 some = {x, y, circles->r + first, rows_from(first, circles->count)};
        for (size_t i = 0; i < some.count; i++) {
            vec2 centre = rotate_back((vec2){circles->x[first + i], circles->y[first + i]}, list->heading);
            x[i] = centre.x;
            y[i] = centre.y;
        }
        graze_scene_pairs_f64 out;
        do
            out = (graze_scene_pairs_f64){
                .i = room.first, .j = room.second, .depth = room.x, .capacity = room.capacity};
        while (must_ask_again(&room, graze_scene_find_pairs_with_f64(scene, &some, &out, &room.found, NULL)));
        for (size_t k = 0; k < room.found; k++) {
            size_t row = first + room.first[k];
            visit(context, &(edge_contact){{.owner = (uint32_t)row},
                                           list->tags[room.second[k]],
                                           circles->r[row] - room.x[k],
                                           {circles->x[row], circles->y[row]}});
        }
    }
    free_room(&room);
}

/* Sweeps a disc along each edge's chord, so large that it covers all within reach of the edge. */
static void sweep_edges(const edge_list *list, size_t first, double reach, const graze_scene_f64 *scene,
                        pair_room *room) {
    batch_column dx, dy, whole, radius;
    graze_rays_f64 rays = {
        list->sx + first, list->sy + first, dx, dy, whole, radius, .count = rows_from(first, list->count)};
    for (size_t i = 0; i < rays.count; i++) {
        vec2 chord = vec2_sub(end_of(list, first + i), start_of(list, first + i));
        dx[i] = chord.x;
        dy[i] = chord.y;
        whole[i] = 1;
        radius[i] = reach + fabs(list->bulge[first + i]) * vec2_length(chord) / 2;
    }
    graze_scene_all_hits_f64 out;
    do
        out = (graze_scene_all_hits_f64){room->first, room->second, .t = room->x, .capacity = room->capacity};
    while (must_ask_again(room, graze_scene_cast_all_f64(scene, &rays, &out, &room->found, NULL)));
}

static void copy_edge(edge_rows *rows, size_t row, const edge_list *list, size_t i) {
    rows->sx[row] = list->sx[i];
    rows->sy[row] = list->sy[i];
    rows->ex[row] = list->ex[i];
    rows->ey[row] = list->ey[i];
    rows->bulge[row] = list->bulge[i];
}

void edges_visit_near(edge_list *first, edge_list *second, double reach, contact_visitor *visit,
                      void *context) {
    const graze_scene_f64 *scene = scene_of(second);
    turn_to(first, second->heading);
    pair_room room = room_for(4 * (size_t)BATCH_ROWS);
    for (size_t swept = 0; swept < first->count; swept += BATCH_ROWS) {
        sweep_edges(first, swept, reach, scene, &room);
        for (size_t done = 0; done < room.found; done += BATCH_ROWS) {
            const uint32_t *ones = room.first + done, *others = room.second + done;
            gap_batch gaps;
            gaps.count = rows_from(done, room.found);
            for (size_t k = 0; k < gaps.count; k++) {
                copy_edge(&gaps.first, k, first, swept + ones[k]);
                copy_edge(&gaps.second, k, second, others[k]);
            }
            gaps_measure(&gaps);
            for (size_t k = 0; k < gaps.count; k++)
                if (gaps.distance[k] < reach)
                    visit(context,
                          &(edge_contact){first->tags[swept + ones[k]], second->tags[others[k]],
                                          gaps.distance[k], vec2_rotate(gaps.at[k], second->heading)});
        }
        progress_step(swept, first->count, "pieces of path compared");
    }
    free_room(&room);
}

#include "path/chain/spatial_hash.h"

#include <string.h>

enum { CROWD_SIZE = 16 };

spatial_hash graze_spatial_hash_make(arena *memory, size_t count, double radius) {
    spatial_hash hash = {.radius = radius, .bucket_count = 2 * count + 1};
    hash.heads = arena_allocate(memory, hash.bucket_count, sizeof(size_t));
    hash.next = arena_allocate(memory, count, sizeof(size_t));
    return hash;
}

/* Cells are wide enough that a search mostly needs one, and shifted so that round numbers lie well inside
 * them. With a radius of next to nothing, each value is its own cell. */
static double cell_of(const spatial_hash *hash, double value) {
    const double cell = floor(value / (8 * hash->radius) + 0.4);
    return isfinite(cell) ? cell : value;
}

static size_t *bucket_of(const spatial_hash *hash, double column, double row) {
    const double cell[] = {column + 0.0, row + 0.0};
    uint64_t bits[2], mixed = 0;
    memcpy(bits, cell, sizeof bits);
    for (size_t i = 0; i < 2; i++) {
        mixed ^= bits[i];
        mixed = (mixed ^ mixed >> 32) * UINT64_C(0x9e3779b97f4a7c15);
        mixed = (mixed ^ mixed >> 29) * UINT64_C(0xbf58476d1ce4e5b9);
    }
    return &hash->heads[(mixed >> 16) % hash->bucket_count];
}

void graze_spatial_hash_add(spatial_hash *hash, vec2 point, size_t item) {
    size_t *bucket = bucket_of(hash, cell_of(hash, point.x), cell_of(hash, point.y));
    hash->next[item] = *bucket;
    *bucket = item + 1;
}

size_t graze_spatial_hash_find(const spatial_hash *hash, vec2 point, size_t found[MOST_CANDIDATES]) {
    const box2 box = box_around(point, hash->radius);
    const double columns[] = {cell_of(hash, box.low.x), cell_of(hash, box.high.x)};
    const double rows[] = {cell_of(hash, box.low.y), cell_of(hash, box.high.y)};
    const int column_count = 1 + (columns[0] != columns[1]), row_count = 1 + (rows[0] != rows[1]);
    size_t count = 0;
    for (int cell = 0; cell < column_count * row_count; cell++) {
        size_t next = *bucket_of(hash, columns[cell % column_count], rows[cell / column_count]);
        for (int left = MOST_CANDIDATES / (column_count * row_count); next && left; left--) {
            found[count++] = next - 1;
            next = hash->next[next - 1];
        }
    }
    return count;
}

bool *graze_find_crowded_ends(pieces *all, arena *memory) {
    const graze_paths_f64 *paths = &all->paths;
    size_t count = 2 * paths->count, found[MOST_CANDIDATES];
    bool *is_crowded = arena_allocate(memory, count, sizeof *is_crowded);
    arena scratch = {0};
    spatial_hash hash = graze_spatial_hash_make(&scratch, count, all->max_gap);
    const bool is_ready = has_memory(all, memory) && has_memory(all, &scratch);
    for (size_t end = 0; is_ready && end < count; end++) {
        if (!path_is_open(paths, end / 2))
            continue;
        const vec2 place = path_end_point(paths, end);
        size_t near = 0;
        for (size_t i = graze_spatial_hash_find(&hash, place, found); i-- && near < CROWD_SIZE;)
            near += are_near(place, path_end_point(paths, found[i]), all->max_gap);
        is_crowded[end] = near == CROWD_SIZE;
        graze_spatial_hash_add(&hash, place, end);
    }
    arena_free(&scratch);
    return is_crowded;
}
